import { isAtom, isConstant, sameExpression, wholeConstant } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, canBePositive } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { asRemainder } from "../analysis/remainder.js";
import { holds } from "../../model/arithmetic.js";
import { binary, compare, constant, MIRRORED, NEGATED, variable, ZERO } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Condition, Expression, Program, Relation } from "../../model/program.js";
import { at, someNode, type Node } from "../../model/walk.js";
import { isSmall } from "../simplify/algebra.js";
import { isName } from "../simplify/jumps.js";
import type { Code } from "./code.js";
import { directTest } from "./direct-tests.js";
import { expandWithFacts } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher } from "./patterns.js";
import { planFor } from "./plan.js";
import { SAME_FOR_NATURALS } from "./recipes.js";

import { difference, monus } from "./terms.js";

/** `value relation 0`, which holds when the original condition does, or when it does not. */
interface Test {
  readonly value: Expression;
  readonly relation: Relation;
  readonly opposite: boolean;
}

/** The target's accumulator, which no variable of the program stands for yet. */
const FLAG = variable("the accumulator");

export const comparisons: Pass = {
  name: "comparisons",
  run({ program, inputs }, target) {
    if (!someNode(program, ({ kind }) => kind === "branch")) return undefined;
    const match = matcher(target, FLAG.name);
    /** Whether the target compares two registers, or a register and a constant, in just this way. */
    const isDirect = ({ left, relation, right }: Condition): boolean =>
      target.form !== "accumulator" &&
      left.kind === "variable" &&
      isAtom(right) &&
      !isConstant(right, 0n) &&
      directTest(compare(left, relation, right), target, match, FLAG) !== undefined;
    /** Whether a jump can go either way on this test at no cost. */
    const isFree = (relation: Relation): boolean =>
      target.tests.includes(NEGATED[relation]) ||
      (target.domain === "natural" && (target.form !== "accumulator" || target.tests.includes(">")));
    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts, block }) => {
      if (node.kind !== "branch" || isDirect(node.condition)) return code.emit(node);
      const ways =
        target.domain === "natural" ? (threeWays(node, program) ?? twoDifferences(node, facts, target)) : undefined;
      if (ways) {
        const { left, right } = node.condition;
        const test = (value: Expression, whenTrue: number, whenFalse: number): void =>
          code.emit({ kind: "branch", condition: compare(value, "==", ZERO), whenTrue, whenFalse });
        const notAbove = code.newBlock();
        test(monus(left, right), notAbove, ways.above);
        code.enter(notAbove);
        return test(monus(right, left), ways.equal, ways.below);
      }
      const { whenTrue, whenFalse } = node;
      const { left, relation, right } = node.condition;
      // An accumulator computes the longer side first, and then subtracts the other with no need to park anything.
      const turns =
        target.form === "accumulator" && target.domain !== "natural" && isAtom(left) && right.kind === "binary";
      const condition = turns ? compare(right, MIRRORED[relation], left) : node.condition;
      const forms = isSameWhenEqual(node, program) ? [condition, otherStrictness(condition)] : [condition];
      const all = forms.flatMap((form) =>
        target.domain === "natural"
          ? testsOnNaturals(form, code, facts)
          : [form, ...withNeighbour(form, facts)].flatMap((each) => testsWithSigns(each, facts, target.tests)),
      );
      const tests = all.filter(({ relation }) => target.tests.includes(relation));
      // A test that falls through to the next block saves a jump.
      const best =
        tests.find(({ opposite, relation }) => isFree(relation) || (opposite ? whenTrue : whenFalse) === block + 1) ??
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

type Branch = Extract<Node, { kind: "branch" }>;

/** The block for each outcome of comparing two values. */
type Ways = Record<"below" | "equal" | "above", number>;

/** Where a test for equality leads to a test for order, the two are one comparison with three outcomes. */
function threeWays({ condition, whenTrue, whenFalse }: Branch, { blocks }: Program): Ways | undefined {
  const { left, relation, right } = condition;
  if ((relation !== "==" && relation !== "!=") || !isAtom(left) || !isAtom(right) || isConstant(right, 0n))
    return undefined;
  const [equal, unequal] = relation === "==" ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const { label, statements, terminator: second } = at(blocks, unequal);
  if (statements.length > 0 || second.kind !== "branch" || isName(label) || second.note.comments.length > 0)
    return undefined;
  const order = [
    second.condition,
    compare(second.condition.right, MIRRORED[second.condition.relation], second.condition.left),
  ].find((each) => sameExpression(each.left, left) && sameExpression(each.right, right));
  if (!order) return undefined;
  const outcome = (sign: bigint): number => (holds(order.relation, sign, 0n) ? second.whenTrue : second.whenFalse);
  return { below: outcome(-1n), equal, above: outcome(1n) };
}

/** An accumulator that can jump on "not 0" tests both differences in turn, which is shorter than adding them up. */
function twoDifferences(
  { condition, whenTrue, whenFalse }: Branch,
  facts: Facts,
  target: Capabilities,
): Ways | undefined {
  const { left, relation, right } = condition;
  const leavesEarly = target.form === "accumulator" && target.tests.some((test) => test === "!=" || test === ">");
  if (!leavesEarly || (relation !== "==" && relation !== "!=") || !isAtom(left) || !isAtom(right)) return undefined;
  const gap = facts.difference(left, right);
  if (!canBeNegative(gap) || !canBePositive(gap)) return undefined;
  const [equal, unequal] = relation === "==" ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  return { below: unequal, equal, above: unequal };
}

const OTHER_STRICTNESS: Partial<Record<Relation, Relation>> = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };

