/** Guesses what a loop needs to be true at its head, from the states seen there and from variations of them. */
import type { Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { Random } from "../../test/random.js";
import { Equations } from "../guess/equations.js";
import { bounds, classesOf, congruences, equation, flags, orderings } from "../guess/templates.js";
import { evaluator, UNDEFINED, type Valuation } from "../logic/evaluate.js";
import { digits, power } from "../logic/functions.js";
import {
  all,
  atMost,
  equal,
  isNatural,
  isZero,
  not,
  number,
  ONE,
  shifted,
  times,
  TRUE,
  TWO,
  valueOf,
  whole,
  type Term,
} from "../logic/term.js";
import { comparisonsIn, substitute, subterms } from "../logic/walk.js";
import type { Loop } from "../system/loops.js";
import { marginsOf } from "./counting.js";

const VARIATIONS = 500;
const SMALL = 64n;
const MOST_TESTS = 24;

/** A state, the facts that fail in it, and those that fail after a round from it. */
interface Trial {
  readonly state: Valuation;
  readonly before: readonly Term[];
  readonly after: readonly Term[];
}

export class Conditions {
  /** All that was seen to hold, and that no round was seen to break. */
  readonly facts: readonly Term[];
  private readonly trials: readonly Trial[];

  constructor(loop: Loop, seen: readonly Valuation[], constants: readonly bigint[]) {
    const { guard, updates } = loop.stay;
    const candidates = factsOf(loop, seen, constants);
    const values = evaluator([guard, ...candidates, ...substitute(candidates, updates)]);
    this.trials = [...seen, ...variationsOf(seen, loop.reads)].map((state) => {
      const [stays, ...holds] = values(state);
      const after = stays ? candidates.filter((_, index) => !holds[candidates.length + index]) : [];
      return { state, before: candidates.filter((_, index) => !holds[index]), after };
    });
    this.facts = [...this.unbroken(candidates)];
  }

  /** States in which all the facts hold. */
  get states(): Valuation[] {
    return this.within(new Set(this.facts)).map(({ state }) => state);
  }

  /** As few of the facts as seem to imply the claims, or nothing if not even all do. */
  needed(claims: readonly Term[], isKept: (fact: Term) => boolean): Term[] | undefined {
    const values = evaluator([all(claims), ...subterms(claims).filter(({ kind }) => kind === "call")]);
    let facts = new Set(this.facts);
    const allowed = new Set(this.within(facts));
    const breaks = (trial: Trial): boolean => {
      const [holds, ...calls] = values(trial.state);
      // Where all the facts hold, a value that is not computed is only too large.
      return !holds && !(allowed.has(trial) && calls.includes(UNDEFINED));
    };
    const broken = new Set(this.trials.filter(breaks));
    const suffice = (some: ReadonlySet<Term>): boolean => !this.within(some).some((trial) => broken.has(trial));
    if (!suffice(facts)) return undefined;
    for (const fact of this.facts.toReversed().filter((each) => !isKept(each))) {
      const fewer = this.unbroken([...facts].filter((each) => each !== fact));
      if (suffice(fewer)) facts = fewer;
    }
    return [...facts];
  }

  /** Gives up each fact that a round breaks, until none does. */
  private unbroken(candidates: readonly Term[]): Set<Term> {
    const facts = new Set(candidates);
    for (let size = -1; size !== facts.size;) {
      size = facts.size;
      for (const { after } of this.within(facts)) for (const fact of after) facts.delete(fact);
    }
    return facts;
  }

  private within(facts: ReadonlySet<Term>): Trial[] {
    return this.trials.filter(({ before }) => !before.some((fact) => facts.has(fact)));
  }
}

/** Those that the rest of a proof can show most easily come first. */
function factsOf({ reads, stay }: Loop, seen: readonly Valuation[], constants: readonly bigint[]): Term[] {
  const variables = reads.map(whole);
  const points = seen.map(evaluator(variables)) as Exact[][];
  const columns = variables.map((term, index) => ({ term, values: points.map((point) => at(point, index)) }));
  const varying = classesOf(columns).map((alike) => at(alike, 0));
  const equations = new Equations(1 + variables.length);
  for (const point of points) equations.admit([1n, ...point]);
  const landmarks = new Set([0n, 1n, ...constants].flatMap((value) => [value - 1n, value]));
  const margins = marginsOf(stay.guard).slice(0, MOST_TESTS);
  const tests = comparisonsIn([stay.guard]);
  // What is halved again and again without a remainder was doubled before.
  const halved = subterms([...stay.updates.values()])
    .filter(({ kind, parts }) => kind === "floor" && valueOf(at(parts, 1)) === 2n && at(parts, 0).kind === "symbol")
    .map(({ parts }) => at(parts, 0));
  const doubled = halved.flatMap((value) =>
    [...variables.filter((each) => each !== value), ...[1n, ...constants].map(number)].map((unit) =>
      equal(value, times(unit, power(TWO, shifted(digits(TWO, unit, value), -1n)))),
    ),
  );
  const candidates = [
    ...new Set([
      ...variables.map(isNatural),
      ...variables.map((variable) => atMost(ONE, variable)),
      ...variables.map(isZero),
      ...bounds(varying, landmarks),
      ...[1n, 0n].flatMap((slack) => margins.map((margin) => isNatural(shifted(margin, slack)))),
      ...orderings(varying),
      ...equations.rows.map((row) => equation(row, variables)),
      ...tests.slice(0, MOST_TESTS).flatMap((test) => [test, not(test)]),
      ...varying.filter(({ term }) => margins.includes(term)).flatMap((flag) => flags(flag, columns)),
      ...congruences(varying),
      ...doubled,
    ]),
  ];
  const rows = seen.map(evaluator(candidates));
  return candidates.filter((fact, index) => fact !== TRUE && rows.every((row) => row[index]));
}

/** Each differs from a state that was seen in a variable or a few. That breaks ties that only the program's start made. */
function variationsOf(seen: readonly Valuation[], names: readonly string[]): Valuation[] {
  const random = new Random(1);
  return Array.from({ length: VARIATIONS }, () => {
    const state = new Map(random.pick(seen));
    const near = (name: string): bigint => ((state.get(name) as bigint) % SMALL) + BigInt(random.below(5) - 2);
    for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) {
      const name = random.pick(names);
      const small = BigInt(random.below(random.pick([4, 14])) - 1);
      state.set(name, random.pick([small, small, near(name), near(random.pick(names))]));
    }
    return state;
  });
}
