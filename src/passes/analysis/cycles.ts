/** Where a program goes round, in any graph: unlike a natural loop, a cycle may have several entries. */
import type { Block } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { predecessors, reversePostorder } from "./graph.js";

export interface Cycles {
  /** Each block's place in reverse postorder, or -1 if it cannot be reached. */
  readonly rank: readonly number[];
  /** Whether an edge leads back to this block. Every cycle passes through such a head. */
  isHead(block: number): boolean;
  /** The head and the later blocks that lead back to it, unless there are more than `most`. */
  bodyOf(head: number, most: number): ReadonlySet<number> | undefined;
}

export function cyclesOf(blocks: readonly Block[]): Cycles {
  const rank = blocks.map(() => -1);
  reversePostorder(blocks).forEach((block, place) => (rank[block] = place));
  const sources = predecessors(blocks);
  const heads = rank.map((place, block) => place >= 0 && at(sources, block).some((from) => at(rank, from) >= place));
  return {
    rank,
    isHead: (block) => at(heads, block),
    bodyOf(head, most) {
      const body = new Set([head]);
      for (const block of body) {
        for (const from of at(sources, block)) if (at(rank, from) > at(rank, head)) body.add(from);
        if (body.size > most) return undefined;
      }
      return body;
    },
  };
}
