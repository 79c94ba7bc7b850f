/** Summaries that can be read off the formula of one round: each variable gains the same each time, or is set afresh. */
import { at } from "../../../model/walk.js";
import { Random } from "../../test/random.js";
import { evaluator, type Valuation } from "../logic/evaluate.js";
import { all, choose, floor, implies, isNatural, isZero, lesser, minus, number, plus } from "../logic/term.js";
import { positivePart, scaled, shifted, times, valueOf, whole, type Term } from "../logic/term.js";
import { after, comparisonsIn, marginOf, symbolsIn, transform, type Updates } from "../logic/walk.js";
import type { Loop, Way } from "../system/loops.js";
import { obligations, type Summary } from "../system/summary.js";

const STATES = 120;
const MOST_PAIRED = 8;
const MOST_OFFERED = 6;

/** Offers only those that some random states bear out. The loop must be one without an exit. */
export function* countingSummaries(loop: Loop, natural: boolean): Generator<Summary> {
  const { stay, reads } = loop;
  const signs = natural ? reads.map((name) => isNatural(whole(name))) : [];
  const gains = gainsOf(stay.updates);
  const counts = countsOf(stay, gains);
  const guesses = [
    ...counts.map(({ rounds }) => ({
      facts: signs,
      measure: rounds,
      results: stateAfter(rounds, stay.updates, gains),
    })),
    ...counts.map(({ rounds, bounds }) => ({
      facts: [...new Set([...signs, ...bounds])],
      measure: rounds,
      results: stateAfter(rounds, stay.updates, gains),
    })),
  ];
  const states = randomStates(reads, natural);
  const stays = evaluator([stay.guard]);
  const goesRound = (state: Valuation): boolean => stays(state)[0] === true;
  let offered = 0;
  for (const { facts, measure, results } of guesses) {
    if (!results) continue;
    const given = all(facts);
    const applies = evaluator([given]);
    const within = states.filter((state) => applies(state)[0]);
    // A bound that only holds where there is no round would summarise nothing.
    if (states.some(goesRound) && !within.some(goesRound)) continue;
    const claims = evaluator([
      all([implies(stay.guard, after(given, stay.updates)), ...obligations(loop, { results, measure })]),
    ]);
    if (!within.every((state) => claims(state)[0])) continue;
    const plain = (term: Term): Term => withoutIdleClamps(term, within);
    yield { facts, measure, results: new Map([...results].map(([name, value]) => [name, plain(value)])) };
    yield { facts, measure, results };
    if (++offered === MOST_OFFERED) return;
  }
}

export function randomStates(names: readonly string[], natural: boolean): Valuation[] {
  const random = new Random(1);
  const value = (): bigint =>
    BigInt(random.below(random.pick([2, 5, 12, 40])) * (natural || random.below(4) > 0 ? 1 : -1));
  return Array.from({ length: STATES }, () => new Map(names.map((name) => [name, value()])));
}

const isClamp = (term: Term): boolean => term.kind === "choose" && term === positivePart(at(term.parts, 1));

/** The term without those stops at 0 that none of the states needs. */
export function withoutIdleClamps(term: Term, states: readonly Valuation[]): Term {
  const isIdle = (clamp: Term): boolean => states.map(evaluator([at(clamp.parts, 0)])).every(([holds]) => holds);
  return at(
    transform([term], (part) => (isClamp(part) && isIdle(part) ? at(part.parts, 1) : part)),
    0,
  );
}

const unclamped = (term: Term): Term => withoutIdleClamps(term, []);

/** By how much each comparison in the guard holds or fails, both ways round. */
export function marginsOf(guard: Term): Term[] {
  const margins = comparisonsIn([guard]).map(marginOf).map(unclamped);
  return [...new Set(margins.flatMap((each) => [each, scaled(-1n, each)]))];
}

/** What each round adds to the variables for which that is always the same. */
function gainsOf(updates: Updates): Updates {
  const gains = [...updates].map(([name, value]) => [name, minus(unclamped(value), whole(name))] as const);
  return new Map(gains.filter(([, gain]) => !symbolsIn([gain]).some((name) => updates.has(name))));
}

function stateAfter(rounds: Term, updates: Updates, gains: Updates): Updates | undefined {
  const counted = (count: Term): Updates =>
    new Map(
      [...gains].map(([name, gain]) => {
        const value = plus(whole(name), times(count, gain));
        return [name, updates.get(name) === plus(whole(name), gain) ? value : positivePart(value)];
      }),
    );
  // Any other variable must be set afresh in each round, as an accumulator is.
  const fresh = [...updates].filter(([name]) => !gains.has(name));
  if (symbolsIn(fresh.map(([, value]) => value)).some((name) => updates.has(name) && !gains.has(name)))
    return undefined;
  const before = counted(shifted(rounds, -1n));
  return new Map([
    ...counted(rounds),
    ...fresh.map(([name, value]) => [name, choose(isZero(rounds), whole(name), after(value, before))] as const),
  ]);
}

/** A guess at the number of rounds, and the bounds that it may need. */
interface Count {
  readonly rounds: Term;
  readonly bounds: readonly Term[];
}

/** The loop ends when a margin that shrinks steadily is used up, or the first of two. */
function countsOf({ guard }: Way, gains: Updates): Count[] {
  const steady = new Map([...gains].map(([name, gain]) => [name, plus(whole(name), gain)]));
  const single = marginsOf(guard).flatMap((margin) => {
    const loss = valueOf(minus(margin, after(margin, steady)));
    if (typeof loss !== "bigint" || loss <= 0n) return [];
    return [...new Set([loss - 1n, loss, 0n])].map((slack) => ({
      rounds: floor(positivePart(shifted(margin, slack)), number(loss)),
      bounds: [isNatural(margin)],
    }));
  });
  const paired = single.slice(0, MOST_PAIRED);
  const pairs = paired.flatMap((second, index) =>
    paired.slice(0, index).map((first) => ({
      rounds: lesser(first.rounds, second.rounds),
      bounds: [...first.bounds, ...second.bounds],
    })),
  );
  return [...single, ...pairs];
}
