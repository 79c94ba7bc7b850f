/** A task made ready for grading: its model is read, its rules are checked, and every case has its output. */
import type { Dialect, Source } from "../../machines/dialect.js";
import { parse } from "../../machines/parse.js";
import { readMachine } from "../../machines/read-machine.js";
import type { Loader } from "../../machines/reader/file.js";
import { findDialect, withMachines } from "../../machines/registry.js";
import { settingsOf } from "../../machines/table/table.js";
import { formatValue } from "../../model/number.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { isTranslation } from "../../syntax/header/header.js";
import { quote } from "../../syntax/printable.js";
import { renderDiagnostic } from "../../syntax/render.js";
import { UsageError } from "../../syntax/usage-error.js";
import { parseShape } from "../given/parse.js";
import type { Shape } from "../given/shape.js";
import { solveCase, type SolvedCase } from "./cases.js";
import { forbiddableWords, isForbiddable } from "./forbid.js";
import { checkModelRegisters, isGuess } from "./registers.js";
import { refuse, refuseUnknown } from "./task/mistakes.js";
import { placeOf, TASK_FORMAT, type ClassTask, type Task, type TextFile } from "./task/task.js";

export interface Assignment {
  readonly task: ClassTask;
  /** From machine files. */
  readonly machines: readonly Dialect[];
  /** Absent if a submission may be in any dialect. */
  readonly dialects?: readonly Dialect[];
  readonly model?: Source;
  /** Whether the model's registers were guessed from its text, as where a `urm` program uses R0. */
  readonly modelIsGuessed: boolean;
  readonly given?: Shape;
  readonly cases: readonly SolvedCase[];
  /** For the teacher, each with its place. */
  readonly warnings: readonly string[];
}

/** Throws a `UsageError` with the place of what is wrong. */
export function prepareTask(task: ClassTask): Assignment {
  if (task.format !== TASK_FORMAT) refuse(task.file, `This rmx reads only tasks of format ${TASK_FORMAT}. Update rmx.`);
  if (!task.model && task.cases.length === 0)
    refuse(task.file, 'This task needs a "model", or "cases" with their outputs.');
  const warnings: string[] = [];
  const machines = readTaskMachines(task, warnings);
  const dialects = allowedDialects(task, machines);
  checkRules(task, dialects ?? withMachines(machines));
  const given = readGiven(task);
  const recorded: Loader = (name, caller) => {
    const call = task.model?.calls.find((each) => each.name === name && each.caller === caller);
    return call ? { file: call.file, content: call.text } : { problem: "the task does not hold that file" };
  };
  const reading = task.model && readModel(task.model, task, machines, recorded, warnings);
  const { model, modelIsGuessed = false } = reading ?? {};
  const cases = task.cases.map((each) => solveCase(each, model, given, warnings));
  return { task, machines, dialects, model, modelIsGuessed, given, cases, warnings };
}

/** The task as students may have it: the model's outputs are worked into the cases, and the model is gone. */
export function withoutModel({ task, cases }: Assignment): Task {
  if (cases.length === 0) refuse(task.file, 'This task has no "cases", so without its model it would check nothing.');
  const solved = cases.map(({ listed, expected }) => ({ ...listed, output: expected.map(formatValue) }));
  return { ...task, model: undefined, cases: solved };
}

export const readTaskMachines = ({ machines = [] }: Task, warnings: string[]): Dialect[] =>
  machines.map(({ text, file }) => {
    const { dialect, ...reading } = readMachine(text, file);
    return orRefuse(dialect, "The machine file", reading, warnings);
  });

/** The model is the teacher's, so its own `rmx:` lines count, and go before the task's settings. */
export function readModel(
  { file, text }: TextFile,
  task: Task,
  machines: readonly Dialect[],
  load: Loader,
  warnings: string[] = [],
): { model: Source; modelIsGuessed: boolean } {
  const own = Array.from(text.matchAll(/\brmx\s*:\s*(\S+)/gi), ([, key = ""]) => key.toLowerCase());
  const unset = Object.entries(task.settings ?? {}).filter(([key]) => !own.includes(key));
  const isTranslated = isTranslation([text]);
  const settings = isTranslated ? {} : Object.fromEntries(unset);
  const { source, ...reading } = parse(text, {
    file,
    machines,
    load,
    settings,
    preferred: preferredDialect(task, machines),
  });
  const model = orRefuse(source, "The model", reading, warnings);
  if (reading.diagnostics.some(({ code }) => code === "empty-program")) refuse(file, "The model has no instructions.");
  if (!isTranslated) checkModelRegisters(task, model, own, warnings);
  return { model, modelIsGuessed: reading.diagnostics.some(isGuess) };
}

function orRefuse<Read>(
  read: Read | undefined,
  subject: string,
  { diagnostics, texts }: { diagnostics: readonly Diagnostic[]; texts: ReadonlyMap<string, readonly string[]> },
  warnings: string[],
): Read {
  for (const { file, line, message } of diagnostics) warnings.push(`${file}, line ${line}: ${message}`);
  if (read) return read;
  const shown = diagnostics.filter(({ severity }) => severity === "error").slice(0, 3);
  const rendered = shown.map((diagnostic) => renderDiagnostic(diagnostic, texts.get(diagnostic.file)));
  throw new UsageError([`${subject} has errors, so nothing was graded.`, ...rendered].join("\n"));
}

function allowedDialects(task: Task, machines: readonly Dialect[]): Dialect[] | undefined {
  const place = placeOf(task, "dialects");
  if (task.dialects?.length === 0) refuse(place, "This allows no dialect. To allow all, leave the key out.");
  const names = withMachines(machines).map(({ name }) => name);
  return task.dialects?.map((name) => findDialect(name, machines) ?? refuseUnknown(place, "dialect", name, names));
}

/** A misspelt rule would let every submission through. */
function checkRules(task: Task, dialects: readonly Dialect[]): void {
  for (const word of task.forbid ?? []) {
    if (dialects.some((dialect) => isForbiddable(word, dialect))) continue;
    refuseUnknown(placeOf(task, "forbid"), "instruction", word, [...new Set(dialects.flatMap(forbiddableWords))]);
  }
  const known = dialects.flatMap(({ table }) => [...settingsOf(table)]);
  for (const [key, value] of Object.entries(task.settings ?? {})) {
    const place = placeOf(task, "set");
    const choices = known.filter(([name]) => name === key).map(([, values]) => values);
    if (choices.length === 0) refuseUnknown(place, "setting", key, [...new Set(known.map(([name]) => name))]);
    if (choices.some((values) => !values || values.includes(value.toLowerCase()))) continue;
    refuse(
      place,
      `The setting "${key}" cannot be ${quote(value)}. Choose from ${[...new Set(choices.flat())].join(", ")}.`,
    );
  }
}

function readGiven(task: Task): Shape | undefined {
  if (task.given === undefined) return undefined;
  const { shape, diagnostics } = parseShape(task.given);
  const [first] = diagnostics;
  return (
    shape ??
    refuse(
      placeOf(task, "given"),
      `In ${quote(task.given)}, at column ${first?.column}: ${first?.message} ${first?.hint}`,
    )
  );
}

export const preferredDialect = ({ from }: ClassTask, machines: readonly Dialect[]): Dialect | undefined =>
  from === undefined ? undefined : findDialect(from, machines);
