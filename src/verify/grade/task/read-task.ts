/** Reads a task file and all that it names. It brings the YAML and CSV libraries along, so import it only where needed. */
import type { Loader } from "../../../machines/reader/file.js";
import { formatExact } from "../../../model/number.js";
import { parseInput } from "../../../run/input.js";
import { decode } from "../../../syntax/decode.js";
import { MOST_LINES, spellLimit } from "../../../syntax/limits.js";
import { normalise } from "../../../syntax/normalise.js";
import { quote } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { prepareTask, readModel, readTaskMachines, type Assignment } from "../assignment.js";
import { checkModel } from "../agreement.js";
import { readCaseTable } from "./case-table.js";
import { refuse } from "./mistakes.js";
import { MOST_CASE_VALUES, MOST_CASES, MOST_POINTS, TASK_FORMAT } from "./task.js";
import type { Case, ClassTask, Model, Task, TextFile, WrittenCase } from "./task.js";
import { readYaml, type Entry } from "./yaml.js";

export interface TaskOptions {
  /** The task's name in messages. */
  readonly file?: string;
  /** Fetches the file that `name` means in the file `caller`: the task, or a model that calls. */
  readonly load?: Loader;
  /** The names of the files in the folder that `name` means in `caller`, or nothing if that is no folder. */
  readonly list?: (name: string, caller: string) => readonly string[] | undefined;
}

export interface TaskReading {
  /** Its `task` is the plain data. */
  readonly assignment: Assignment;
  /** For the teacher, each with its place. */
  readonly warnings: readonly string[];
}

const KEYS = [
  "format",
  "model",
  "given",
  "cases",
  "dialects",
  "forbid",
  "most-instructions",
  "most-steps",
  "calls",
  "machine",
  "set",
];
const CASE_EXAMPLE = "{ input: 3 9 2 0, output: 9, points: 2 }";

/** What a command line adds to the task file. */
export type Overrides = Pick<ClassTask, "machines" | "settings" | "from">;

/** Throws a `UsageError` with the place of the first thing that is wrong, be it a case that the model fails. */
export function readTask(
  content: string | Uint8Array,
  options: TaskOptions = {},
  overrides: Overrides = {},
): TaskReading {
  const { file = "task", load = () => ({ problem: "no files are available here" }), list = () => undefined } = options;
  const root = readYaml(content, file);
  if (root.isBlank) refuse(file, 'This task is empty. It needs a "model", or "cases" with their outputs.');
  const example = '"model: max.ram", with one such key on each line. The task comes before the submissions.';
  checkFormat(root.fields(example).get("format"));
  const warnings: string[] = [];
  const fields = root.fields(example, KEYS, (key, { place }) =>
    warnings.push(`${place}: Nothing follows ${quote(key)}, so it is ignored.`),
  );
  const field = <Value>(key: string, read: (entry: Entry) => Value): Value | undefined => {
    const entry = fields.get(key);
    return entry && read(entry);
  };
  const files = new TaskFiles({ file, load, list });

  const machine = field("machine", (entry) => files.text(entry.text("machine: course.machine"), entry.place));
  const withoutModel: ClassTask = {
    format: TASK_FORMAT,
    file,
    given: field("given", (entry) => entry.text('given: "a, b where b > 0"')),
    cases: field("cases", (entry) => readCases(writtenCases(entry, files, fields.has("model"), warnings))) ?? [],
    dialects: field("dialects", (entry) => wordsOf(entry, "dialects: [ram, mch]")),
    forbid: field("forbid", (entry) => wordsOf(entry, "forbid: [mult, div]")),
    mostInstructions: field("most-instructions", (entry) => Number(countOf(entry))),
    mostSteps: field("most-steps", countOf),
    calls: field("calls", callsOf),
    machines: [...(machine ? [machine] : []), ...(overrides.machines ?? [])],
    settings: { ...field("set", settingsOf), ...overrides.settings },
    from: overrides.from,
    lines: Object.fromEntries([...fields].map(([key, { line }]) => [key, line])),
  };
  const model = field("model", (entry) => files.model(entry, withoutModel));
  const assignment = prepareTask({ ...withoutModel, model });
  warnings.push(...checkModel(assignment));
  return { assignment, warnings: [...warnings, ...assignment.warnings] };
}

/** It comes before the other keys, since a later format may have more of them. */
function checkFormat(entry: Entry | undefined): void {
  const format = entry?.text(`format: ${TASK_FORMAT}`);
  if (format === undefined || format === String(TASK_FORMAT)) return;
  entry?.refuse(`This task has format ${quote(format)}, and this rmx reads format ${TASK_FORMAT}. Update rmx.`);
}

const wordsOf = (entry: Entry, example: string): string[] =>
  entry
    .joined(example)
    .toLowerCase()
    .match(/[^\s,]+/g) ?? [];

function countOf(entry: Entry): string {
  const digits = normalise(entry.text("1000")).replace(/(?<=\d)[_, ](?=\d{3}(?!\d))/g, "");
  if (/^[1-9]\d{0,99}$/.test(digits)) return digits;
  return entry.refuse(`${quote(digits)} is no limit. Give a whole number from 1 up.`);
}

function callsOf(entry: Entry): ClassTask["calls"] {
  const text = entry.text("calls: own-folder");
  if (text === "own-folder") return text;
  return entry.refuse(`"calls" cannot be ${quote(text)}. Write "calls: own-folder", or leave the key out.`);
}

