/** What a programmer would write for the machines' ways of computing with integers. */
import { at } from "../../../model/walk.js";
import { call, infix, isComparison, isLiteral, isPure, isSame, literal, operandsOf } from "../expression.js";
import type { Binary, Expression } from "../expression.js";
import { offsetSplitter } from "../../../passes/simplify/offsets.js";

const isOperation = (node: Expression, operator: string): boolean =>
  (node.kind === "binary" && node.operator === operator) || (node.kind === "call" && node.callee === operator);

/** The two operands of an operator or a helper, if the node is that. */
function sides(node: Expression, operator: string): [Expression, Expression] | undefined {
  return isOperation(node, operator) ? [at(operandsOf(node), 0), at(operandsOf(node), 1)] : undefined;
}

const wholeValue = (node: Expression): bigint | undefined =>
  node.kind === "literal" && typeof node.value === "bigint" ? node.value : undefined;

/** Two evaluations can be made one only if they neither read nor fail. */
const repeats = (a: Expression, b: Expression): boolean => isSame(a, b) && isPure(a);

const negative = (operand: Expression): Expression =>
  operand.kind === "negative" ? operand.operand : { kind: "negative", operand };

/** Rewrites one operation whose operands have been rewritten. */
export function integerIdiom(node: Expression): Expression {
  if (node.kind === "conditional") return extremum(node.operands) ?? node;
  const [outer, step] = sides(node, "monus") ?? [];
  const [inner, earlier] = (outer && sides(outer, "monus")) ?? [];
  const first = earlier && wholeValue(earlier);
  const second = step && wholeValue(step);
  if (inner && first && second && first > 0n && second > 0n) return call("monus", inner, literal(first + second));
  if (node.kind !== "binary") return withoutMonus(node);
  return isComparison(node) ? comparison(node) : withoutMonus(arithmetic(node));
}

const withOffset = offsetSplitter<Expression>({ add: "+", subtract: "-", wholeConstant: wholeValue });

function arithmetic(node: Binary): Expression {
  const { operator, left, right } = node;
  if (operator === "-" && isLiteral(left, 0) && right.kind !== "literal") return negative(right);
  if ((operator === "*" || operator === "/") && isLiteral(right, -1) && left.kind !== "literal") return negative(left);
  if (right.kind === "negative" && (operator === "+" || operator === "-")) {
    return infix(left, operator === "+" ? "-" : "+", right.operand);
  }
  const [inner, outerOffset] = withOffset(node);
  if (inner === node) return node;
  const [base, innerOffset] = withOffset(inner);
  const start = wholeValue(base);
  const offset = innerOffset + outerOffset;
  if (start !== undefined) return literal(start + offset);
  return offset === 0n ? base : infix(base, offset > 0n ? "+" : "-", literal(offset > 0n ? offset : -offset));
}

/** Machines with naturals spell the maximum, the minimum and the distance with their subtraction. */
function withoutMonus(node: Expression): Expression {
  const [left, right] = sides(node, "+") ?? [];
  if (left && right) {
    const [a, b] = sides(left, "monus") ?? [];
    const [c, d] = sides(right, "monus") ?? [];
    if (a && b && c && d && repeats(a, d) && repeats(b, c)) return call("abs", infix(a, "-", b));
    if (a && b && repeats(b, right)) return call("max", a, b);
    if (c && d && repeats(d, left)) return call("max", c, d);
  }
  const [whole, taken] = sides(node, "-") ?? [];
  const [a, b] = (taken && sides(taken, "monus")) ?? [];
  return whole && a && b && repeats(whole, a) ? call("min", a, b) : node;
}

function comparison(node: Binary): Expression {
  const { operator, left, right } = node;
  const [a, b] = sides(left, "-") ?? [];
  if (a && b && isLiteral(right, 0)) return infix(a, operator, b);
  // A difference that stops at 0 exceeds a positive number just where the true difference does.
  const [whole, taken] = sides(left, "monus") ?? [];
  const bound = wholeValue(right) ?? -1n;
  const isClear = operator === ">" || operator === "<=" ? bound >= 0n : bound > 0n;
  if (whole && taken && isClear) return comparison(infix(infix(whole, "-", taken), operator, right));
  const [low, raised] = withOffset(left);
  const [high, lowered] = withOffset(right);
  const gap = raised - lowered;
  if (gap === 1n && (operator === "<=" || operator === ">")) return infix(low, operator === "<=" ? "<" : ">=", high);
  if (gap === -1n && (operator === "<" || operator === ">=")) return infix(low, operator === "<" ? "<=" : ">", high);
  return node;
}

/** `a > b ? a : b` and its kin. */
function extremum([test, yes, no]: readonly Expression[]): Expression | undefined {
  if (!test || !yes || !no || !isComparison(test) || !isPure(test)) return undefined;
  const { operator, left, right } = test;
  if (operator === "===" || operator === "!==") return undefined;
  const [ifLarger, ifSmaller] = operator.startsWith(">") ? [yes, no] : [no, yes];
  if (isSame(ifLarger, left) && isSame(ifSmaller, right)) return call("max", left, right);
  if (isSame(ifLarger, right) && isSame(ifSmaller, left)) return call("min", left, right);
  if (isLiteral(right, 0) && isSame(ifLarger, left) && isSame(ifSmaller, negative(left))) return call("abs", left);
  const isDistance = isSame(ifLarger, infix(left, "-", right)) && isSame(ifSmaller, infix(right, "-", left));
  return isDistance ? call("abs", ifLarger) : undefined;
}
