/** A task's rules and cases, and how the left side does on them. */
import type { Grade } from "../../../../verify/grade/mark.js";
import type { Task } from "../../../../verify/grade/task/task.js";
import type { CaseRow, SelfCheck } from "../../work/self-check.js";
import { badge, counted, element, faint, fill, message, part, type Child } from "../dom.js";
import { Lane } from "../lane.js";
import type { Sessions } from "../sessions.js";

/** In milliseconds. */
const PAUSE = 350;
const MOST_ROWS = 100;

export function setUpTask(sessions: Sessions): void {
  const { store } = sessions;
  const lane = new Lane();
  const includesModel = part<HTMLInputElement>("with-model");
  const load = (input: string): void => {
    store.update({ input, position: 0 });
    part("step").focus();
  };
  const show = ({ grade, cases }: SelfCheck): void => {
    fill(part("grade"), ...(grade ? describeGrade(grade, load) : [faint("Write or open your program to check it.")]));
    fill(part("cases"), ...tableOf(cases, load));
  };

  part("close-task").onclick = () => sessions.replace({ task: null, view: "code" });
  part("share-task").onclick = () => sessions.shareTask(includesModel.checked);
  store.watch(["task"], ({ task }) => {
    part("task-view").hidden = !task;
    includesModel.checked = false;
    part("with-model-label").hidden = !task?.model;
    fill(part("task-name"), task?.file);
    fill(part("rules"), ...(task ? rulesOf(task) : []));
    fill(part("cases"));
  });

  let timer: number | undefined;
  store.watch(["task", "files", "dialect", "view"], (session) => {
    clearTimeout(timer);
    lane.cancel();
    if (session.view !== "task") return;
    // An old grade must never stand beside a new program.
    fill(part("grade"), faint("Checking…"));
    part("cases").ariaBusy = "true";
    timer = window.setTimeout(() => {
      lane.ask("selfCheck", session, (reply) => {
        part("cases").ariaBusy = "false";
        if ("problem" in reply) {
          fill(part("grade"), message("error", reply.problem));
          fill(part("cases"));
        } else if (reply.value) show(reply.value);
      });
    }, PAUSE);
  });
}

function rulesOf({ given, dialects, forbid = [], mostInstructions, mostSteps, model }: Task): HTMLElement[] {
  const code = (text: string): HTMLElement => element("code", {}, text);
  const rules: [string, Child][] = [
    ["Inputs", given !== undefined && code(given)],
    ["Machine", dialects?.join(" or ")],
    ["Forbidden", forbid.length > 0 && code(forbid.join(", "))],
    ["Length", mostInstructions !== undefined && `at most ${counted(mostInstructions, "instruction")}`],
    ["Time", mostSteps !== undefined && `at most ${counted(BigInt(mostSteps), "step")} on each case`],
    ["Checked", model ? "on the cases, and against a model (1 point)" : "on these cases only"],
  ];
  return rules.flatMap(([name, rule]) => (rule ? [element("dt", {}, name), element("dd", {}, rule)] : []));
}

function describeGrade(
  { verdict, points, outOf, reason, counterexample, warnings = [] }: Grade,
  load: (input: string) => void,
): Child[] {
  const score = element("b", {}, `${points} of ${counted(outOf, "point")}`);
  const notes =
    warnings.length > 0 &&
    element(
      "details",
      { className: "faint" },
      element("summary", {}, counted(warnings.length, "note")),
      ...warnings.map((text) => element("p", {}, text)),
    );
  const input = counterexample?.input.join(" ");
  return [
    element("div", {}, element("p", {}, badge(verdict), " ", score), element("p", {}, reason), notes),
    input !== undefined && element("button", { onclick: () => load(input) }, "Step through it"),
  ];
}

/** Of many cases, those that go wrong are listed first. */
function tableOf(cases: readonly CaseRow[], load: (input: string) => void): Child[] {
  if (cases.length === 0) return [];
  const isRight = ({ result }: CaseRow): boolean => result?.outcome === "right";
  const ordered = cases.length > MOST_ROWS ? cases.toSorted((a, b) => Number(isRight(a)) - Number(isRight(b))) : cases;
  const rows = ordered.slice(0, MOST_ROWS).map((row) => {
    const { input, expected, points, result } = row;
    const mark = isRight(row) ? badge("passed", "✓") : badge("failed", "✗");
    Object.assign(mark, { role: "img", ariaLabel: isRight(row) ? "right" : "not right" });
    const cells: Child[][] = [
      [element("button", { title: "Load this input", onclick: () => load(input) }, input || "empty")],
      [expected || faint("nothing")],
      result ? [mark, ` ${result.got}`] : [],
      [String(points)],
    ];
    return element("tr", {}, ...cells.map((content) => element("td", {}, ...content)));
  });
  const headings = ["Input", "Expected", "Result", "Points"].map((text) => element("th", {}, text));
  const rest = cases.length - rows.length;
  return [
    element("table", {}, element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...rows)),
    rest > 0 && faint(`and ${counted(rest, "more case")}`),
  ];
}
