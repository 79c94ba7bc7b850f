/** Guesses from runs which loops follow a known algorithm, and which variable plays which part in it. */
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import { analyseLiveness, type Liveness } from "../../../passes/analysis/liveness.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import { formatExact, type Exact } from "../../../model/number.js";
import { at, successors } from "../../../model/walk.js";
import { evaluator, type Valuation } from "../logic/evaluate.js";
import type { Oracle } from "../logic/oracle.js";
import { number, whole, type Term } from "../logic/term.js";
import type { Updates } from "../logic/walk.js";
import { euclid, longDivision, type Algorithm } from "../system/algorithms.js";
import { usersTape, type Ground } from "../system/input.js";
import { stretchOf, withoutStretch, type Fit, type Stretch } from "../system/routines.js";
import type { Shortened } from "../system/shortcuts.js";
import { episodesOf, type Episode } from "./episodes.js";

/** Algorithms with the same number of loops. `values` are what the variables hold when the first is entered. */
export interface Family {
  readonly loops: number;
  candidates(first: Term, second: Term, values: readonly Term[]): Algorithm[];
}

export const DIVISIONS: Family = {
  loops: 2,
  candidates: (dividend, divisor, values) =>
    (["doubling", "halving"] as const).map((way) => longDivision(dividend, divisor, [number(1n), ...values], way)),
};

export const REDUCTIONS: Family = { loops: 1, candidates: (first, second) => [euclid(first, second)] };

const LARGEST_BODY = 200;
const MOST_MENTIONED = 16;

export interface Setting {
  readonly ground: Ground;
  readonly inputs: readonly (readonly bigint[])[];
  readonly oracle: Oracle;
}

/** The program with each routine of the family replaced by its result. */
export function shortenRoutines(loaded: Loaded, start: Shortened, family: Family, setting: Setting): Shortened {
  const { ground, inputs, oracle } = setting;
  const liveness = analyseLiveness(loaded.program);
  let shortened = start;
  for (const [heads, episodes] of episodesOf(loaded, start, family.loops, ground, inputs)) {
    oracle.checkClock();
    const exit = exitOf(start, at(heads, heads.length - 1));
    const stretch = exit === undefined ? undefined : stretchOf(start, [...heads, exit], usersTape(ground.space));
    if (!stretch || stretch.mentioned.length > MOST_MENTIONED) continue;
    for (const fit of fitsOf(stretch, heads, episodes, family, liveness)) {
      const shorter = withoutStretch(shortened, stretch, fit, liveness, oracle);
      if (!shorter) continue;
      shortened = shorter;
      break;
    }
  }
  return shortened;
}

/** Where a loop leads. If it has several exits, all but one must be unreachable, so the first is tried. */
function exitOf({ skeleton: { blocks } }: Shortened, head: number): number | undefined {
  const body = cyclesOf(blocks).bodyOf(head, LARGEST_BODY);
  return [...(body ?? [])]
    .flatMap((block) => successors(at(blocks, block).terminator))
    .find((next) => !body?.has(next));
}

function* fitsOf(
  { mentioned }: Stretch,
  heads: readonly number[],
  episodes: readonly Episode[],
  family: Family,
  liveness: Liveness,
): Generator<Fit> {
  const live = heads.map((head) => mentioned.filter((name) => liveness.before(head).has(name)));
  const entries = episodes.map((episode) => at(at(episode, 0), 0));
  const symbols = at(live, 0).map(whole);
  const values = [...new Set(rolesOf(at(live, 0), entries, symbols, entries).values())];
  const pairs = values.flatMap((first) => values.map((second) => [first, second] as const));
  for (const algorithm of pairs.flatMap(([first, second]) => family.candidates(first, second, values))) {
    const runs = shadows(algorithm, episodes);
    if (!runs) continue;
    const terms = [...values, ...[...algorithm.start.keys()].map(whole)];
    const statesAt = (loop: number, from: readonly Episode[]): Valuation[] => from.flatMap((each) => at(each, loop));
    const roles = live.map((names, loop) => rolesOf(names, statesAt(loop, episodes), terms, statesAt(loop, runs)));
    yield { algorithm, roles };
  }
}

/** For each variable, a constant or the first of the terms that always has its value in the matching `shadow` state. */
function rolesOf(
  names: readonly string[],
  states: readonly Valuation[],
  terms: readonly Term[],
  shadow: readonly Valuation[],
): Updates {
  const rows = shadow.map(evaluator(terms));
  const columns = terms.map((_, index) => rows.map((row) => formatExact(at(row, index) as Exact)).join());
  return new Map(
    names.flatMap((name): [string, Term][] => {
      const seen = states.map((state) => (state.get(name) ?? 0n) as Exact);
      const role = seen.every((value) => value === seen[0])
        ? number(at(seen, 0))
        : terms[columns.indexOf(seen.map(formatExact).join())];
      return role ? [[name, role]] : [];
    }),
  );
}

/** The algorithm's own runs from the start of each episode, if its loops go round just as often. */
function shadows({ requires, start, loops }: Algorithm, episodes: readonly Episode[]): Episode[] | undefined {
  const applying = (updates: Updates): ((state: Valuation) => Valuation) => {
    const names = [...updates.keys()];
    const values = evaluator([...updates.values()]);
    return (state) => new Map([...state, ...values(state).map((value, index) => [at(names, index), value] as const)]);
  };
  const isAllowed = evaluator([requires]);
  const begin = applying(start);
  const steps = loops.map(({ repeats, round }) => ({ repeats: evaluator([repeats]), round: applying(round) }));
  const runs: Episode[] = [];
  for (const episode of episodes) {
    let state = at(at(episode, 0), 0);
    if (!isAllowed(state)[0]) return undefined;
    state = begin(state);
    const run = steps.map(({ repeats, round }, loop) => {
      const states = [state];
      while (repeats(state)[0] && states.length <= at(episode, loop).length) states.push((state = round(state)));
      return states;
    });
    if (run.some((states, loop) => states.length !== at(episode, loop).length)) return undefined;
    runs.push(run);
  }
  return runs;
}
