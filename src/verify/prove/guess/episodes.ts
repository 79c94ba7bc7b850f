/** What the variables of one program hold as it passes through its loops. */
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { groupBy } from "../group-by.js";
import { evaluator, type Datum, type Valuation } from "../logic/evaluate.js";
import type { Term } from "../logic/term.js";
import { valuationOf, type Ground } from "../system/input.js";
import type { Shortened } from "../system/shortcuts.js";
import { System, type Point, type Step } from "../system/system.js";
import { isHuge } from "./profile.js";

/** For some loops that ran one straight after the other, the variables at each visit to each head. */
export type Episode = readonly (readonly Valuation[])[];

/** One loop, from when it is entered until another head is reached or the run ends. */
interface Stay {
  readonly head: number;
  readonly states: Valuation[];
}

const LONGEST_RUN = 300;
const MOST_EPISODES = 120;

/** The episodes of so many loops, by the heads of those loops. */
export function episodesOf(
  loaded: Loaded,
  shortened: Shortened,
  loops: number,
  ground: Ground,
  inputs: readonly (readonly bigint[])[],
): [heads: number[], episodes: Episode[]][] {
  const { blocks } = shortened.skeleton;
  const cuts = new Set([...blocks.keys()].filter(cyclesOf(blocks).isHead));
  if (cuts.size < loops) return [];
  const follow = follower(new System("a", loaded, shortened, cuts, ground));
  const rows = inputs
    .map(follow)
    .flatMap((stays) => stays.slice(loops - 1).map((_, index) => stays.slice(index, index + loops)));
  const headsOf = (row: readonly Stay[]): number[] => row.map(({ head }) => head);
  return [...groupBy(rows, (row) => headsOf(row).join()).values()].map((alike) => {
    const spread = alike.filter((_, index) => index % Math.ceil(alike.length / MOST_EPISODES) === 0);
    return [headsOf(at(alike, 0)), spread.map((row) => row.map(({ states }) => states))];
  });
}

/** Runs a system by its formulas. A stay that is cut off is left out. */
function follower(system: System): (input: readonly bigint[]) => Stay[] {
  const evaluators = new Map<Point | Step, (state: Valuation) => Datum[]>();
  const evaluate = (owner: Point | Step, terms: readonly Term[], state: Valuation): Datum[] => {
    const values = evaluators.get(owner) ?? evaluator(terms);
    evaluators.set(owner, values);
    return values(state);
  };
  const names = [...system.loaded.program.variables.keys()];
  return (input) => {
    const stays: Stay[] = [];
    const state = new Map(valuationOf(system.ground, input));
    for (let point = system.start, length = 0; length < LONGEST_RUN; length++) {
      const guards = point.steps.map(({ guard }) => guard);
      const step = at(point.steps, evaluate(point, guards, state).indexOf(true));
      if (typeof step.to === "string") return stays;
      const values = evaluate(step, [...step.updates.values()], state);
      if (values.some((value) => !(value instanceof Map) && isHuge(value as Exact))) break;
      [...step.updates.keys()].forEach((name, index) => state.set(name, at(values, index)));
      point = step.to;
      const head = point.block ?? 0;
      if (stays.at(-1)?.head !== head) stays.push({ head, states: [] });
      stays.at(-1)?.states.push(new Map(names.map((name) => [name, state.get(system.symbolName(name)) ?? 0n])));
    }
    return stays.slice(0, -1);
  };
}
