import { isAtom, isConstant } from "../analysis/effects.js";
import { binary, cell, compare } from "../../model/build.js";
import { printExpression } from "../../model/print.js";
import type { Binary, Expression, Program } from "../../model/program.js";
import { forEachNodeOf, forEachPart, mapOperands, someExpression, type Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expand } from "./expand.js";
import { LastDivision } from "./last-division.js";
import type { Pass } from "./pass.js";

/** Each quotient that is kept for its remainder takes a register. */
const MOST_KEPT = 12;

const isRemainder = (part: Expression): boolean => part.kind === "binary" && part.operator === "remainder";
const operandsKey = ({ left, right }: Binary): string => `${printExpression(left)} ${printExpression(right)}`;

/** The operands of which the program takes both the quotient and the remainder. */
function dividedBothWays(program: Program): string[] {
  const found = { quotient: new Set<string>(), remainder: new Set<string>() };
  forEachNodeOf(program, (node) =>
    forEachPart(node, (part) => {
      if (part.kind !== "binary" || !isAtom(part.left) || !isAtom(part.right)) return;
      if (part.operator === "quotient" || part.operator === "remainder") found[part.operator].add(operandsKey(part));
    }),
  );
  return [...found.quotient].filter((key) => found.remainder.has(key)).slice(0, MOST_KEPT);
}

/** `a - b == 0` is `a == b`, which leaves the order of the subtraction open. */
function asComparison(node: Node): Node {
  if (node.kind !== "branch") return node;
  const { left, relation, right } = node.condition;
  if (left.kind !== "binary" || left.operator !== "subtract" || !isConstant(right, 0n)) return node;
  return { ...node, condition: compare(left.left, relation, left.right) };
}

export const remainders: Pass = {
  name: "remainders",
  run({ program }, target) {
    if (target.operators.includes("remainder") || !someExpression(program, isRemainder)) return undefined;
    const last = new LastDivision<Expression>(program);

    const holders = new Map(dividedBothWays(program).map((key, index) => [key, index]));
    const divide = (code: Code, part: Binary, quotient: Binary): Expression => {
      const holder = isAtom(part.left) && isAtom(part.right) ? holders.get(operandsKey(part)) : undefined;
      if (holder === undefined) return quotient;
      const held = code.named(`quotient ${holder}`, "temporary", "quotient");
      if (!last.resultsOf(part)) code.assign(held, quotient);
      last.remember(part, held);
      return held;
    };
    const lower = (part: Expression, code: Code): Expression => {
      if (part.kind === "cell") return cell(lower(part.address, code));
      if (part.kind !== "binary") return part;
      const left = lower(part.left, code);
      const right = lower(part.right, code);
      if (part.operator === "quotient") return divide(code, part, binary("quotient", left, right));
      if (!isRemainder(part)) return binary(part.operator, left, right);
      const dividend = code.atom(left, "dividend");
      const divisor = code.atom(right, "divisor");
      return binary(
        "subtract",
        dividend,
        binary("multiply", divide(code, part, binary("quotient", dividend, divisor)), divisor),
      );
    };
    const lowered = expand(program, (node, site) =>
      last.visit(node, site, () =>
        site.code.emit(asComparison(mapOperands(node, (operand) => lower(operand, site.code)))),
      ),
    );
    return { program: lowered, reason: "The target has no remainder, so it computes a - a / b * b." };
  },
};
