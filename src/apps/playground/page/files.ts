/** Opening and saving files on the visitor's own computer. */
import { BLANK, LANGUAGES, MOST_FILES, programFirst, type TextFile } from "../session/session.js";
import { isTaskFile, workingOn } from "../session/task-session.js";
import type { OpenedTask } from "../work/self-check.js";
import { element, notify, part } from "./dom.js";
import { Lane } from "./lane.js";
import { addMachines, isMachineFile } from "./machine-files.js";
import type { CodePanel } from "./panels/code.js";
import type { Sessions } from "./sessions.js";

const MOST_MEGABYTES = 2;
/** Each case of a task may be two files. */
const MOST_TASK_FILES = 1000;
const MOST_WARNINGS = 3;

type Side = "left" | "right";

export function setUpFiles(sessions: Sessions, code: CodePanel): void {
  const lane = new Lane();

  const accept = (side: Side, files: readonly TextFile[]): void => {
    const [first, ...others] = files.filter((file) => !isMachineFile(file));
    if (files.some(isMachineFile)) addMachines(sessions, code, files.filter(isMachineFile));
    if (!first) return;
    if (side === "left") sessions.openProgram(programFirst([first, ...others]));
    else sessions.replace({ comparing: true, rival: first.text, rivalDialect: "", rightBreakpoints: [] });
    code.showFile(sessions.store.session.files[0].name);
  };

  const acceptTask = ({ task, warnings, others }: OpenedTask): void => {
    const [first, ...rest] = others.filter((file) => !isMachineFile(file)).slice(0, MOST_FILES);
    const kept = sessions.isUntouched ? BLANK.files : sessions.store.session.files;
    sessions.open({ files: first ? programFirst([first, ...rest]) : kept, ...workingOn(task) });
    code.showFile(sessions.store.session.files[0].name);
    const more = warnings.length > MOST_WARNINGS ? [`"rmx grade" shows ${warnings.length - MOST_WARNINGS} more.`] : [];
    if (warnings.length > 0) notify([...warnings.slice(0, MOST_WARNINGS), ...more].join(" "));
  };

  /** A browser opens files from one folder at a time, and a task may name some in others. */
  const choose = (side: Side, earlier: readonly File[] = []): void => {
    const chooser = element("input", { type: "file", multiple: side === "left" });
    chooser.onchange = () => {
      const chosen = [...(chooser.files ?? [])];
      void open(side, [...earlier.filter(({ name }) => !chosen.some((file) => file.name === name)), ...chosen]);
    };
    chooser.click();
  };

  async function open(side: Side, chosen: readonly File[]): Promise<void> {
    const size = chosen.reduce((sum, file) => sum + file.size, 0);
    const hasTask = chosen.some(isTaskFile);
    const most = hasTask ? MOST_TASK_FILES : MOST_FILES;
    if (size > MOST_MEGABYTES * 2 ** 20 || chosen.length > most) {
      return notify(`The page opens up to ${most} files and ${MOST_MEGABYTES} MB. The command line takes more.`);
    }
    try {
      const files = await Promise.all(
        chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
      if (hasTask) {
        const add = element("button", { onclick: () => choose("left", chosen) }, "Add files");
        return lane.ask("openTask", files, (reply) =>
          "value" in reply ? acceptTask(reply.value) : notify(reply.problem, add),
        );
      }
      lane.ask("decodeFiles", files, (reply) => ("value" in reply ? accept(side, reply.value) : notify(reply.problem)));
    } catch {
      notify("That could not be read. Choose files, not a folder.");
    }
  }

  for (const [side, button] of [
    ["left", "open"],
    ["right", "open-right"],
  ] as const) {
    part(button).onclick = () => choose(side);
    // The editor would otherwise insert a dropped file into the text, whatever its encoding.
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "drop") void open(side, [...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "drop"] as const) part(side).addEventListener(type, drop, { capture: true });
  }

  const extensionOf = (kind: string | undefined): string =>
    [...code.dialects, ...LANGUAGES].find(({ name }) => name === kind)?.extension ?? ".txt";
  part("save").onclick = () => {
    const { name, text } = code.file;
    download(name.includes(".") ? name : name + extensionOf(code.listings?.left.dialect), text);
  };
  part("save-right").onclick = () => {
    const { files, comparing } = sessions.store.session;
    if (!comparing && !code.listings?.emitted) return notify("There is no translation to save yet.");
    const kind = code.listings?.right.dialect;
    const stem = files[0].name.replace(/\.[^.]*$/, "");
    download(`${stem}-${comparing ? "compared" : kind}${extensionOf(kind)}`, code.rightText);
  };
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
