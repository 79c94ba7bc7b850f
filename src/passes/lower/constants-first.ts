/** For an accumulator that can load a constant, but not add it or multiply by it. */
import { wholeConstant } from "../analysis/effects.js";
import { binary, constant } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Binary, Expression, Program, VariableUse } from "../../model/program.js";
import { forEachNodeOf, forEachPart, mapOperands, rewrite, type Node } from "../../model/walk.js";

/**
 * Gives a function that turns `x + 1` into `1 + x`, so that the 1 needs no register. A constant that needs one anyway,
 * as a divisor does, is used from there throughout. `computes` says whether one instruction gives the accumulator a value.
 */
export function constantsFirst(
  program: Program,
  target: Capabilities,
  computes: (value: Expression) => boolean,
  accumulator: VariableUse,
): (node: Node) => Node {
  const lacked = (["add", "subtract", "monus", "multiply", "quotient"] as const).filter(
    (operator) => target.operators.includes(operator) && !computes(binary(operator, accumulator, constant(7n))),
  );
  if (lacked.length === 0 || !computes(constant(7n))) return (node) => node;

  /** The constant of an operation that is no instruction. */
  const operandOf = ({ operator, right }: Binary): bigint | undefined =>
    lacked.some((each) => each === operator) && !computes(binary(operator, accumulator, right))
      ? wholeConstant(right)
      : undefined;
  const turned = ({ operator, left }: Binary, value: bigint): Expression | undefined => {
    if (left.kind !== "variable") return undefined;
    if (operator === "add" || operator === "multiply") return binary(operator, constant(value), left);
    return operator === "subtract" && computes(constant(-value)) && target.hasNegativeLiterals
      ? binary("add", constant(-value), left)
      : undefined;
  };

  const kept = new Set<bigint>();
  forEachNodeOf(program, (node) =>
    forEachPart(node, (part) => {
      const value = part.kind === "binary" ? operandOf(part) : undefined;
      if (part.kind === "binary" && value !== undefined && !turned(part, value)) kept.add(value);
    }),
  );
  const turn = (part: Expression): Expression => {
    if (part.kind !== "binary") return part;
    const value = operandOf(part);
    return (value !== undefined && !kept.has(value) && turned(part, value)) || part;
  };
  return (node) => mapOperands(node, (operand) => rewrite(operand, turn));
}
