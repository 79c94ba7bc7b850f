/** Among floats the simplifier computes nothing, not even with constants. */
import { calculateFloat, didRound, holds, isDivision } from "../../../model/arithmetic.js";
import { constant } from "../../../model/build.js";
import { toFloat } from "../../../model/number.js";
import type { Expression, Program, Terminator } from "../../../model/program.js";
import { mapOperands, rewrite, type Node } from "../../../model/walk.js";

/** Folds the operations that give a whole number without rounding, and the tests between constants. */
export function foldFloats(program: Program): Program {
  if (program.domain !== "float") return program;
  let changed = false;

  function fold(part: Expression): Expression {
    if (part.kind !== "binary" || part.left.kind !== "constant" || part.right.kind !== "constant") return part;
    const left = toFloat(part.left.value);
    const right = toFloat(part.right.value);
    if (isDivision(part.operator) && right === 0) return part;
    const value = calculateFloat(part.operator, left, right);
    if (!Number.isSafeInteger(value) || Object.is(value, -0) || didRound(part.operator, left, right, value))
      return part;
    changed = true;
    return constant(BigInt(value));
  }

  function decide(terminator: Terminator): Terminator {
    if (terminator.kind !== "branch") return terminator;
    const { condition, whenTrue, whenFalse, note } = terminator;
    const { left, relation, right } = condition;
    if (left.kind !== "constant" || right.kind !== "constant") return terminator;
    changed = true;
    return {
      kind: "jump",
      target: holds(relation, toFloat(left.value), toFloat(right.value)) ? whenTrue : whenFalse,
      note,
    };
  }

  const folded = <Kind extends Node>(node: Kind): Kind => mapOperands(node, (operand) => rewrite(operand, fold));
  const blocks = program.blocks.map((block) => ({
    ...block,
    statements: block.statements.map(folded),
    terminator: decide(folded(block.terminator)),
  }));
  return changed ? { ...program, blocks } : program;
}