function settingsOf(entry: Entry): Record<string, string> {
  const example = 'set: { inputs: "r2 r3", first-line: 0 }';
  return Object.fromEntries(
    [...entry.fields(example)].map(([key, value]) => [key.toLowerCase(), value.joined(example)]),
  );
}

function writtenCases(entry: Entry, files: TaskFiles, hasModel: boolean, warnings: string[]): Iterable<WrittenCase> {
  if (entry.isList) return listedCases(entry);
  const name = entry.text(`cases: [${CASE_EXAMPLE}]`);
  const cases =
    files.folderOfCases(name, entry.place) ??
    files.tableOfCases(name, entry.place, hasModel, (text) => warnings.push(text));
  return cases.length > 0
    ? cases
    : entry.refuse(`${quote(name)} holds no cases: neither rows of values nor .in files.`);
}

function* listedCases(list: Entry): Generator<WrittenCase> {
  for (const item of list.items("A case")) {
    const fields = item.fields(CASE_EXAMPLE, ["input", "output", "points"]);
    const [input, output, points] = ["input", "output", "points"].map((key) => fields.get(key)?.joined(CASE_EXAMPLE));
    if (input === undefined) item.refuse('This case has no input. For one without values, write "input: []".');
    else yield { input, output, points, place: item.place };
  }
}

function readCases(written: Iterable<WrittenCase>): Case[] {
  const cases: Case[] = [];
  let room = MOST_CASE_VALUES;
  for (const { input, output, points = "1", place } of written) {
    const valuesOf = (text: string, role: string): string[] => {
      const values: string[] = [];
      try {
        for (const value of parseInput(text)) if (values.push(formatExact(value)) > room) break;
      } catch (error) {
        throw error instanceof UsageError ? refuse(place, error.message.replace("input", role)) : error;
      }
      if ((room -= values.length) < 0)
        refuse(place, `The cases hold more values than the limit of ${spellLimit(MOST_CASE_VALUES)}.`);
      return values;
    };
    if (cases.length === MOST_CASES) refuse(place, `There are more cases than the limit of ${spellLimit(MOST_CASES)}.`);
    if (!/^\d+(?:\.\d{1,6})?$/.test(points) || Number(points) > MOST_POINTS) {
      refuse(
        place,
        `A case cannot have ${quote(points)} points. Give a number such as 2 or 0.5, up to ${spellLimit(MOST_POINTS)}.`,
      );
    }
    const values = {
      input: valuesOf(input, "input"),
      output: output === undefined ? undefined : valuesOf(output, "output"),
    };
    cases.push({ ...values, points: Number(points), place });
  }
  return cases;
}

/** Fetches what a task names. `place` is where it does so. */
class TaskFiles {
  constructor(private readonly options: Required<TaskOptions>) {}

  text(name: string, place: string): TextFile {
    const { file, content } = this.fetch(name, place);
    return { file, text: textOf(content, file) };
  }

  /** The model is read once here, to learn which files it calls. */
  model(entry: Entry, task: Task): Model {
    const model = this.text(entry.text("model: max.ram"), entry.place);
    const calls: Model["calls"][number][] = [];
    readModel(model, task, readTaskMachines(task, []), (name, caller) => {
      const found = this.options.load(name, caller);
      if ("file" in found) calls.push({ name, caller, file: found.file, text: textOf(found.content, found.file) });
      return found;
    });
    return { ...model, calls };
  }

  tableOfCases(name: string, place: string, hasModel: boolean, warn: (message: string) => void): WrittenCase[] {
    const { file, content } = this.fetch(name, place);
    return readCaseTable(content, file, hasModel, warn);
  }

  /** Each NAME.in is a case, and NAME.out beside it is its output. Nothing if `folder` is no folder. */
  folderOfCases(folder: string, place: string): WrittenCase[] | undefined {
    const names = this.options.list(folder, this.options.file)?.filter((name) => !name.startsWith("."));
    if (!names) return undefined;
    const byStem = (ending: RegExp): Map<string, string> =>
      new Map(names.filter((name) => ending.test(name)).map((name) => [name.replace(ending, ""), `${folder}/${name}`]));
    const inputs = byStem(/\.in$/i);
    const outputs = byStem(/\.out$/i);
    for (const [stem, name] of outputs) if (!inputs.has(stem)) refuse(place, `${name} has no ${stem}.in beside it.`);
    const { compare } = new Intl.Collator("en", { numeric: true });
    return [...inputs]
      .sort(([first], [second]) => compare(first, second))
      .map(([stem, name]) => {
        const { file, text } = this.text(name, place);
        const output = outputs.get(stem);
        return { input: text, output: output && this.text(output, place).text, place: file };
      });
  }

  private fetch(name: string, place: string): { readonly file: string; readonly content: string | Uint8Array } {
    const found = this.options.load(name, this.options.file);
    return "file" in found ? found : refuse(place, `Cannot read ${quote(name)}: ${found.problem.replace(/\.$/, "")}.`);
  }
}

function textOf(content: string | Uint8Array, file: string): string {
  const lines = decode(content)?.lines ?? refuse(file, "This is not a text file. Save it as plain text.");
  if (lines.length > MOST_LINES)
    refuse(file, `This file is too long, over the limit of ${spellLimit(MOST_LINES)} lines.`);
  return lines.join("\n");
}
