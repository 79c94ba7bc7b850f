/**
 * Finds out how often a `while` can go round, by a variant: a linear form over the variables that is above 0 in each
 * round and that each round lowers. Its value on entry is then a bound.
 */
import { binary, constant, ONE, variable, ZERO } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { assignedIn, flatten, readBy, type PlainBody, type While } from "../structure/plain.js";
import { comparedIn, Explorer, pairsOf, type Visit } from "./explore.js";
import { fixed, keyOf, minus, offset, plus, scaled, unknown, type Linear } from "./linear.js";
import { knowing, OutOfWork, Reasoner, valueIn, type State } from "./states.js";

export interface Bound {
  /** To be evaluated just before the loop. */
  readonly rounds: Expression;
  /** Whether the loop always makes just so many rounds. */
  readonly isExact: boolean;
}

export interface Start {
  readonly inputs: readonly string[];
  /** Holds every input. */
  readonly range: Range;
}

/** `budget` limits the work, in about the number of inequalities handled. The loops that it does not reach get no bound. */
export function findBounds(
  body: PlainBody,
  { inputs, range }: Start,
  budget: number,
): { bounds: Map<While, Bound>; isComplete: boolean } {
  const reasoner = new Reasoner(budget);
  const explorer = new Explorer(reasoner);
  const values = new Map(inputs.map((name) => [name, reasoner.fresh()]));
  const limits = [...values.values()].flatMap((value) => [
    offset(value, -(range.low ?? 0n)),
    ...(range.high === undefined ? [] : [minus(fixed(range.high), value)]),
  ]);
  const loopsOf = body.map((statement) => flatten([statement]).filter((each) => each.kind === "while"));
  const bounds = new Map<While, Bound>();
  let states: readonly State[] = [knowing({ values, facts: [] }, ...limits)];
  try {
    for (const [index, statement] of body.slice(0, loopsOf.findLastIndex(({ length }) => length > 0) + 1).entries()) {
      const visits: Visit[] = [];
      states = explorer.run([statement], states, visits);
      for (const loop of loopsOf[index] ?? []) {
        const bound = boundOf(
          loop,
          visits.filter((visit) => visit.loop === loop),
          reasoner,
        );
        if (bound) bounds.set(loop, bound);
      }
    }
    return { bounds, isComplete: true };
  } catch (error) {
    if (error instanceof OutOfWork) return { bounds, isComplete: false };
    throw error;
  }
}

function boundOf(loop: While, visits: readonly Visit[], reasoner: Reasoner): Bound | undefined {
  const cases = visits.map((visit) => ({
    ...visit,
    goingOn: visit.afterRound.flatMap((state) => reasoner.assume(state, loop.test)),
  }));
  let best: Bound | undefined;
  let isTight = false;
  for (const variant of guessVariants(loop)) {
    /** Whether a form, in the variant's values before the round and in the state, is never negative in these states. */
    const always = (
      part: "entering" | "leaving" | "afterRound" | "goingOn",
      form: (before: Linear, now: Linear) => Linear,
    ): boolean =>
      cases.every((each) =>
        each[part].every((state) => reasoner.shows(state, form(valueIn(each.head, variant), valueIn(state, variant)))),
      );
    const falls = (before: Linear, now: Linear): Linear => offset(minus(before, now), -1n);
    const isPositive = (before: Linear): Linear => offset(before, -1n);
    if (!always("goingOn", falls) || !always("goingOn", isPositive)) continue;

    const rounds = expressionOf(variant);
    // Otherwise the last round, after which the test fails, may find the variant at 0.
    if (!always("entering", isPositive)) best ??= { rounds: binary("add", rounds, ONE), isExact: false };
    else if (
      always("leaving", (before) => scaled(before, -1n)) &&
      always("afterRound", falls) &&
      always("afterRound", (before, now) => scaled(falls(before, now), -1n))
    )
      return { rounds, isExact: true };
    else if (!isTight) {
      best = { rounds, isExact: false };
      isTight = true;
    }
  }
  return best;
}

const MOST_COMBINED = 8;

/** What the loop compares, and then the variables that its tests read, alone and in pairs. */
function guessVariants(loop: While): Linear[] {
  const changed = assignedIn(loop.body);
  const steering = flatten([loop]).flatMap((statement) => (statement.kind === "assign" ? [] : readBy(statement)));
  const all = [...new Set([...steering, ...flatten(loop.body).flatMap(readBy)])].slice(0, MOST_COMBINED).map(unknown);
  const combined = pairsOf(all).flatMap(([a, b]) => [minus(a, b), minus(b, a), plus(a, b)]);
  const limits = comparedIn(loop).flatMap((form) => ((form.get("") ?? 0n) > 0n ? [fixed(form.get("") ?? 0n)] : []));
  const distances = limits.flatMap((limit) => all.map((each) => minus(limit, each)));
  const guesses = [...comparedIn(loop), ...all, ...combined, ...distances]
    .filter((form) => [...form.keys()].some((name) => changed.has(name)))
    .flatMap((form) => [form, offset(form, 1n)]);
  return [fixed(1n), ...new Map(guesses.map((form) => [keyOf(form), form])).values()];
}

/** The form, or 0 where it is negative. */
function expressionOf(form: Linear): Expression {
  const termsOf = (sign: bigint): Expression[] =>
    [...form]
      .filter(([, coefficient]) => coefficient * sign > 0n)
      .sort(([first], [second]) => Number(first === "") - Number(second === ""))
      .map(([name, coefficient]) => {
        const size = constant(coefficient * sign);
        return name === "" ? size : coefficient === sign ? variable(name) : binary("multiply", variable(name), size);
      });
  const [first = ZERO, ...others] = termsOf(1n);
  const sum = others.reduce((left, right) => binary("add", left, right), first);
  return termsOf(-1n).reduce((left, right) => binary("monus", left, right), sum);
}
