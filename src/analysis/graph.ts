/** The shape of the control-flow graph. */
import type { Block } from "../model/program.js";
import { at, successors } from "../model/walk.js";

/** For each block, the blocks that lead to it, once for each edge. */
export function predecessors(blocks: readonly Block[]): number[][] {
  const sources = blocks.map((): number[] => []);
  blocks.forEach((block, index) => {
    for (const target of successors(block.terminator)) at(sources, target).push(index);
  });
  return sources;
}

/** The reachable blocks, each before its successors except along the edges that close loops. */
export function reversePostorder(blocks: readonly Block[]): number[] {
  const order: number[] = [];
  const seen = new Set([0]);
  // The last successor is explored first and so comes last, which keeps the order close to that of the text.
  const visit = (block: number): { block: number; pending: number[] } => ({
    block,
    pending: successors(at(blocks, block).terminator).sort((a, b) => a - b),
  });
  const path = [visit(0)];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.pending.pop();
    if (next === undefined) {
      order.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push(visit(next));
    }
  }
  return order.reverse();
}
