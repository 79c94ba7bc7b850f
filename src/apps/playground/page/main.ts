/** The entry point of the page. It holds no knowledge of any machine: all of that is asked of a worker. */
import { byFamily } from "../../../machines/families.js";
import type { DialectFacts } from "../work/machines.js";
import { element, fill, notify, part } from "./dom.js";
import { setUpFiles } from "./files.js";
import { Lane } from "./lane.js";
import { setUpMachineFiles } from "./machine-files.js";
import { setUpChoices } from "./panels/choices.js";
import { CodePanel } from "./panels/code.js";
import { setUpPictures } from "./panels/pictures.js";
import { machineOf, SteppingPanel } from "./panels/stepping.js";
import { setUpTask } from "./panels/task.js";
import { setUpVerdict } from "./panels/verdict.js";
import { Sessions } from "./sessions.js";
import { setUpPreference } from "./storage.js";

async function start(dialects: readonly DialectFacts[], lane: Lane): Promise<void> {
  const sessions = new Sessions();
  await sessions.followLink();
  const { store } = sessions;
  const code = new CodePanel(store, dialects, lane);
  const graphs = setUpPictures(store);
  const stepping = new SteppingPanel(store, (moment, moved) => {
    const left = machineOf(moment.left);
    const right = machineOf(moment.right);
    code.showPosition(left?.at, right?.at, moved);
    graphs.left.mark(left?.block);
    graphs.right.mark(right?.block);
  });
  setUpChoices(store, code);
  setUpVerdict(store);
  setUpTask(sessions);
  setUpFiles(sessions, code);
  setUpMachineFiles(sessions, code);
  setUpHelp(dialects);

  const keys = new Map([
    ["F7", () => stepping.back()],
    ["F8", () => stepping.step()],
    ["Ctrl+Enter", () => stepping.toggleRun()],
    ["Ctrl+s", () => part("save").click()],
  ]);
  addEventListener("keydown", (event) => {
    const act = keys.get(event.ctrlKey || event.metaKey ? `Ctrl+${event.key}` : event.key);
    if (act) event.preventDefault();
    act?.();
  });
}

function setUpHelp(dialects: readonly DialectFacts[]): void {
  const manual = part<HTMLDialogElement>("manual");
  const entries = [...byFamily(dialects)].flatMap(([family, members]) => [
    element("h3", {}, family),
    element(
      "dl",
      {},
      ...members.flatMap(({ name, summary }) => [
        element("dt", {}, element("b", {}, name)),
        element("dd", {}, summary),
      ]),
    ),
  ]);
  fill(part("machines"), ...entries);
  part("help").onclick = () => manual.showModal();
  part("close-manual").onclick = () => manual.close();
}

notify();
setUpPreference(part("dark"), () => matchMedia("(prefers-color-scheme: dark)").matches);
setUpPreference(part("large"), () => false);
const lane = new Lane();
lane.ask("dialects", undefined, (reply) => ("value" in reply ? void start(reply.value, lane) : notify(reply.problem)));
