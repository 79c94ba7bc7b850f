/** Guesses where two programs should be cut, and which cut points they pass together. */
import { depthFirst } from "../../../passes/analysis/search.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Program } from "../../../model/program.js";
import { at, successors } from "../../../model/walk.js";
import { both, type Pair, type Side } from "../../test/verdict.js";
import { cyclicGroups } from "../cycles.js";
import { groupBy } from "../group-by.js";
import { profile, type BlockProfile } from "./profile.js";

export interface Alignment {
  readonly cuts: Pair<ReadonlySet<number>>;
  readonly meetings: Pair<ReadonlySet<number>>;
}

interface Place {
  readonly block: number;
  /** The number of visits in each run. */
  readonly visits: string;
  /** The history of each live value. */
  readonly histories: ReadonlySet<string>;
  readonly isHead: boolean;
}

/** Only so many of the blocks that are visited equally often are compared. */
const MOST_COMPARED = 24;
const RUNS = 40;

/** The likeliest first: as runs suggest, then loop for loop, then one program after the other. */
export function alignments(
  programs: Pair<Loaded>,
  skeletons: Pair<Program>,
  inputs: readonly (readonly bigint[])[],
): Alignment[] {
  const heads = both((side) => uncutHeads(skeletons[side], new Set()));
  const apart = { cuts: heads, meetings: both(() => new Set<number>()) };
  if (heads.a.size === 0 || heads.b.size === 0) return [apart];
  const all = [learn(programs, skeletons, heads, inputs.slice(0, RUNS)), { cuts: heads, meetings: heads }, apart];
  const spelled = ({ cuts, meetings }: Alignment): string =>
    [cuts.a, cuts.b, meetings.a, meetings.b].map((set) => [...set].sort()).join(";");
  return [...groupBy(all, spelled).values()].map((alike) => at(alike, 0));
}

/** Blocks that are visited equally often on every input belong together, the more so the more values they share. */
function learn(
  programs: Pair<Loaded>,
  skeletons: Pair<Program>,
  heads: Pair<ReadonlySet<number>>,
  inputs: readonly (readonly bigint[])[],
): Alignment {
  const profiles = both((side) => profile(programs[side], inputs));
  const places = both((side) => {
    const finished = profiles[side].filter(
      (run, index): run is BlockProfile[] =>
        run !== undefined && profiles.a[index] !== undefined && profiles.b[index] !== undefined,
    );
    const looping = [...blocksOnCycles(skeletons[side], new Set())];
    return groupBy(
      looping.map((block) => placeOf(block, finished, heads[side])),
      ({ visits }) => visits,
    );
  });
  const isVisited = (visits: string): boolean => /[1-9]/.test(visits);
  const candidates = [...places.a]
    .filter(([visits]) => isVisited(visits))
    .flatMap(([visits, lefts]) =>
      lefts
        .slice(0, MOST_COMPARED)
        .flatMap((a) =>
          (places.b.get(visits) ?? []).slice(0, MOST_COMPARED).map((b) => ({ a, b, score: likeness(a, b) })),
        ),
    )
    .sort((first, second) => second.score - first.score);

  const meetings = both(() => new Set<number>());
  const uncut = (): Pair<Set<number>> => both((side) => blocksOnCycles(skeletons[side], meetings[side]));
  let looping = uncut();
  for (const { a, b } of candidates) {
    if (!looping.a.has(a.block) || !looping.b.has(b.block)) continue;
    meetings.a.add(a.block);
    meetings.b.add(b.block);
    looping = uncut();
  }

  const rest = both((side) => [...uncutHeads(skeletons[side], meetings[side])]);
  // Loops that no finished run entered, such as endless ones, are likeliest to match each other.
  const unseen = both((side) =>
    [...places[side].values()].flat().filter(({ block, visits }) => !isVisited(visits) && rest[side].includes(block)),
  );
  const alsoMeet = (side: Side): number[] =>
    unseen.a.length > 0 && unseen.b.length > 0 ? unseen[side].map(({ block }) => block) : [];
  return {
    cuts: both((side) => new Set([...meetings[side], ...rest[side]])),
    meetings: both((side) => new Set([...meetings[side], ...alsoMeet(side)])),
  };
}

function placeOf(block: number, runs: readonly BlockProfile[][], heads: ReadonlySet<number>): Place {
  const seen = runs.map((run) => at(run, block));
  const names = new Set(seen.flatMap(({ values }) => [...values.keys()]));
  const histories = new Set([...names].map((name) => seen.map(({ values }) => values.get(name)).join()));
  return { block, visits: seen.map(({ visits }) => visits).join(), histories, isHead: heads.has(block) };
}

/** Highest where no value lacks a partner. Loop heads are preferred, since that is where people expect invariants. */
function likeness(a: Place, b: Place): number {
  const shared = [...a.histories].filter((history) => b.histories.has(history)).length;
  const lonely = a.histories.size + b.histories.size - 2 * shared;
  return (Number(a.isHead) + Number(b.isHead)) / 3 - lonely;
}

const nextOf = ({ blocks }: Program, block: number): number[] => successors(at(blocks, block).terminator);
const reachable = (program: Program): number[] =>
  depthFirst([0], (block) => nextOf(program, block)).postorder.toReversed();

/** The blocks at which to cut the cycles that `cuts` leave. */
function uncutHeads(program: Program, cuts: ReadonlySet<number>): ReadonlySet<number> {
  return depthFirst(reachable(program), (block) => nextOf(program, block).filter((next) => !cuts.has(next))).heads;
}

function blocksOnCycles(program: Program, cuts: ReadonlySet<number>): Set<number> {
  const edges = reachable(program).flatMap((from) => nextOf(program, from).map((to) => ({ from, to })));
  return new Set(
    cyclicGroups(edges.filter(({ to }) => !cuts.has(to))).flatMap((group) => group.map(({ from }) => from)),
  );
}
