/** What is said when a machine's instructions do not suffice. */
import type { Capabilities } from "../../model/capabilities.js";
import type { Program } from "../../model/program.js";
import { someExpression, usesPointers } from "../../model/walk.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Operation } from "./recipes.js";

const ABILITIES: Readonly<Record<Operation | "jump" | "halt" | "fail", string>> = {
  add: "add",
  subtract: "subtract",
  multiply: "multiply",
  quotient: "divide",
  remainder: "take a remainder",
  divide: "divide",
  "==": "test for 0",
  "!=": "test for 0",
  "<": "test the sign of a number",
  "<=": "test the sign of a number",
  ">": "test the sign of a number",
  ">=": "test the sign of a number",
  load: "load its accumulator",
  store: "store its accumulator",
  clear: "set a register to 0",
  setOne: "make the number 1",
  copy: "copy a register",
  increment: "add 1",
  decrement: "subtract",
  negate: "subtract",
  double: "add",
  reaches: "compare two registers",
  fetch: "read through a pointer",
  deposit: "store through a pointer",
  read: "read input",
  write: "write output",
  jump: "jump without a condition",
  halt: "halt before its last instruction",
  fail: "fail",
};

export function missing({ name }: Pick<Capabilities, "name">, ability: keyof typeof ABILITIES): UsageError {
  return new UsageError(`${name} has no way to ${ABILITIES[ability]}, which this program needs.`);
}

/** The promise of lowering. The writer then holds each statement against the instructions themselves. */
export function checkLowered(program: Program, target: Capabilities): void {
  if (target.pointers === "none" && usesPointers(program)) throw missing(target, "fetch");
  if (program.interface.kind !== target.interface.kind) throw missing(target, "read");
  someExpression(program, (part) => {
    if (part.kind !== "binary" || target.operators.includes(part.operator)) return false;
    // A machine that only counts has these with some operands.
    if (part.operator === "add" || part.operator === "subtract") return false;
    if (part.operator === "monus" && target.domain === "natural") return false;
    if (part.operator === "multiply" && part.right.kind === "constant") return false;
    throw missing(target, part.operator === "monus" ? "subtract" : part.operator);
  });
}
