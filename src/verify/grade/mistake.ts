/** What went wrong, in one plain sentence for the student. */
import { formatExact, formatValue, type Value } from "../../model/number.js";
import type { Failure } from "../../model/program.js";
import { listRegisters } from "../../passes/analysis/input-registers.js";
import { describeSteps } from "../../run/remarks.js";
import { magnitudeOf } from "../test/space.js";
import type { Behaviour, Example, Input } from "../test/verdict.js";

export interface Mistake {
  readonly sentence: string;
  /** The same in words that hold for everyone who made this mistake, wherever in their file. */
  readonly kind: string;
  /** The submission's line that is most to blame. */
  readonly line?: number;
  readonly example?: Example;
}

const MOST_SHOWN = 20;
const MOST_DIGITS_SHOWN = 100;

/** Orders examples by their inputs: shorter first, and then nearer to 0. */
export const bySize = ({ input: first }: Example, { input: second }: Example): number =>
  first.length - second.length || magnitudeOf(first) - magnitudeOf(second) || 0;

function abridge<Item>(values: readonly Item[], spell: (value: Item) => string, most: number): string {
  const shown = values.slice(0, most).map(spell);
  const short = shown.map((text) =>
    text.length > MOST_DIGITS_SHOWN ? `${text.slice(0, MOST_SHOWN)}... (${text.length} digits)` : text,
  );
  return short.join(" ") + (values.length > most ? ` ... (${values.length} values)` : "");
}

/** A student has to type it in, so only a very long one is abridged. */
export const describeInput = (input: Input): string =>
  input.length === 0 ? "the empty input" : `the input "${abridge(input, formatExact, 10 * MOST_SHOWN)}"`;

export const describeValues = (values: readonly Value[]): string =>
  values.length === 0 ? "nothing" : abridge(values, formatValue, MOST_SHOWN);

const FAILURES: Readonly<Record<Failure, string>> = {
  "division-by-zero": "divides by zero",
  "end-of-input": "needs more input than there is",
  "bad-address": "uses an address that does not exist",
  "bad-jump": "goes on to an instruction that does not exist",
  "unset-cell": "reads a cell that was never set",
  overflow: "meets a number that is too large",
};

/** Completes "the program ...". */
export function describeRun(run: Behaviour, withLine = false): string {
  const where = withLine && run.line !== undefined ? ` at line ${run.line}` : "";
  const first = run.outputs.length > 0 ? `outputs ${describeValues(run.outputs)} and then ` : "";
  switch (run.status) {
    case "halted":
      return `outputs ${describeValues(run.outputs)}`;
    case "failed":
      return first + FAILURES[run.error] + where;
    case "endless":
      return run.period > 0
        ? `outputs ${abridge(run.outputs.slice(0, 5), formatValue, 5)} and goes on writing for ever`
        : `${first}loops for ever${where}`;
    case "limit":
      return `${first}is still running${withLine ? ` after ${describeSteps(run.steps)}` : ""}`;
  }
}

function expectation({ input, a }: Example): string {
  const wanted =
    a.status === "halted" ? `the output should be ${describeValues(a.outputs)}` : `the model ${describeRun(a)}`;
  return `On ${describeInput(input)} ${wanted}`;
}

/** Where the outputs are `registers`, it names them, since the result may well be in another. */
export function wrongRun(example: Example, line = example.b.line, registers: readonly string[] = []): Mistake {
  const say = (withLine: boolean): string =>
    `${expectation(example)}, but the program ${describeRun(example.b, withLine)}`;
  const where = example.b.status === "halted" && registers.length > 0 ? ` in ${listRegisters(registers)}` : "";
  return { sentence: `${say(true)}${where}.`, kind: `${say(false)}.`, line, example };
}

/** A run that shows neither agreement nor a difference. */
export function doubtfulRun(example: Example): Mistake {
  const { a, b } = example;
  const doubt = b.status === "limit" ? " and may never end" : a.status === "limit" ? "" : ", because it rounds";
  const { sentence, kind, line } = wrongRun(example);
  return { sentence: sentence.replace(/\.$/, `${doubt}.`), kind, line };
}

/** `holds` are the numbers that the machine has. */
export function unfitInput(example: Example, dialect: string, holds: string): Mistake {
  const sentence = `${expectation(example)}, but the machine ${dialect} holds only ${holds}.`;
  return { sentence, kind: `The machine cannot hold ${describeInput(example.input)}.`, example };
}

export function tooSlow({ input, b }: Example, mostSteps: string): Mistake {
  const takes = b.status === "halted" ? `takes ${describeSteps(b.steps)}` : "is still running";
  const allows =
    b.status === "halted"
      ? `, but the task allows at most ${mostSteps}`
      : ` after the ${mostSteps} steps that the task allows`;
  const sentence = `On ${describeInput(input)} the program ${takes}${allows}.`;
  return {
    sentence,
    kind: `The program takes more than ${mostSteps} steps.`,
    line: b.status === "halted" ? undefined : b.line,
  };
}

/** Names the file only if it is one that the submission `own` calls. */
export const describeLine = ({ file, line }: { readonly file: string; readonly line: number }, own: string): string =>
  file === own ? `Line ${line}` : `Line ${line} of ${file}`;

export const plainMistake = (sentence: string): Mistake => ({ sentence, kind: sentence });
