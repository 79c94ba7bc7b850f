/** The functions that emitted code may call, and how rmx's own snippets get their types. */
import type { Failure } from "../../model/program.js";
import type { Helper } from "./expression.js";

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

/** Only floats need help with division, and only integers with what `Math` does for floats. */
export const helpersOf = ({ numbers }: Language): Helper[] =>
  numbers === "number" ? ["monus", "divide", "remainder"] : ["monus", "max", "min", "abs"];

/** `name` is the helper's own, unless the program uses that. */
export function helperText(helper: Helper, name: string, language: Language): string {
  const parameters = helper === "abs" ? "a«: Word»" : "a«: Word», b«: Word»";
  const defined = (body: string): string => `function ${name}${typed(`(${parameters})«: Word»`, language)} { ${body} }`;
  switch (helper) {
    case "monus": {
      const result = language.numbers === "bigint" ? "a > b ? a - b : 0n" : "Math.max(a - b, 0)";
      return `/** Subtraction that stops at 0. */\n${defined(`return ${result};`)}`;
    }
    case "max":
      return defined("return a > b ? a : b;");
    case "min":
      return defined("return a < b ? a : b;");
    case "abs":
      return defined("return a < 0n ? -a : a;");
    case "divide":
    case "remainder": {
      const result = `if (b === 0) ${throwing("division-by-zero")} return a ${helper === "divide" ? "/" : "%"} b;`;
      return `/** Fails on a divisor of 0, where JavaScript would go on. */\n${defined(result)}`;
    }
  }
}
