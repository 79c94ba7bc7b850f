/**
 * LOOP cannot repeat "while the divisor fits", so it divides in a loop of enough rounds, with a test in each. This finds
 * the two ways to do that: taking the divisor away while it fits, and counting up to it again and again.
 */
import type { CountedLoop } from "../analysis/counting/counted-loops.js";
import { canFail, readsMemory, wholeConstant } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { analyseLiveness } from "../analysis/liveness.js";
import { fixed, isNeverNegative, minus, offset, plus, scaled, unknown } from "../bounds/linear.js";
import { substitute as substituteForms, unknownsOf, valueIfFixed, type Linear } from "../bounds/linear.js";
import { binary, constant, NEGATED, NO_NOTE, variable, ZERO } from "../../model/build.js";
import { substitute } from "../../model/effect.js";
import type { Condition, Expression, Program, Statement, VariableUse } from "../../model/program.js";
import { at, sizeOf, successors, usesPointers } from "../../model/walk.js";
import { simplifyCondition } from "./algebra.js";

interface Division {
  readonly dividend: Expression;
  readonly divisor: Expression;
  /** What the loop comes to for a divisor of 0. */
  readonly atZero: { readonly quotient: Expression; readonly remainder: Expression };
  /** The variables that gain so many times the quotient, and those that become the remainder plus so much. */
  readonly byQuotient: ReadonlyMap<string, bigint>;
  readonly byRemainder: ReadonlyMap<string, bigint>;
}

/** One way through a round: the outcome of its one test, and the new values, all in terms of those at its start. */
interface Way {
  readonly test: Condition;
  readonly values: ReadonlyMap<string, Expression>;
}

/** A round whose test is `margin >= 0`. It gives each variable's new value where that passes, and where it does not. */
interface Round {
  readonly margin: Linear;
  /** The test is `margin == 0` instead. */
  readonly isEquality: boolean;
  readonly passed: (name: string) => Linear | undefined;
  readonly failed: (name: string) => Linear | undefined;
  /** The variables that the loop changes and that are needed again, its counter aside. */
  readonly changed: readonly string[];
}

const MOST_BLOCKS = 6;
const LARGEST_VALUE = 32;

/** The statements that do the work of a loop that divides: for a divisor that is not 0, and for 0. */
export function boundedDivision(
  program: Program,
  loop: CountedLoop,
  results: readonly [VariableUse, VariableUse],
): { divisor: Expression; cases: Statement[][] } | undefined {
  const ways = loop.blocks.size <= MOST_BLOCKS ? waysThrough(program, loop) : [];
  if (ways.length !== 2 || usesPointers(program)) return undefined;
  const liveness = analyseLiveness(program);
  const assigned = new Set(ways.flatMap(({ values }) => [...values.keys()]));
  const changed = [...assigned].filter((name) => name !== loop.counter.name && liveness.before(loop.head).has(name));
  const isKept = (name: string): boolean => liveness.before(loop.exit).has(name);
  const division = divisionOf(loop, ways, changed, isKept);
  if (!division) return undefined;

  const { dividend, divisor, atZero, byQuotient, byRemainder } = division;
  const set = (target: VariableUse, value: Expression): Statement => ({ kind: "assign", target, value, note: NO_NOTE });
  const kept = (amounts: ReadonlyMap<string, bigint>): [VariableUse, Expression][] =>
    [...amounts].filter(([name]) => isKept(name)).map(([name, amount]) => [variable(name), constant(amount)]);
  const gains = kept(byQuotient);
  const rests = kept(byRemainder);
  const [quotient, remainder] = results;
  // A division counts as able to fail, so one that is not needed would never be dropped.
  const leaving = (values: Division["atZero"]): Statement[] => [
    ...(gains.length > 0 ? [set(quotient, values.quotient)] : []),
    ...(rests.length > 0 ? [set(remainder, values.remainder)] : []),
    set(loop.counter, loop.last),
    ...gains.map(([target, gain]) => set(target, binary("add", target, binary("multiply", quotient, gain)))),
    ...rests.map(([target, more]) => set(target, binary("add", remainder, more))),
  ];
  const divided = {
    quotient: binary("quotient", dividend, divisor),
    remainder: binary("remainder", dividend, divisor),
  };
  return { divisor, cases: [leaving(divided), leaving(atZero)] };
}

