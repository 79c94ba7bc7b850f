import { isAtom, isConstant, wholeConstant } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, canBePositive } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { binary, compare, constant, MIRRORED, NEGATED, variable, ZERO } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Condition, Expression, Relation } from "../../model/program.js";
import { someNode } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expandWithFacts } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher } from "./patterns.js";
import { planFor } from "./plan.js";
import { SAME_FOR_NATURALS } from "./recipes.js";
import { equivalentTests, testOf } from "./selection.js";
import { difference, monus } from "./terms.js";

/** `value relation 0`, which holds when the original condition does, or when it does not. */
interface Test {
  readonly value: Expression;
  readonly relation: Relation;
  readonly opposite: boolean;
}

export const comparisons: Pass = {
  name: "comparisons",
  run({ program, inputs }, target) {
    if (!someNode(program, ({ kind }) => kind === "branch")) return undefined;
    const match = matcher(target, undefined);
    /** Whether the target compares two registers, or a register and a constant, in just this way. */
    const isDirect = ({ left, relation, right }: Condition): boolean =>
      target.form !== "accumulator" &&
      left.kind === "variable" &&
      isAtom(right) &&
      !isConstant(right, 0n) &&
      [right, variable(" ")].some((other) =>
        equivalentTests(compare(left, relation, other), target).some(({ test }) => match([testOf(test)])),
      );
    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts, block }) => {
      if (node.kind !== "branch") return code.emit(node);
      const { condition, whenTrue, whenFalse } = node;
      if (isDirect(condition)) return code.emit(node);
      const all =
        target.domain === "natural"
          ? [testOnNaturals(condition, code, facts)]
          : testsWithSigns(condition, facts, target.tests);
      const tests = all.filter(({ relation }) => target.tests.includes(relation));
      // A test that falls through to the next block saves a jump.
      const best =
        tests.find(({ opposite }) => (opposite ? whenTrue : whenFalse) === block + 1) ??
        tests[0] ??
        cheapest(all, target);
      const targets = best.opposite ? { whenTrue: whenFalse, whenFalse: whenTrue } : { whenTrue, whenFalse };
      code.emit({ kind: "branch", condition: compare(best.value, best.relation, ZERO), ...targets });
    });
    const tests = target.tests.map((relation) => `${relation} 0`).join(", ");
    return {
      program: lowered,
      reason: `The target's jumps ${tests ? `test only ${tests}` : "make few comparisons"}, so each comparison is a test of a difference.`,
    };
  },
};

/** Where the target has no jump for any of the tests. */
function cheapest(tests: readonly Test[], target: Capabilities): Test {
  const costOf = ({ relation }: Test): number => planFor(target).get(relation)?.cost ?? Infinity;
  return tests.reduce((best, test) => (costOf(test) < costOf(best) ? test : best));
}

/** The ways to put a condition, best first. */
function testsWithSigns({ left, relation, right }: Condition, facts: Facts, available: readonly Relation[]): Test[] {
  const both = (value: Expression, holds: Relation): Test[] => [
    { value, relation: holds, opposite: false },
    { value, relation: NEGATED[holds], opposite: true },
  ];
  const value = difference(left, right);
  const direct = both(value, relation);
  // Where the difference cannot be negative, "above 0" and "not 0" say the same.
  const twin = canBeNegative(facts.difference(left, right)) ? undefined : SAME_FOR_NATURALS[relation];
  const mirrored = both(difference(right, left), MIRRORED[relation]);
  const usual = twin ? [...direct, ...both(value, twin)] : direct;
  const isEnough = relation !== "<" && relation !== ">=" && usual.some((test) => available.includes(test.relation));
  return isEnough ? usual : [...usual, ...mirrored];
}

/** With subtraction that stops at 0, `a ∸ b == 0` says that a is at most b. */
function testOnNaturals({ left, relation, right }: Condition, code: Code, facts: Facts): Test {
  const isZero = (value: Expression, opposite: boolean): Test => ({ value, relation: "==", opposite });
  switch (relation) {
    case "<=":
    case ">":
      return isZero(monus(left, right), relation === ">");
    case ">=":
    case "<": {
      const bound = wholeConstant(right) ?? 0n;
      return bound > 0n
        ? isZero(monus(left, constant(bound - 1n)), relation === ">=")
        : isZero(monus(right, left), relation === "<");
    }
    case "==":
    case "!=": {
      const gap = facts.difference(left, right);
      if (!canBeNegative(gap)) return isZero(monus(left, right), relation === "!=");
      if (!canBePositive(gap)) return isZero(monus(right, left), relation === "!=");
      const [a, b] = [code.atom(left), code.atom(right)];
      return isZero(binary("add", monus(a, b), monus(b, a)), relation === "!=");
    }
  }
}
