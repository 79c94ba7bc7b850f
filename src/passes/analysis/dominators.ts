/** Which blocks lie on every path to which, by Lengauer and Tarjan's algorithm with path compression. */
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";
import { predecessors, reversePostorder } from "./graph.js";

export interface Dominators {
  /** Each block's immediate dominator. The first block and the unreachable ones have none. */
  readonly parent: readonly (number | undefined)[];
  /** Takes constant time. A reachable block dominates itself; an unreachable one is in no such relation. */
  dominates(ancestor: number, block: number): boolean;
}

export function dominators(blocks: readonly Block[]): Dominators {
  const parent = immediateDominators(blocks);
  const order = reversePostorder(blocks);
  const size = blocks.map(() => 0);
  for (const block of order.toReversed()) {
    size[block] = at(size, block) + 1;
    const above = parent[block];
    if (above !== undefined) size[above] = at(size, above) + at(size, block);
  }
  // Numbered in preorder, each subtree is an interval.
  const start = blocks.map(() => -1);
  const free = blocks.map(() => 0);
  for (const block of order) {
    const above = parent[block];
    start[block] = above === undefined ? 0 : at(free, above);
    free[block] = at(start, block) + 1;
    if (above !== undefined) free[above] = at(free, above) + at(size, block);
  }
  return {
    parent,
    dominates(ancestor, block) {
      const offset = at(start, block) - at(start, ancestor);
      return offset >= 0 && offset < at(size, ancestor);
    },
  };
}

/** Until the last step, blocks are known by their number in a depth-first search. */
function immediateDominators(blocks: readonly Block[]): (number | undefined)[] {
  const numbers = new Map<number, number>();
  const found: number[] = [];
  const searchParent: number[] = [];
  const pending = [{ block: 0, from: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (numbers.has(next.block)) continue;
    const from = found.push(next.block) - 1;
    numbers.set(next.block, from);
    searchParent.push(next.from);
    for (const block of successors(at(blocks, next.block).terminator)) pending.push({ block, from });
  }

  const semi = found.map((_, node) => node);
  const best = [...semi];
  const dominator = found.map(() => 0);
  const link = found.map(() => -1);
  const waiting = found.map((): number[] => []);

  /** The node with the least semidominator on the linked path above this one. */
  function lowest(node: number): number {
    const path: number[] = [];
    for (let step = node; at(link, step) >= 0 && at(link, at(link, step)) >= 0; step = at(link, step)) path.push(step);
    for (const step of path.reverse()) {
      const above = at(link, step);
      if (at(semi, at(best, above)) < at(semi, at(best, step))) best[step] = at(best, above);
      link[step] = at(link, above);
    }
    return at(best, node);
  }

  const sources = predecessors(blocks);
  for (let node = found.length - 1; node > 0; node--) {
    for (const source of at(sources, at(found, node))) {
      const from = numbers.get(source);
      if (from !== undefined) semi[node] = Math.min(at(semi, node), at(semi, lowest(from)));
    }
    at(waiting, at(semi, node)).push(node);
    const above = at(searchParent, node);
    link[node] = above;
    for (const other of at(waiting, above).splice(0)) {
      const candidate = lowest(other);
      dominator[other] = at(semi, candidate) < at(semi, other) ? candidate : above;
    }
  }

  const parent = blocks.map((): number | undefined => undefined);
  for (let node = 1; node < found.length; node++) {
    if (dominator[node] !== semi[node]) dominator[node] = at(dominator, at(dominator, node));
    parent[at(found, node)] = at(found, at(dominator, node));
  }
  return parent;
}
