/** The natural loops of a control-flow graph and how they nest. A loop is known by its header. */
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";
import type { Dominators } from "./dominators.js";
import { predecessors, reversePostorder } from "./graph.js";

export interface Loops {
  /** For each block, the innermost loop that holds it. A header is in its own loop. */
  readonly innermost: readonly (number | undefined)[];
  /** For each header, the next loop around its own. */
  readonly outer: readonly (number | undefined)[];
  /** For each block, the number of loops that hold it. */
  readonly depth: readonly number[];
  /** Whether every cycle passes through a header. Cycles with several entries are not listed as loops. */
  readonly reducible: boolean;
}

export function naturalLoops(blocks: readonly Block[], { dominates }: Dominators): Loops {
  const order = reversePostorder(blocks);
  const sources = predecessors(blocks);
  const innermost = blocks.map((): number | undefined => undefined);
  const outer = [...innermost];

  // Inner loops are found first and then stand as one node, their header, so that no block is walked twice.
  const collapsed = blocks.map((_, block) => block);
  function representative(block: number): number {
    let node = block;
    while (collapsed[node] !== node) node = collapsed[node] = at(collapsed, at(collapsed, node));
    return node;
  }
  for (const header of order.toReversed()) {
    const pending = at(sources, header).filter((source) => dominates(header, source));
    if (pending.length > 0) innermost[header] = header;
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const member = representative(next);
      if (member === header) continue;
      collapsed[member] = header;
      if (innermost[member] === member) outer[member] = header;
      else innermost[member] = header;
      for (const source of at(sources, member)) if (dominates(header, source)) pending.push(source);
    }
  }

  const depth = blocks.map(() => 0);
  const passed = new Set<number>();
  let reducible = true;
  for (const block of order) {
    const isHeader = innermost[block] === block;
    const around = isHeader ? outer[block] : innermost[block];
    depth[block] = (around === undefined ? 0 : at(depth, around)) + (isHeader ? 1 : 0);
    passed.add(block);
    reducible &&= successors(at(blocks, block).terminator).every((to) => !passed.has(to) || dominates(to, block));
  }
  return { innermost, outer, depth, reducible };
}

/** Takes time in proportion to the depth of the block. */
export function loopContains({ innermost, outer }: Loops, header: number, block: number): boolean {
  let loop = innermost[block];
  while (loop !== undefined && loop !== header) loop = outer[loop];
  return loop === header;
}
