/** Machines have few jumps, so `x < 0` comes as `x !== 0 && x <= 0`. This makes one comparison of such a pair. */
import {
  infix,
  isCall,
  isComparison,
  isLogical,
  isSame,
  partsOf,
  type Binary,
  type Comparison,
  type Expression,
} from "../expression.js";

/** How two values can lie to each other. With NaN they are unordered. */
const BELOW = 1;
const EQUAL = 2;
const ABOVE = 4;
const UNORDERED = 8;
const ORDERED = BELOW | EQUAL | ABOVE;

const OUTCOMES: readonly (readonly [Comparison, number])[] = [
  ["<", BELOW],
  ["<=", BELOW | EQUAL],
  ["===", EQUAL],
  [">=", ABOVE | EQUAL],
  [">", ABOVE],
  ["!==", BELOW | ABOVE | UNORDERED],
];

/** The comparison in a test, and the outcomes for which the test holds. */
function outcomesOf(test: Expression): [Binary, number] | undefined {
  const inner = test.kind === "not" ? test.operand : test;
  if (!isComparison(inner) || partsOf(inner).some((part) => isCall(part, "read"))) return undefined;
  const outcomes = OUTCOMES.find(([operator]) => operator === inner.operator)?.[1] ?? 0;
  return [inner, inner === test ? outcomes : ~outcomes];
}

export function joinComparisons(node: Expression): Expression {
  if (node.kind !== "binary" || !isLogical(node)) return node;
  const { operator, left, right } = node;
  if (right.kind === "binary" && right.operator === operator) {
    return joinComparisons(infix(joinComparisons(infix(left, operator, right.left)), operator, right.right));
  }
  const chain = left.kind === "binary" && left.operator === operator ? left : undefined;
  const [a, first = 0] = outcomesOf(chain?.right ?? left) ?? [];
  const [b, second = 0] = outcomesOf(right) ?? [];
  if (!a || !b || !isSame(a.left, b.left) || !isSame(a.right, b.right)) return node;
  const possible = a.unordered ? ORDERED | UNORDERED : ORDERED;
  const wanted = (operator === "&&" ? first & second : first | second) & possible;
  const [joined] = OUTCOMES.find(([, outcomes]) => (outcomes & possible) === wanted) ?? [];
  if (!joined) return node;
  const one = { ...a, operator: joined };
  return chain ? infix(chain.left, operator, one) : one;
}
