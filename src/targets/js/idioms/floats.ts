/**
 * The rewrites that give the same float for every value, -0, the infinities and NaN included. They take for granted
 * only that an input is finite, and so is the difference of two inputs or of two such differences.
 */
import {
  infix,
  isComparison,
  isLiteral,
  literal,
  namesOf,
  negate,
  operandsOf,
  type Binary,
  type Expression,
} from "../expression.js";
import { statementsOf, type Assignment, type Body } from "../tree.js";

/** How wild a value can be. Each level includes those before it. */
const FINITE = 0;
const INFINITE = 1;
const ANY = 2;

/** Adding less than this to the largest float rounds back to it. */
const HARMLESS = 2 ** 969;

const sizeOf = (node: Expression): number => (node.kind === "literal" ? Math.abs(Number(node.value)) : NaN);

/** Gives the function that rewrites one operation. Variables that pointers can reach are `aliases`. */
export function floatIdioms(body: Body, aliases: ReadonlySet<string>): (node: Expression) => Expression {
  const levels = new Map<string, number>();
  for (const name of aliases) levels.set(name, ANY);

  function levelOf(node: Expression): number {
    if (node.kind === "literal") return sizeOf(node) < HARMLESS ? FINITE : INFINITE;
    if (node.kind === "name") return levels.get(node.name) ?? FINITE;
    if (node.kind === "negative") return levelOf(node.operand);
    if (node.kind === "call" && node.callee === "read") return FINITE;
    const operator = node.kind === "binary" ? node.operator : node.kind === "call" ? node.callee : "";
    const operands = operandsOf(node);
    const [low = ANY, high = ANY] = operands.map(levelOf).sort();
    const grown = low === FINITE ? Math.max(high, INFINITE) : ANY;
    if (operator === "-" && high === FINITE) return FINITE;
    if (operator === "+" || operator === "-") return operands.some((side) => sizeOf(side) < HARMLESS) ? high : grown;
    if (operator === "*") return high === FINITE || operands.some((side) => sizeOf(side) > 0) ? grown : ANY;
    return operator === "/" || operator === "divide" ? grown : ANY;
  }

  const assignments = statementsOf(body).filter((statement) => statement.kind === "assign");
  const users = new Map<string, Set<Assignment>>();
  for (const assignment of assignments) {
    for (const name of namesOf(assignment.value))
      users.set(name, (users.get(name) ?? new Set<Assignment>()).add(assignment));
  }
  const pending = new Set(assignments);
  for (const assignment of pending) {
    pending.delete(assignment);
    const level = levelOf(assignment.value);
    if (level <= (levels.get(assignment.name) ?? FINITE)) continue;
    levels.set(assignment.name, level);
    for (const user of users.get(assignment.name) ?? []) pending.add(user);
  }

  /** Two equal infinities differ by NaN, so `a - b >= 0` is `a >= b` only if one of them is finite. */
  function comparison(node: Binary): Binary {
    const { operator, left, right } = node;
    if (left.kind === "binary" && left.operator === "-" && isLiteral(right, 0)) {
      const isExact = operator === "<" || operator === ">" || [left.left, left.right].map(levelOf).includes(FINITE);
      if (isExact) return comparison({ ...node, left: left.left, right: left.right });
    }
    return { ...node, unordered: levelOf(left) === ANY || levelOf(right) === ANY };
  }

  return (node) => {
    if (node.kind === "not") return negate(node.operand);
    if (node.kind !== "binary") return node;
    return isComparison(node) ? comparison(node) : arithmetic(node);
  };
}

/** `x + 0` and `0 - x` are left alone: for a zero they give 0, where `x` and `-x` would give -0. */
function arithmetic(node: Binary): Expression {
  const { operator, left, right } = node;
  const scales = operator === "*" || operator === "/";
  if ((scales && isLiteral(right, 1)) || (operator === "-" && isLiteral(right, 0))) return left;
  if (scales && isLiteral(right, -1))
    return left.kind === "literal" ? literal(-left.value) : { kind: "negative", operand: left };
  if (operator === "*" && isLiteral(left, -1)) return arithmetic(infix(right, "*", left));
  if (operator !== "+" && operator !== "-") return node;
  const opposite = operator === "+" ? "-" : "+";
  if (right.kind === "negative") return infix(left, opposite, right.operand);
  return right.kind === "literal" && right.value < 0 ? infix(left, opposite, literal(-right.value)) : node;
}
