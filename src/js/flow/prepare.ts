/** Changes to the graph that keep its behaviour and save the structurer labels. */
import { predecessors, reversePostorder } from "../../analysis/graph.js";
import type { Block } from "../../model/program.js";
import { at, nodesOf, successors } from "../../model/walk.js";
import { jumpTo, redirect } from "./dispatch.js";

/** Keeps the reachable blocks, behind a new first block to which nothing jumps. */
export function prune(blocks: readonly Block[]): Block[] {
  const kept = reversePostorder(blocks).sort((a, b) => a - b);
  const moved = new Map(kept.map((block, index) => [block, index + 1]));
  return [jumpTo(1), ...kept.map((block) => redirect(at(blocks, block), (target) => moved.get(target) ?? target))];
}

export const actionsOf = (block: Block): number => block.statements.filter(({ kind }) => kind !== "skip").length;

/** Lets every edge pass over the blocks that only jump on and have no comment to show. */
export function threadJumps(blocks: readonly Block[]): Block[] {
  const ends = new Map<number, number>();
  const follow = (start: number): number => {
    const path = new Set<number>();
    let end = start;
    while (!ends.has(end) && !path.has(end)) {
      const block = at(blocks, end);
      if (block.terminator.kind !== "jump" || actionsOf(block) > 0) break;
      if (nodesOf(block).some(({ note }) => note.comments.length > 0)) break;
      path.add(end);
      end = block.terminator.target;
    }
    end = ends.get(end) ?? end;
    for (const block of path.add(end)) ends.set(block, end);
    return end;
  };
  return prune(blocks.map((block) => redirect(block, follow)));
}

/** Gives each edge its own copy of a block that ends the run within `most` statements. Comments are not copied. */
export function copyEndings(original: readonly Block[], most: number): Block[] {
  const blocks = [...original];
  const edges = predecessors(original).map((sources) => sources.length);
  const copies = original.map((block) =>
    successors(block.terminator).length === 0 && actionsOf(block) <= most ? withoutComments(block) : undefined,
  );
  original.forEach((block, index) => {
    blocks[index] = redirect(block, (target) => {
      const copy = copies[target];
      edges[target] = at(edges, target) - 1;
      return copy && at(edges, target) > 0 ? blocks.push(copy) - 1 : target;
    });
  });
  return blocks;
}

function withoutComments({ statements, terminator }: Block): Block {
  return {
    statements: statements
      .filter(({ kind }) => kind !== "skip")
      .map((statement) => ({ ...statement, note: { ...statement.note, comments: [] } })),
    terminator: { ...terminator, note: { ...terminator.note, comments: [] } },
  };
}
