/** Decides where the code of each block goes: at the one jump to it, or after a statement that jumps can leave. */
import { dominators } from "../analysis/dominators.js";
import { reversePostorder } from "../analysis/graph.js";
import { loopContains, naturalLoops } from "../analysis/loops.js";
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";
import { actionsOf } from "./prepare.js";

/** The most levels of nesting. Walks over the tree recurse, and so do the tools that read what is written from it. */
export const DEEPEST = 200;

/** A way out of a loop with at most this weight may stay inside it. */
const LIGHT_EXIT = 12;

export interface Place {
  isHeader: boolean;
  /** Whether it is listed after another block, and so is reached by `break`. */
  follows: boolean;
  /** The amount of code that it dominates. */
  weight: number;
  /** The blocks that come after its own code, in order. For a header they are inside the loop. */
  readonly after: number[];
  readonly afterLoop: number[];
}

/** The graph must be reducible. Gives nothing if loops nest too deeply. */
export function layOut(blocks: readonly Block[]): Place[] | undefined {
  const tree = dominators(blocks);
  const loops = naturalLoops(blocks, tree);
  if (loops.depth.some((depth) => depth > DEEPEST)) return undefined;
  const order = reversePostorder(blocks);
  const places = blocks.map((block, index): Place => {
    const isHeader = loops.innermost[index] === index;
    return {
      isHeader,
      follows: false,
      weight: actionsOf(block) + (isHeader ? LIGHT_EXIT : 1),
      after: [],
      afterLoop: [],
    };
  });
  const forwardEdges = blocks.map(() => 0);
  for (const block of order.toReversed()) {
    const parent = tree.parent[block];
    if (parent !== undefined) at(places, parent).weight += at(places, block).weight;
    for (const target of successors(at(blocks, block).terminator)) {
      if (!tree.dominates(target, block)) forwardEdges[target] = at(forwardEdges, target) + 1;
    }
  }
  const isJoin = (block: number): boolean => at(forwardEdges, block) > 1;
  const weight = (block: number): number => at(places, block).weight;
  const list = (followers: number[], block: number): void => {
    followers.push(block);
    at(places, block).follows = true;
  };

  const exits = blocks.map((): number[] => []);
  for (const block of order.slice(1)) {
    const parent = tree.parent[block] ?? 0;
    let left: number | undefined;
    for (let loop = loops.innermost[parent]; loop !== undefined; loop = loops.outer[loop]) {
      if (loopContains(loops, loop, block)) break;
      left = loop;
    }
    if (left !== undefined) at(exits, left).push(block);
    else if (isJoin(block)) list(at(places, parent).after, block);
  }

  // One block after a loop needs no label, so beyond those that must go there only the main exit does.
  exits.forEach((candidates, header) => {
    if (candidates.length === 0) return;
    const heaviest = candidates.reduce((best, exit) => (weight(exit) >= weight(best) ? exit : best));
    const natural = candidates.find((exit) => tree.parent[exit] === header) ?? heaviest;
    const main = weight(heaviest) > LIGHT_EXIT ? heaviest : candidates.some(isJoin) ? undefined : natural;
    for (const exit of candidates) if (exit === main || isJoin(exit)) list(at(places, header).afterLoop, exit);
  });
  return places;
}
