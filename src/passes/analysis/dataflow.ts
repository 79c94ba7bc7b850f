import type { Block } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { forEachEdge, reversePostorder } from "./graph.js";

export interface ForwardProblem<State> {
  readonly entry: State;
  /** The state on each edge out of a block that a run can take. It must leave `state` as it is. */
  transfer(block: number, state: State): (readonly [target: number, state: State])[];
  /**
   * A state that covers both, or `known` itself if that already does. `rounds` counts how often the state has grown
   * along an edge that closes a loop, this time included, and is 0 on other edges. Growth must end as it rises.
   */
  merge(known: State, arriving: State, rounds: number): State;
}

const VISITS_BEFORE_SWEEPING = 4;

/** The state on entry to each block, or nothing where no run gets. */
export function solveForward<State>(blocks: readonly Block[], problem: ForwardProblem<State>): (State | undefined)[] {
  const order = reversePostorder(blocks);
  const rank = new Int32Array(blocks.length);
  order.forEach((block, position) => (rank[block] = position));
  // The start of the run counts as an edge into the first block.
  const edgesInto = new Int32Array(blocks.length).fill(1, 0, 1);
  forEachEdge(blocks, (_, target) => (edgesInto[target] = (edgesInto[target] ?? 0) + 1));
  const states = blocks.map((): State | undefined => undefined);
  const rounds = new Int32Array(blocks.length);
  const pending = new Uint8Array(order.length);
  states[0] = problem.entry;
  pending[0] = 1;

  // The earliest pending block comes first, so that a loop settles before the code after it is looked at. In deep nests
  // each loop would then settle once for every loop around it, so past a budget the blocks are taken in sweeps.
  let visitsLeft = VISITS_BEFORE_SWEEPING * order.length + 1000;
  const nextFrom = (position: number): number => {
    const next = pending.indexOf(1, position);
    return next === -1 ? pending.indexOf(1) : next;
  };
  for (let position = 0; position !== -1; position = nextFrom(position), visitsLeft--) {
    const block = at(order, position);
    pending[position] = 0;
    const edges = problem.transfer(block, at(states, block) as State);
    for (const [target, arriving] of edges) {
      const known = states[target];
      const targetRank = rank[target] ?? 0;
      const closesLoop = targetRank <= (rank[block] ?? 0);
      const round = closesLoop ? (rounds[target] ?? 0) + 1 : 0;
      const replaces = known === undefined || edgesInto[target] === 1;
      const merged = replaces ? arriving : problem.merge(known, arriving, round);
      if (merged === known) continue;
      states[target] = merged;
      if (closesLoop) rounds[target] = round;
      pending[targetRank] = 1;
      if (visitsLeft > 0) position = Math.min(position, targetRank);
    }
  }
  return states;
}
