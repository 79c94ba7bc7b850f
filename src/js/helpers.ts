/** The functions that emitted code may call, and how rmx's own snippets get their types. */
import type { Failure } from "../model/program.js";

export interface Language {
  readonly typescript: boolean;
  readonly numbers: "bigint" | "number";
}

export const zeroOf = ({ numbers }: Language): string => (numbers === "bigint" ? "0n" : "0");

/** Keeps what stands in «guillemets» only for TypeScript, where `Word` is the type of the machine's numbers. */
export function typed(snippet: string, { typescript, numbers }: Language): string {
  return snippet.replace(/«([^»]*)»/g, (_, types: string) => (typescript ? types.replaceAll("Word", numbers) : ""));
}

export const FAILURE_MESSAGES: Readonly<Record<Failure, string>> = {
  "division-by-zero": "Division by zero",
  "end-of-input": "No input left",
  "bad-address": "No such address",
  "bad-jump": "Jump to a place that does not exist",
  "unset-cell": "Read of a cell that was never set",
  overflow: "Overflow",
};

export const throwing = (failure: Failure): string => `throw new Error("${FAILURE_MESSAGES[failure]}");`;

export type Helper = "monus" | "divide" | "remainder";

/** Only floats need help with division, so other programs may use those names themselves. */
export const helpersOf = ({ numbers }: Language): Helper[] =>
  numbers === "number" ? ["monus", "divide", "remainder"] : ["monus"];

export function helperText(helper: Helper, language: Language): string {
  const signature = typed(`function ${helper}(a«: Word», b«: Word»)«: Word»`, language);
  if (helper === "monus") {
    const result = language.numbers === "bigint" ? "a > b ? a - b : 0n" : "Math.max(a - b, 0)";
    return `/** Subtraction that stops at 0. */\n${signature} { return ${result}; }`;
  }
  return `/** Fails on a divisor of 0, where JavaScript would go on. */
    ${signature} { if (b === 0) ${throwing("division-by-zero")} return a ${helper === "divide" ? "/" : "%"} b; }`;
}
