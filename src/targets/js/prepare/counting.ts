/** On a machine that only counts, a loop is the author's way to write a sum or a product. */
import { isAtom } from "../../../passes/analysis/effects.js";
import { summariseLoops } from "../../../passes/simplify/summarise-loops.js";
import type { Expression, Program } from "../../../model/program.js";
import { someExpression } from "../../../model/walk.js";

const isCounting = (part: Expression): boolean =>
  isAtom(part) ||
  (part.kind === "binary" && ["add", "subtract", "monus"].includes(part.operator) && part.right.kind === "constant");

/** An author who uses arithmetic elsewhere meant a loop as a loop, so such a program stays as it is. */
export function showArithmetic(program: Program, original: Program): Program {
  if (original.domain !== "natural" || someExpression(original, (part) => !isCounting(part))) return program;
  return summariseLoops(program, undefined, () => true);
}
