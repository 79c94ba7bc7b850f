/** Finds `a % b` where a program keeps the quotient in a register, as in `q = a / b; r = a - q * b`. */
import { isConstant, mentions, sameExpression, somePart } from "../analysis/effects.js";
import { asRemainder } from "../analysis/remainder.js";
import { compare, MIRRORED, ZERO } from "../../model/build.js";
import type { Expression, Program, Terminator } from "../../model/program.js";
import { assignedBy, mapOperands, rewrite, type Node } from "../../model/walk.js";

/** Only the latest quotients are remembered, which keeps the work for each statement constant. */
const MOST_KNOWN = 4;

export function findRemainders(program: Program): Program {
  if (program.domain === "float") return program;
  let changed = false;
  const isShared = (part: Expression): boolean =>
    part.kind === "cell" || (part.kind === "variable" && program.variables.get(part.name)?.address !== undefined);
  const isQuotient = (part: Expression): boolean => part.kind === "binary" && part.operator === "quotient";

  const blocks = program.blocks.map((block) => {
    let known: (readonly [name: string, value: Expression])[] = [];
    function remainder(dividend: Expression, product: Expression): Expression | undefined {
      const spelt = (part: Expression): Expression =>
        (part.kind === "variable" && known.find(([name]) => name === part.name)?.[1]) || part;
      const found = asRemainder(dividend, rewrite(product, spelt)) ?? byRepeatedQuotient(dividend, product, spelt);
      changed ||= found !== undefined;
      return found;
    }
    const inPart = (part: Expression): Expression =>
      (part.kind === "binary" &&
        (part.operator === "subtract" || part.operator === "monus") &&
        remainder(part.left, part.right)) ||
      part;
    const inNode = <Kind extends Node>(node: Kind): Kind => mapOperands(node, (operand) => rewrite(operand, inPart));
    function inTest(node: Terminator): Terminator {
      if (node.kind !== "branch") return node;
      const { left, relation, right } = node.condition;
      const found = remainder(left, right);
      if (found) return { ...node, condition: compare(found, relation, ZERO) };
      const mirrored = remainder(right, left);
      return mirrored ? { ...node, condition: compare(mirrored, MIRRORED[relation], ZERO) } : node;
    }

    const statements = block.statements.map((original) => {
      const statement = inNode(original);
      const target = assignedBy(statement);
      if (target === undefined) return statement;
      known = known.filter(([name, value]) => name !== target && !mentions(value, target)).slice(1 - MOST_KNOWN);
      if (statement.kind !== "assign" || !somePart(statement.value, isQuotient)) return statement;
      const { value } = statement;
      if (!mentions(value, target) && !somePart(value, isShared) && !isShared(statement.target))
        known.push([target, value]);
      return statement;
    });
    return { ...block, statements, terminator: inTest(inNode(block.terminator)) };
  });
  return changed ? { ...program, blocks } : program;
}

/** With no product, people take the quotient away once for each unit of the divisor: `a - q - q` is `a % 2`. */
function byRepeatedQuotient(
  minuend: Expression,
  subtrahend: Expression,
  spelt: (part: Expression) => Expression,
): Expression | undefined {
  const terms = (sum: Expression): Expression[] =>
    sum.kind === "binary" && sum.operator === "add" ? [...terms(sum.left), ...terms(sum.right)] : [spelt(sum)];
  const taken = terms(subtrahend);
  let dividend = minuend;
  for (; dividend.kind === "binary" && ["subtract", "monus"].includes(dividend.operator); dividend = dividend.left)
    taken.push(...terms(dividend.right));
  const [quotient] = taken;
  if (quotient?.kind !== "binary" || quotient.operator !== "quotient") return undefined;
  const isWhole =
    isConstant(quotient.right, BigInt(taken.length)) && taken.every((each) => sameExpression(each, quotient));
  return isWhole && sameExpression(quotient.left, dividend) ? { ...quotient, operator: "remainder" } : undefined;
}