function divisionOf(
  loop: CountedLoop,
  ways: readonly Way[],
  changed: readonly string[],
  isKept: (name: string) => boolean,
): Division | undefined {
  for (const [pass, fail] of [ways, ways.toReversed()]) {
    if (!pass || !fail) continue;
    const isEquality = pass.test.relation === "==";
    for (const margin of marginsOf(pass.test)) {
      const valueOn = (way: Way, known: Linear) => (name: string) =>
        linear(way.values.get(name) ?? variable(name), known);
      const failing = isEquality ? fixed(0n) : offset(scaled(margin, -1n), -1n);
      const round = { margin, isEquality, changed, passed: valueOn(pass, margin), failed: valueOn(fail, failing) };
      for (const name of changed) {
        const found = countingUp(loop, round, name) ?? takingAway(loop, round, name, isKept(name));
        if (found) return found;
      }
    }
  }
  return undefined;
}

/** `if (rest >= divisor + spare) rest -= divisor`, with at least as many rounds as the dividend. */
function takingAway(loop: CountedLoop, round: Round, name: string, isKept: boolean): Division | undefined {
  const rest = unknown(name);
  const after = round.passed(name);
  const divisor = after && divisorOf(loop, minus(rest, after));
  const spare = after && valueIfFixed(minus(after, round.margin));
  const rounds = linear(loop.rounds);
  if (round.isEquality || !after || !divisor || spare === undefined || spare < 0n || !rounds) return undefined;
  const dividend = offset(rest, -spare);
  if (!holdsOnEntry(loop, dividend) || !holdsOnEntry(loop, minus(rounds, dividend))) return undefined;
  // Once the test has failed it must fail again, as it does if the rest stays or becomes 0.
  const stays = isSame(round.failed(name), rest);
  if (!stays && (isKept || !isSame(round.failed(name), fixed(0n)))) return undefined;

  const byQuotient = new Map<string, bigint>();
  const byRemainder = new Map(stays ? [[name, spare]] : []);
  for (const other of round.changed.filter((each) => each !== name)) {
    const gain = gainOf(round, other);
    const value = round.passed(other);
    const above = value && isSame(round.failed(other), unknown(other)) ? valueIfFixed(minus(value, after)) : undefined;
    if (gain !== undefined) byQuotient.set(other, gain);
    // A copy of the rest has to be one before the first round too, since no round may pass.
    else if (above !== undefined && spare + above >= 0n && areEqualOnEntry(loop, unknown(other), offset(rest, above)))
      byRemainder.set(other, spare + above);
    else return undefined;
  }
  const whole = areEqualOnEntry(loop, rounds, dividend)
    ? loop.rounds
    : binary("subtract", variable(name), constant(spare));
  return { dividend: whole, divisor, atZero: { quotient: loop.rounds, remainder: whole }, byQuotient, byRemainder };
}

/** `if (++count >= divisor) count = 0`, from 0. The rounds are the dividend. */
function countingUp(loop: CountedLoop, round: Round, name: string): Division | undefined {
  const next = offset(unknown(name), 1n);
  const divisor = divisorOf(loop, minus(next, round.margin));
  const wraps = isSame(round.passed(name), fixed(0n)) && isSame(round.failed(name), next);
  if (!divisor || !wraps || !areEqualOnEntry(loop, unknown(name), fixed(0n))) return undefined;
  const byQuotient = new Map<string, bigint>();
  for (const other of round.changed.filter((each) => each !== name)) {
    const gain = gainOf(round, other);
    if (gain === undefined) return undefined;
    byQuotient.set(other, gain);
  }
  // A count that has risen is never equal to 0, and always at least 0.
  const atZero = round.isEquality
    ? { quotient: ZERO, remainder: loop.rounds }
    : { quotient: loop.rounds, remainder: ZERO };
  return { dividend: loop.rounds, divisor, atZero, byQuotient, byRemainder: new Map([[name, 0n]]) };
}

/** The constant that a variable gains in a round that passes, if the other rounds leave it alone. */
function gainOf({ passed, failed }: Round, name: string): bigint | undefined {
  const value = passed(name);
  const gain = value && isSame(failed(name), unknown(name)) ? valueIfFixed(minus(value, unknown(name))) : undefined;
  return gain !== undefined && gain >= 0n ? gain : undefined;
}

