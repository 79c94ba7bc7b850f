/** Summaries that are found by running a loop alone, and fitting shapes to the results. */
import { absolute, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { groupBy } from "../group-by.js";
import { isHuge } from "../guess/profile.js";
import { evaluator, type Valuation } from "../logic/evaluate.js";
import {
  below,
  floor,
  implies,
  and,
  isNatural,
  isPositive,
  isZero,
  number,
  plus,
  shifted,
  sum,
  whole,
  type Term,
} from "../logic/term.js";
import { after, subterms, symbolsIn } from "../logic/walk.js";
import type { Loop } from "../system/loops.js";
import { obligations, pinnedBy, type Summary } from "../system/summary.js";
import { combination, multiplied, residueOf, type Residues } from "./combination.js";
import { Conditions } from "./conditions.js";
import { marginsOf, randomStates, withoutIdleClamps } from "./counting.js";
import { resultShapes, roundCounts, type Parts } from "./shapes.js";

const MOST_VARIABLES = 14;
const MOST_TERMS = 600;
const MOST_SEEN = 150;
const FEW_SEEN = 20;
const MOST_RUNS = 110;
const LONGEST_RUN = 60;
const MOST_CONSTANTS = 4;

/** The loop from one state to its end. */
interface Run {
  readonly state: Valuation;
  readonly rounds: bigint;
  /** In the order of the updates with which it is left. */
  readonly results: readonly bigint[];
}

/** `visits` are states at the loop's head in runs of the whole program. The summaries differ in what they take for granted. */
export function* fittedSummaries(loop: Loop, visits: readonly Valuation[], natural: boolean): Generator<Summary> {
  const { stay, leave, reads } = loop;
  const terms = subterms([stay.guard, ...stay.updates.values()]);
  if (reads.length === 0 || reads.length > MOST_VARIABLES || terms.length > MOST_TERMS) return;
  if (visits.some((state) => reads.some((name) => typeof state.get(name) !== "bigint"))) return;
  const seen = spread(distinct(visits.length > 0 ? visits : randomStates(reads, true), reads), MOST_SEEN);
  const canGoOn = evaluator([stay.guard, leave.guard]);
  if (!seen.every((state) => canGoOn(state).includes(true))) return;
  // Where the program always gives the loop the same few numbers, too many shapes would fit.
  const wider = seen.length < FEW_SEEN ? [[...seen, ...withOtherNumbers(loop, seen)]] : [];
  for (const states of [...wider, seen])
    yield* summariesUnder(new Conditions(loop, states, constantsIn(terms)), loop, natural);
}

/** The states with larger values for the variables that the loop does not change, 0 and 1 apart. */
function withOtherNumbers({ reads, stay }: Loop, states: readonly Valuation[]): Valuation[] {
  const fixed = reads.filter((name) => !stay.updates.has(name));
  return states.flatMap((state) =>
    fixed.flatMap((name) => {
      const value = state.get(name) as bigint;
      return value > 1n
        ? [value + 1n, 5n * value + 2n, 40n * value].map((other) => new Map(state).set(name, other))
        : [];
    }),
  );
}

function* summariesUnder(conditions: Conditions, loop: Loop, natural: boolean): Generator<Summary> {
  const { reads } = loop;
  const runs = runsFrom(loop, distinct(conditions.states, reads));
  const guess = runs.length > 0 ? fit(loop, conditions.facts, runs) : undefined;
  if (!guess) return;
  const signs = new Set(reads.map((name) => isNatural(whole(name))));
  const claims = [...obligations(loop, guess), ...domainsIn([guess.measure, ...guess.results.values()], loop)];
  const fewest = conditions.needed(claims, (fact) => natural && signs.has(fact));
  if (!fewest) return;
  const withSigns = conditions.needed(claims, (fact) => signs.has(fact)) ?? fewest;
  for (const [facts] of groupBy([fewest, withSigns, conditions.facts], ({ length }) => length).values())
    if (facts) yield { ...guess, facts };
}

/** The solver knows these only within their domains, whatever value a run gives them elsewhere. */
function domainsIn(terms: readonly Term[], { exit }: Loop): Term[] {
  const parts = subterms(terms);
  return parts.flatMap((term) => {
    const [a, b] = term.parts as [Term, Term];
    if (term.kind === "floor")
      return exit !== undefined && b.kind === "symbol" && !parts.includes(isZero(b)) ? [isPositive(b)] : [];
    if (term.kind !== "call") return [];
    if (term.name === "binaryPlaces") return [isNatural(a), below(a, b)];
    return term.name === "gcd" ? [isNatural(a), isNatural(b)] : [];
  });
}

const distinct = (states: readonly Valuation[], names: readonly string[]): Valuation[] =>
  [...groupBy(states, (state) => names.map((name) => state.get(name) as bigint).join()).values()].map((alike) =>
    at(alike, 0),
  );

const spread = <Item>(items: readonly Item[], most: number): Item[] =>
  items.length <= most
    ? [...items]
    : Array.from({ length: most }, (_, index) => at(items, Math.floor((index * items.length) / most)));

function constantsIn(terms: readonly Term[]): bigint[] {
  const numbers = terms.flatMap((term): Exact[] => (term.kind === "sum" ? [term.offset, ...term.factors] : []));
  const sizes = numbers.filter((each) => typeof each === "bigint").map(absolute);
  return [...new Set([2n, ...sizes.filter((size) => size > 1n)])].slice(0, MOST_CONSTANTS);
}

function runsFrom({ stay, leave }: Loop, states: readonly Valuation[]): Run[] {
  const names = [...stay.updates.keys()];
  const round = evaluator([stay.guard, ...stay.updates.values()]);
  const end = evaluator([leave.guard, ...leave.updates.values()]);
  const runFrom = (state: Valuation): Run[] => {
    const current = new Map(state);
    for (let rounds = 0n; rounds < LONGEST_RUN; rounds++) {
      const [stays, ...values] = round(current);
      if (!stays) {
        const [leaves, ...results] = end(current);
        return leaves ? [{ state, rounds, results: results as bigint[] }] : [];
      }
      if ((values as bigint[]).some(isHuge)) break;
      names.forEach((name, index) => current.set(name, at(values, index)));
    }
    return [];
  };
  return spread(spread(states, MOST_RUNS * 1.5).flatMap(runFrom), MOST_RUNS);
}

function fit(loop: Loop, facts: readonly Term[], runs: readonly Run[]): Omit<Summary, "facts"> | undefined {
  const states = runs.map(({ state }) => state);
  const partsFor = (values: readonly Term[]): Parts => partsOf(loop, facts, values, states);
  const rounds = fitRounds(partsFor([]), runs);
  const measure = rounds ?? fitMeasure(loop, partsFor([]), states);
  if (!measure) return undefined;
  const columnOf = columns(states);
  const results = new Map<string, Term>();
  for (const [index, [name, value]] of [...loop.leave.updates].entries()) {
    const target = runs.map((run) => residueOf(at(run.results, index)));
    const result = fitResult(partsFor([value]), rounds, target, columnOf);
    if (!result) return undefined;
    results.set(name, withoutIdleClamps(result, states));
  }
  return { results, measure };
}

/** Only what can bear on the values, or on the number of rounds. */
function partsOf({ stay }: Loop, facts: readonly Term[], values: readonly Term[], states: readonly Valuation[]): Parts {
  const pinned = pinnedBy(facts);
  const next = (name: string): Term => after(stay.updates.get(name) ?? whole(name), pinned);
  const guard = after(stay.guard, pinned);
  const names = new Set(symbolsIn([guard, ...values]).filter((name) => !pinned.has(name)));
  for (const name of names) for (const other of symbolsIn([next(name)])) names.add(other);
  const isUnchanged = (name: string): boolean =>
    states.map(evaluator([guard, whole(name), next(name)])).every(([stays, a, b]) => !stays || a === b);
  const constants = constantsIn(subterms([guard, ...[...names].map(next)]));
  return {
    variables: [...names].map(whole),
    fixed: [...constants.map(number), ...[...names].filter(isUnchanged).map(whole)],
    margins: marginsOf(guard),
  };
}

function fitRounds(parts: Parts, runs: readonly Run[]): Term | undefined {
  for (const count of roundCounts(parts)) {
    const value = evaluator([count]);
    const offsetIn = ({ state, rounds }: Run): bigint => rounds - (value(state)[0] as bigint);
    const offset = offsetIn(at(runs, 0));
    if (runs.every((run) => offsetIn(run) === offset))
      return withoutIdleClamps(
        shifted(count, offset),
        runs.map(({ state }) => state),
      );
  }
  return undefined;
}

function fitMeasure({ stay }: Loop, { variables, margins }: Parts, states: readonly Valuation[]): Term | undefined {
  const sums = variables.flatMap((a, index) => variables.slice(0, index).map((b) => plus(a, b)));
  return [...variables, ...margins, ...sums].find((measure) => {
    const falls = evaluator([
      implies(stay.guard, and(isNatural(measure), below(after(measure, stay.updates), measure))),
    ]);
    return states.every((state) => falls(state)[0]);
  });
}

function fitResult(
  parts: Parts,
  rounds: Term | undefined,
  target: Residues,
  columnOf: (term: Term) => Residues,
): Term | undefined {
  for (const shape of resultShapes(parts, rounds)) {
    const terms = [number(1n), ...parts.variables, ...shape];
    const found = combination(terms.map(columnOf), target);
    if (found)
      return floor(sum(found.factors.map((factor, index) => [factor, at(terms, index)])), number(found.denominator));
  }
  return undefined;
}

/** The values of a term in the states. */
function columns(states: readonly Valuation[]): (term: Term) => Residues {
  const known = new Map<Term, Residues>();
  const columnOf = (term: Term): Residues => {
    const column =
      known.get(term) ??
      (term.kind === "times"
        ? multiplied(columnOf(at(term.parts, 0)), columnOf(at(term.parts, 1)))
        : states.map(evaluator([term])).map(([value]) => residueOf(value as bigint)));
    known.set(term, column);
    return column;
  };
  return columnOf;
}
