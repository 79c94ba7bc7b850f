/** Rewrites that hold for all exact numbers. None of them drops or reorders an operation that can fail. */
import { canFail, isConstant, sameExpression, wholeConstant } from "../analysis/effects.js";
import { asRemainder } from "../analysis/remainder.js";
import { calculate, isDivision } from "../../model/arithmetic.js";
import { binary, compare, constant, MIRRORED, ZERO } from "../../model/build.js";
import { absolute } from "../../model/number.js";
import type { Binary, Condition, Expression, Program } from "../../model/program.js";
import { offsetSplitter } from "./offsets.js";

type Context = Pick<Program, "domain" | "addresses">;

/** Folding makes up no constant that some machine could not spell. */
export const isSmall = (value: bigint): boolean => absolute(value) < 2n ** 31n;

/** Simplifies one operation whose operands are already simple. */
export function simplifyOperation(part: Expression, context: Context): Expression {
  if (part.kind !== "binary" || context.domain === "float") return part;
  const { operator, left, right } = part;
  if (left.kind === "constant" && right.kind === "constant" && !(isDivision(operator) && right.value === 0n)) {
    const value = calculate(operator, left.value, right.value);
    const fits = typeof value === "bigint" && isSmall(value) && (value >= 0n || context.domain !== "natural");
    return fits ? constant(value) : part;
  }
  switch (operator) {
    case "add":
      return simplifySum(part, context);
    case "subtract":
    case "monus":
      return simplifyDifference(part, context);
    case "multiply":
      if (left.kind === "constant") return simplifyOperation(binary(operator, right, left), context);
      if (isConstant(right, 0n) && !canFail(left, context)) return ZERO;
      return isConstant(right, 1n) ? left : joinFactors(part);
    case "quotient":
    case "divide":
      return isConstant(right, 1n) ? left : part;
    case "remainder":
      return part;
  }
}

const withOffset = offsetSplitter<Expression>({ add: "add", subtract: "subtract", wholeConstant });

function joinOffsets(part: Binary): Expression {
  const [inner, outerOffset] = withOffset(part);
  if (inner === part) return part;
  const [base, innerOffset] = withOffset(inner);
  const offset = innerOffset + outerOffset;
  if (offset === 0n) return base;
  if (
    !isSmall(offset) ||
    (base === inner && part.right.kind === "constant" && offset === part.right.value && offset > 0n)
  ) {
    return part;
  }
  return binary(offset > 0n ? "add" : "subtract", base, constant(absolute(offset)));
}

function joinFactors(part: Binary): Expression {
  const { left, right } = part;
  if (left.kind !== "binary" || left.operator !== "multiply") return part;
  const inner = wholeConstant(left.right);
  const outer = wholeConstant(right);
  if (inner === undefined || outer === undefined || !isSmall(inner * outer)) return part;
  return inner * outer === 1n ? left.left : binary("multiply", left.left, constant(inner * outer));
}

/** For `x * -3` gives `x * 3`, and for `0 - x` gives `x`. */
function negativeOf(expression: Expression, context: Context): Expression | undefined {
  if (expression.kind !== "binary") return undefined;
  if (expression.operator === "subtract" && isConstant(expression.left, 0n)) return expression.right;
  const factor = expression.operator === "multiply" ? wholeConstant(expression.right) : undefined;
  if (factor === undefined || factor >= 0n) return undefined;
  return simplifyOperation(binary("multiply", expression.left, constant(-factor)), context);
}

function simplifySum(part: Binary, context: Context): Expression {
  const { left, right } = part;
  if (left.kind === "constant") return simplifyOperation(binary("add", right, left), context);
  const subtracted = negativeOf(right, context);
  if (subtracted) return simplifyOperation(binary("subtract", left, subtracted), context);
  const leading = negativeOf(left, context);
  if (leading && !(canFail(left, context) && canFail(right, context))) {
    return simplifyOperation(binary("subtract", right, leading), context);
  }
  return joinOffsets(part);
}

function simplifyDifference(part: Binary, context: Context): Expression {
  const { operator, left, right } = part;
  if (operator === "monus" && context.domain !== "natural") return part;
  if (isConstant(right, 0n)) return left;
  if (sameExpression(left, right) && !canFail(left, context)) return ZERO;
  return asRemainder(left, right) ?? joinOffsets(part);
}

/** Turns the machines' tests against 0 back into the comparisons that they stand for. */
export function simplifyCondition(condition: Condition, context: Context): Condition {
  if (context.domain === "float") return condition;
  const { left, relation, right } = condition;
  const again = (simpler: Condition): Condition => simplifyCondition(simpler, context);
  if (left.kind === "constant" && right.kind !== "constant") return again(compare(right, MIRRORED[relation], left));

  if (left.kind === "binary" && isConstant(right, 0n)) {
    if (left.operator === "subtract") return again(compare(left.left, relation, left.right));
    if (left.operator === "monus" && relation !== "<" && relation !== ">=") {
      return again(compare(left.left, relation === "==" || relation === "<=" ? "<=" : ">", left.right));
    }
  }
  const [base, offset] = withOffset(left);
  const bound = wholeConstant(right);
  if (base !== left && bound !== undefined && isSmall(bound - offset)) {
    if (bound >= offset || context.domain !== "natural")
      return again(compare(base, relation, constant(bound - offset)));
  }
  const remainder = asRemainder(left, right);
  if (remainder) return compare(remainder, relation, ZERO);
  const mirrored = asRemainder(right, left);
  return mirrored ? compare(mirrored, MIRRORED[relation], ZERO) : condition;
}