/** A constant above 0, or a variable that the loop leaves alone. */
function divisorOf(loop: CountedLoop, form: Linear): Expression | undefined {
  const [name] = unknownsOf(form);
  if (name === undefined) return form.size > 0 && isNeverNegative(form) ? constant(form.get("") ?? 0n) : undefined;
  const fits = isSame(form, unknown(name)) && loop.isInvariant(variable(name));
  return fits ? variable(name) : undefined;
}

/** Nothing, unless a round only assigns, and has one test besides the loop's own. */
function waysThrough(program: Program, { head, inside, blocks }: CountedLoop): Way[] {
  const follow = (start: number, before: ReadonlyMap<string, Expression>, test?: Condition): Way[] => {
    const values = new Map(before);
    const now = (value: Expression): Expression => substitute(value, (name) => values.get(name) ?? variable(name));
    const isPlain = (value: Expression): boolean =>
      !readsMemory(value) && !canFail(value, program) && sizeOf(value) <= LARGEST_VALUE;
    for (let block = start, length = 0; block !== head; length++) {
      if (!blocks.has(block) || length > MOST_BLOCKS) return [];
      const { statements, terminator } = at(program.blocks, block);
      for (const statement of statements) {
        if (statement.kind !== "assign" || statement.target.kind === "cell") return [];
        const value = now(statement.value);
        if (!isPlain(value)) return [];
        values.set(statement.target.name, value);
      }
      if (terminator.kind === "jump") block = terminator.target;
      else if (terminator.kind !== "branch" || test) return [];
      else {
        const { left, relation, right } = terminator.condition;
        return successors(terminator).flatMap((next, side) => {
          const outcome = { left: now(left), relation: side === 0 ? relation : NEGATED[relation], right: now(right) };
          return follow(next, values, simplifyCondition(outcome, program));
        });
      }
    }
    return test ? [{ test, values }] : [];
  };
  return at(program.blocks, head).statements.length === 0 ? follow(inside, new Map()) : [];
}

/** The ways to read a test as `margin >= 0`. An equality is either of two. */
function marginsOf({ left, relation, right }: Condition): Linear[] {
  const a = linear(left);
  const b = linear(right);
  if (!a || !b || relation === "!=") return [];
  if (relation === "==") return [minus(a, b), minus(b, a)];
  const difference = relation.startsWith(">") ? minus(a, b) : minus(b, a);
  return [relation.endsWith("=") ? difference : offset(difference, -1n)];
}

/** A difference that stops at 0 is linear only where `known >= 0` tells whether it does. */
function linear(value: Expression, known = fixed(0n), formOf: (name: string) => Linear = unknown): Linear | undefined {
  if (value.kind === "variable") return formOf(value.name);
  const whole = wholeConstant(value);
  if (value.kind !== "binary") return whole === undefined ? undefined : fixed(whole);
  const left = linear(value.left, known, formOf);
  const right = linear(value.right, known, formOf);
  if (!left || !right) return undefined;
  if (value.operator === "add") return plus(left, right);
  const difference = minus(left, right);
  if (value.operator === "subtract") return difference;
  if (value.operator !== "monus") return undefined;
  if (isNeverNegative(minus(difference, known))) return difference;
  return isNeverNegative(scaled(plus(difference, known), -1n)) ? fixed(0n) : undefined;
}

const isSame = (form: Linear | undefined, other: Linear): boolean =>
  form !== undefined && minus(form, other).size === 0;

/** Whether `form >= 0` whenever the loop is entered. */
function holdsOnEntry({ entries }: CountedLoop, form: Linear): boolean {
  const formOf = (facts: Facts, name: string): Linear => {
    const use = variable(name);
    const value = facts.constant(use);
    const definition = facts.definitionOf(use);
    if (value !== undefined) return fixed(value);
    return (definition !== use && linear(definition, fixed(0n), (other) => formOf(facts, other))) || unknown(name);
  };
  return entries.every((facts) => isNeverNegative(substituteForms(form, (name) => formOf(facts, name))));
}

const areEqualOnEntry = (loop: CountedLoop, first: Linear, second: Linear): boolean =>
  holdsOnEntry(loop, minus(first, second)) && holdsOnEntry(loop, minus(second, first));
