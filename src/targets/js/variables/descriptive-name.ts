import { isName, type Callee, type Expression, type Operator } from "../expression.js";

const RESULTS: Partial<Record<Operator | Callee, string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "/": "quotient",
  "%": "remainder",
  monus: "difference",
  divide: "quotient",
  remainder: "remainder",
  max: "larger",
  min: "smaller",
  abs: "magnitude",
  read: "input",
  load: "element",
};

/** A name for a value that the program left in its accumulator, after the last assignment to it. */
export function descriptiveName(range: string, last: Expression | undefined, isOnly: boolean): string {
  if (last?.kind === "call" && (isOnly || last.callee === "read")) return RESULTS[last.callee] ?? "result";
  if (last?.kind !== "binary") return isOnly ? "saved" : "result";
  const updates = isName(last.left, range);
  if (updates && last.right.kind === "literal" && (last.operator === "+" || last.operator === "-")) return "counter";
  return ((isOnly || updates) && RESULTS[last.operator]) || "result";
}
