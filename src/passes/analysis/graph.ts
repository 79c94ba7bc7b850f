/** The shape of the control-flow graph. */
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";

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
  const seen = new Uint8Array(blocks.length).fill(1, 0, 1);
  const path = [0];
  for (let block = path.at(-1); block !== undefined; block = path.at(-1)) {
    // The last successor is explored first and so comes last, which keeps the order close to that of the text.
    let next = -1;
    for (const target of successors(at(blocks, block).terminator)) if (!seen[target] && target > next) next = target;
    if (next === -1) {
      order.push(block);
      path.pop();
    } else {
      seen[next] = 1;
      path.push(next);
    }
  }
  return order.reverse();
}
