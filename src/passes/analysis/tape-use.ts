/** How many values a program has read or written by each point. */
import type { Program } from "../../model/program.js";
import { at, nodesOf, successors } from "../../model/walk.js";
import { solveForward } from "./dataflow.js";
import { unroll } from "./unroll.js";

/** `most` is infinite in and after a loop that uses the tape. */
export interface Count {
  readonly least: number;
  readonly most: number;
}

/** The count before each node, by block and place in the block. Blocks that cannot be reached have none. */
export function countTapeUse(program: Program, kind: "read" | "write"): Count[][] {
  const counts = alongAllPaths(program, kind);
  if (counts.every((inBlock) => inBlock.every(({ most }) => most < Infinity))) return counts;

  const unrolled = program.blocks.map((): Count[] => []);
  const ends = unroll(program, kind, (visit) => {
    const { least, most } = at(unrolled, visit.block)[visit.index] ?? { least: Infinity, most: 0 };
    at(unrolled, visit.block)[visit.index] = { least: Math.min(least, visit[kind]), most: Math.max(most, visit[kind]) };
  });
  return ends ? unrolled : counts;
}

function alongAllPaths(program: Program, kind: "read" | "write"): Count[][] {
  const along = (block: number, start: Count): Count[] => {
    let count = start;
    return nodesOf(at(program.blocks, block)).map((node) => {
      const before = count;
      if (node.kind === kind) count = { least: count.least + 1, most: count.most + 1 };
      return before;
    });
  };
  const starts = solveForward<Count>(program.blocks, {
    entry: { least: 0, most: 0 },
    transfer(block, start) {
      const end = along(block, start).at(-1) ?? start;
      return successors(at(program.blocks, block).terminator).map((target) => [target, end]);
    },
    merge(known, { least, most }, rounds) {
      if (least >= known.least && most <= known.most) return known;
      const grown = most > known.most && rounds > 1 ? Infinity : Math.max(most, known.most);
      return { least: Math.min(least, known.least), most: grown };
    },
  });
  return starts.map((start, block) => (start ? along(block, start) : []));
}
