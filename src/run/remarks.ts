/** What to tell the user about things that happen during a run. */
import { bitLength } from "../model/number.js";
import type { Failure, Origin } from "../model/program.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { MOST_BITS, MOST_CELLS, type Ending, type Limit } from "./machine.js";

/** A diagnostic that has no place yet. A run can fail before its first instruction. */
export type Remark = Pick<Diagnostic, "severity" | "code" | "message" | "hint">;

export function place(remark: Remark, { file, line, column, text }: Origin): Diagnostic {
  return { ...remark, file, line, column, length: text.length };
}

const SET_IT_FIRST = "Store a value in the cell before reading it.";
const ENDLESS = "Look for a loop that never ends";

const FAILURE_TEXTS: Record<Failure, readonly [cause: string, hint: string]> = {
  "division-by-zero": ["divided by zero", "Test the divisor before dividing."],
  "end-of-input": ["needed another input, and none was left", "Give it more values."],
  "bad-address": ["used an address that the machine does not have", "Check the value of the pointer."],
  "bad-jump": ["went on to an instruction that does not exist", "Check each jump's target, and that every path stops."],
  "unset-cell": ["read a cell that was never set", SET_IT_FIRST],
  overflow: ["met a number that is too large for the original simulator", "Without --strict, numbers are unbounded."],
};

const LIMIT_TEXTS: Record<Limit, readonly [cause: string, hint: string]> = {
  steps: ["it reached the step limit", `${ENDLESS}, or raise --max-steps.`],
  time: ["its time ran out", `${ENDLESS}, or raise --timeout; --timeout 0 lifts the limit.`],
  "number-size": [`a number grew beyond ${MOST_BITS} bits`, `${ENDLESS}.`],
  cells: [`it filled the memory, which holds ${MOST_CELLS} cells of small numbers`, `${ENDLESS}.`],
  outputs: ["it wrote more outputs than a report can hold", `${ENDLESS}, or run it without --json.`],
  interrupt: ["it was interrupted", "If it should have ended by now, look at the loop around this line."],
};

/** Counting loops can take more steps than a message has room for digits. */
export function describeSteps(steps: bigint): string {
  if (steps >= 10n ** 40n) return `more than 10^${Math.floor((bitLength(steps) - 1) * Math.log10(2))} steps`;
  return `${steps} ${steps === 1n ? "step" : "steps"}`;
}

/** Nothing for a run that halted. */
export function remarkOnEnding(ending: Ending, steps: bigint): Remark | undefined {
  switch (ending.status) {
    case "halted":
      return undefined;
    case "failed": {
      const [cause, hint] = FAILURE_TEXTS[ending.error];
      return { severity: "error", code: ending.error, message: `The program ${cause}.`, hint };
    }
    case "limit": {
      const [cause, hint] = LIMIT_TEXTS[ending.limit];
      const message = `The run was stopped after ${describeSteps(steps)}: ${cause}.`;
      return { severity: "error", code: `${ending.limit}-limit`, message, hint };
    }
  }
}

export function remarkOnUnsetCell(name: string): Remark {
  const message = `Cell ${name.replace(/^r/, "")} was never set, so it reads as 0. The original simulator fails here.`;
  return { severity: "warning", code: "unset-cell", message, hint: SET_IT_FIRST };
}
