/** What to tell the user about things that happen during a run. */
import { bitLength, formatValue } from "../model/number.js";
import type { Failure, Origin } from "../model/program.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { counted } from "../syntax/phrases.js";
import { MOST_BITS, MOST_CELLS, type Ending, type Limit, type Machine } from "./machine.js";

/** A diagnostic that has no place yet. A run can fail before its first instruction. */
export type Remark = Pick<Diagnostic, "severity" | "code" | "message" | "hint">;

export function place(remark: Remark, { file, line, column, text }: Origin): Diagnostic {
  return { ...remark, file, line, column, length: text.length };
}

const SET_IT_FIRST = "Store a value in the cell before reading it.";
const ENDLESS = "Look for a loop that never ends";

/** What is known about a run that has ended. `Run` is one. */
export interface Circumstances {
  readonly inputsRead?: number;
  readonly machine?: Pick<Machine, "fault">;
}

const LONGEST_NUMBER = 40;

function shorten(digits: string): string {
  return digits.length > LONGEST_NUMBER ? `${digits.slice(0, LONGEST_NUMBER)}…` : digits;
}

const cellNumber = (name: string): string => shorten(name.replace(/^r/, ""));

/** A failure that a translation only reports, through its encoding, has no values. */
function explainFailure(error: Failure, { inputsRead, machine }: Circumstances): [cause: string, hint: string] {
  const { value, cell } = machine?.fault ?? {};
  const number = value === undefined ? undefined : shorten(formatValue(value));
  switch (error) {
    case "division-by-zero":
      return [`divided by zero${number ? `: ${number} / 0` : ""}`, "Test the divisor before dividing."];
    case "end-of-input": {
      if (inputsRead === 0) return ["needed an input, and none was given", "Give it values with --input."];
      const read = inputsRead === undefined ? "" : ` after reading ${counted(inputsRead, "value")}`;
      const hint = "Give it more values. If it should have stopped reading by now, check what its loop tests.";
      return [`needed another input${read}, and none was left`, hint];
    }
    case "bad-address": {
      const address = number ? `the address ${number}, which` : "an address that";
      return [
        `used ${address} the machine does not have`,
        "Check the operand, and the value of the pointer if it is one.",
      ];
    }
    case "bad-jump":
      return ["went on to an instruction that does not exist", "Check each jump's target, and that every path stops."];
    case "unset-cell":
      return [`read ${cell ? `cell ${cellNumber(cell)}, which` : "a cell that"} was never set`, SET_IT_FIRST];
    case "overflow": {
      const met = number ? `the number ${number}, which` : "a number that";
      return [`met ${met} is too large for the original simulator`, "Without --strict, numbers are unbounded."];
    }
  }
}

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
export function remarkOnEnding(ending: Ending, steps: bigint, circumstances: Circumstances = {}): Remark | undefined {
  switch (ending.status) {
    case "halted":
      return undefined;
    case "failed": {
      const [cause, hint] = explainFailure(ending.error, circumstances);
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
  const message = `Cell ${cellNumber(name)} was never set, so it reads as 0. The original simulator fails here.`;
  return { severity: "warning", code: "unset-cell", message, hint: SET_IT_FIRST };
}

const MOST_UNREAD_SHOWN = 10;

/** `advice` takes the place of the general hint where the cause is known. */
export function remarkOnUnreadInput(inputsRead: number, unread: readonly string[], advice?: string): Remark {
  const shown = unread.slice(0, MOST_UNREAD_SHOWN).map(shorten).join(" ");
  const more = unread.length > MOST_UNREAD_SHOWN ? " …" : "";
  const given = counted(inputsRead + unread.length, "value");
  const message = `The program read ${inputsRead} of ${given} and halted. It never read: ${shown}${more}.`;
  return {
    severity: "warning",
    code: "unread-input",
    message,
    hint: advice ?? "Check the input, and where the program stops reading.",
  };
}
