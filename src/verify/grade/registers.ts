/** Which registers hold a task's inputs and outputs, where a program's text leaves that to a guess. */
import type { Source } from "../../machines/dialect.js";
import { ACCUMULATOR } from "../../model/effect.js";
import type { RegisterInterface } from "../../model/program.js";
import { someNode, storedAt } from "../../model/walk.js";
import { listRegisters } from "../../passes/analysis/input-registers.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { SolvedCase } from "./cases.js";
import { refuse } from "./task/mistakes.js";
import { placeOf, type Task } from "./task/task.js";

export const REGISTER_SETTINGS = ["inputs", "outputs"] as const;
export type RegisterSettings = Partial<Record<(typeof REGISTER_SETTINGS)[number], string>>;

const GUESSES = ["assumed-registers", "assumed-inputs", "assumed-outputs"];
/** These three share their variables. */
const STRUCTURED = ["loop", "while", "goto"];

export const isGuess = ({ code }: Diagnostic): boolean => GUESSES.includes(code);

const registersOf = ({ program: { interface: io } }: Source): RegisterInterface | undefined =>
  io.kind === "registers" ? io : undefined;

/** As a student would name them. None for a machine with tapes. */
export const outputRegisters = (source: Source): string[] =>
  (registersOf(source)?.outputs ?? []).map((name) =>
    name === ACCUMULATOR || source.program.variables.get(name)?.role === "accumulator" ? "the accumulator" : name,
  );

const spell = ({ inputs, outputs, openFrom, openPrefix = "r" }: RegisterInterface): Required<RegisterSettings> => ({
  inputs: openFrom === undefined ? inputs.join(" ") : `${openPrefix}${openFrom}..`,
  outputs: outputs.join(" "),
});

/** What a task shows of its registers. */
interface Precedent {
  readonly task: Task;
  readonly model?: Source;
  readonly modelIsGuessed: boolean;
  readonly cases: readonly SolvedCase[];
}

/**
 * Settings that replace a guess about a submission's registers by what the task shows: the registers of a model for the
 * same machine, or else the book's x0 if the cases have one output.
 */
export function insteadOfGuess(
  { task, model, modelIsGuessed, cases }: Precedent,
  source: Source,
  diagnostics: readonly Diagnostic[],
): RegisterSettings {
  const has = (code: string): boolean => diagnostics.some((each) => each.code === code);
  const own = registersOf(source);
  const io = model && registersOf(model);
  if (!own) return {};
  let wanted: RegisterSettings = {};
  if (STRUCTURED.includes(source.dialect.name)) {
    const like = io && STRUCTURED.includes(model.dialect.name) ? spell(io) : undefined;
    const hasOneOutput = cases.length > 0 && cases.every(({ expected }) => expected.length === 1);
    if (has("assumed-outputs")) wanted.outputs = like?.outputs ?? (hasOneOutput ? "x0" : undefined);
    if (has("assumed-inputs") && io?.openFrom === undefined) wanted.inputs = like?.inputs;
  } else if (io && !io.all && model.dialect === source.dialect && (modelIsGuessed || has("assumed-registers"))) {
    wanted = spell(io);
  }
  const isNew = (key: keyof RegisterSettings): boolean =>
    task.settings?.[key] === undefined && Boolean(wanted[key]) && wanted[key] !== spell(own)[key];
  return Object.fromEntries(REGISTER_SETTINGS.filter(isNew).map((key) => [key, wanted[key]]));
}

/** Refuses a `set` that gives the model an output which is always 0. Warns of registers that only the model has. */
export function checkModelRegisters(task: Task, model: Source, own: readonly string[], warnings: string[]): void {
  const io = registersOf(model);
  if (!io) return;
  const isSet = (name: string): boolean =>
    (io.openFrom === undefined && io.inputs.includes(name)) ||
    (model.program.variables.get(name)?.address !== undefined &&
      someNode(model.program, (node) => storedAt(node) !== undefined)) ||
    someNode(
      model.program,
      (node) => node.kind === "assign" && node.target.kind === "variable" && node.target.name === name,
    );
  if (task.settings?.outputs !== undefined && !own.includes("outputs") && !io.outputs.some(isSet)) {
    refuse(
      placeOf(task, "set"),
      `This makes ${listRegisters(io.outputs)} the model's output, which the model never sets. Name its own in a comment line "rmx: outputs ...".`,
    );
  }
  const alone = REGISTER_SETTINGS.filter((key) => own.includes(key) && task.settings?.[key] === undefined);
  if (alone.length === 0 || !(task.dialects?.includes(model.dialect.name) ?? true)) return;
  const settings = alone.map((key) => `${key}: ${spell(io)[key]}`).join(", ");
  warnings.push(
    `${placeOf(task, "model")}: The model's "rmx:" lines choose its own registers only. If submissions are to use them too, add "set: { ${settings} }".`,
  );
}