const otherStrictness = ({ left, relation, right }: Condition): Condition =>
  compare(left, OTHER_STRICTNESS[relation] ?? relation, right);

/** In `if a < b: a = b`, it does not matter which way equal values go. */
function isSameWhenEqual({ condition, whenTrue, whenFalse }: Branch, program: Program): boolean {
  const { left, relation, right } = condition;
  if (!OTHER_STRICTNESS[relation] || !isAtom(left) || !isAtom(right)) return false;
  const onlyCopies = (arm: number, join: number): boolean => {
    const { statements, terminator } = at(program.blocks, arm);
    const [copy, other] = statements;
    if (copy?.kind !== "assign" || other || terminator.kind !== "jump" || terminator.target !== join) return false;
    const copies = (to: Expression, from: Expression): boolean =>
      sameExpression(copy.target, to) && sameExpression(copy.value, from);
    return copies(left, right) || copies(right, left);
  };
  return onlyCopies(whenTrue, whenFalse) || onlyCopies(whenFalse, whenTrue);
}

/** Among whole numbers, `x >= 5` is also `x > 4`. A comparison with 0 needs no subtraction, and is left alone. */
function withNeighbour(condition: Condition, facts: Facts): Condition[] {
  const { left, relation, right } = condition;
  const bound = wholeConstant(right);
  if (!bound || !OTHER_STRICTNESS[relation] || !facts.of(left).whole) return [];
  const neighbour = relation === ">" || relation === "<=" ? bound + 1n : bound - 1n;
  return isSmall(neighbour) ? [otherStrictness(compare(left, relation, constant(neighbour)))] : [];
}

/** Where the target has no jump for any of the tests. */
function cheapest(tests: readonly Test[], target: Capabilities): Test {
  const costOf = ({ relation }: Test): number => planFor(target).get(relation)?.cost ?? Infinity;
  return tests.reduce((best, test) => (costOf(test) < costOf(best) ? test : best));
}

/** A remainder that has been spelt out as `a - a / b * b` must not be folded again. */
const gapBetween = (left: Expression, right: Expression): Expression =>
  asRemainder(left, right) ? binary("subtract", left, right) : difference(left, right);

/** The ways to put a condition, best first. */
function testsWithSigns({ left, relation, right }: Condition, facts: Facts, available: readonly Relation[]): Test[] {
  const both = (value: Expression, holds: Relation): Test[] => [
    { value, relation: holds, opposite: false },
    { value, relation: NEGATED[holds], opposite: true },
  ];
  const value = gapBetween(left, right);
  const direct = both(value, relation);
  // Where the difference cannot be negative, "above 0" and "not 0" say the same.
  const twin = canBeNegative(facts.difference(left, right)) ? undefined : SAME_FOR_NATURALS[relation];
  const mirrored = both(gapBetween(right, left), MIRRORED[relation]);
  const usual = twin ? [...direct, ...both(value, twin)] : direct;
  const isEnough = relation !== "<" && relation !== ">=" && usual.some((test) => available.includes(test.relation));
  return isEnough ? usual : [...usual, ...mirrored];
}

/** With subtraction that stops at 0, `a ∸ b == 0` says that a is at most b. */
function testsOnNaturals({ left, relation, right }: Condition, code: Code, facts: Facts): Test[] {
  const isZero = (value: Expression, opposite: boolean): Test => ({ value, relation: "==", opposite });
  /** The tests for being at most a constant, by subtracting either way round. */
  const atMost = (bound: bigint, opposite: boolean): Test[] => [
    isZero(monus(left, constant(bound)), opposite),
    ...(bound > 0n && isSmall(bound + 1n) ? [isZero(monus(constant(bound + 1n), left), !opposite)] : []),
  ];
  const bound = wholeConstant(right) ?? 0n;
  switch (relation) {
    case "<=":
    case ">":
      return bound > 0n ? atMost(bound, relation === ">") : [isZero(monus(left, right), relation === ">")];
    case ">=":
    case "<":
      return bound > 0n ? atMost(bound - 1n, relation === ">=") : [isZero(monus(right, left), relation === "<")];
    case "==":
    case "!=": {
      const gap = facts.difference(left, right);
      if (!canBeNegative(gap)) return [isZero(monus(left, right), relation === "!=")];
      if (!canBePositive(gap)) return [isZero(monus(right, left), relation === "!=")];
      const a = code.atom(left);
      const b = code.atom(right);
      return [isZero(binary("add", monus(a, b), monus(b, a)), relation === "!=")];
    }
  }
}
