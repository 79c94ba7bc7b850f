/** A task as links and drafts hold it. Anyone may have written that data, so its form is checked before it is used. */
import { MOST_CASES, MOST_POINTS, type Case, type Task } from "../../../verify/grade/task/task.js";
import { isCount, isList, isRecord, isText, type Test } from "./checks.js";

const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const having =
  <Data>(tests: Record<keyof Data, Test>): Test =>
  (value) =>
    isRecord(value) && Object.entries<Test>(tests).every(([key, test]) => test(value[key]));
const tableOf =
  (test: Test): Test =>
  (value) =>
    isRecord(value) && Object.values(value).every(test);

const isWords: Test = (value) => isList(value, isText);
const FILE = { file: isText, text: isText };
const isCall = having({ ...FILE, name: isText, caller: isText });
const isCase = having<Case>({
  input: isWords,
  output: optional(isWords),
  points: (value) => typeof value === "number" && value >= 0 && value <= MOST_POINTS,
  place: isText,
});

/** Whether the values make sense, the format's number among them, is for `prepareTask` to say. */
export const isTask: Test = having<Task>({
  format: isCount,
  file: isText,
  model: optional(having({ ...FILE, calls: (value) => isList(value, isCall) })),
  given: optional(isText),
  cases: (value) => isList(value, isCase) && value.length <= MOST_CASES,
  dialects: optional(isWords),
  forbid: optional(isWords),
  mostInstructions: optional((value) => typeof value === "number" && value >= 1),
  mostSteps: optional((value) => isText(value) && /^\d+$/.test(value)),
  machines: optional((value) => isList(value, having(FILE))),
  settings: optional(tableOf(isText)),
  lines: optional(tableOf(isCount)),
});
