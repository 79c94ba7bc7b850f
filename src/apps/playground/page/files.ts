/** Opening and saving files on the visitor's own computer. */
import { LANGUAGES, MOST_FILES, programFirst, type TextFile } from "../session/session.js";
import { element, notify, part } from "./dom.js";
import { Lane } from "./lane.js";
import { addMachines, isMachineFile } from "./machine-files.js";
import type { CodePanel } from "./panels/code.js";
import type { Sessions } from "./sessions.js";

const MOST_MEGABYTES = 2;

type Side = "left" | "right";

export function setUpFiles(sessions: Sessions, code: CodePanel): void {
  const lane = new Lane();

  const accept = (side: Side, files: readonly TextFile[]): void => {
    const [first, ...others] = files.filter((file) => !isMachineFile(file));
    if (files.some(isMachineFile)) addMachines(sessions, code, files.filter(isMachineFile));
    if (!first) return;
    if (side === "left") sessions.open({ files: programFirst([first, ...others]) });
    else sessions.replace({ comparing: true, rival: first.text, rivalDialect: "", rightBreakpoints: [] });
    code.showFile(sessions.store.session.files[0].name);
  };

  async function open(side: Side, chosen: readonly File[]): Promise<void> {
    const size = chosen.reduce((sum, file) => sum + file.size, 0);
    if (size > MOST_MEGABYTES * 2 ** 20 || chosen.length > MOST_FILES) {
      return notify(`The page opens up to ${MOST_FILES} files and ${MOST_MEGABYTES} MB. The command line takes more.`);
    }
    try {
      const files = await Promise.all(
        chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
      lane.ask("decodeFiles", files, (reply) => ("value" in reply ? accept(side, reply.value) : notify(reply.problem)));
    } catch {
      notify("That could not be read. Choose files, not a folder.");
    }
  }

  for (const [side, button] of [
    ["left", "open"],
    ["right", "open-right"],
  ] as const) {
    part(button).onclick = () => {
      const chooser = element("input", { type: "file", multiple: side === "left" });
      chooser.onchange = () => void open(side, [...(chooser.files ?? [])]);
      chooser.click();
    };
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
