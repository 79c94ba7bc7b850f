/** The shape of the control-flow graph. */
import type { Block } from "../../model/program.js";
import { at } from "../../model/walk.js";

/** For each block, the blocks that lead to it, once for each edge. */
export function predecessors(blocks: readonly Block[]): number[][] {
  const edges = new Int32Array(blocks.length);
  forEachEdge(blocks, (_, target) => (edges[target] = (edges[target] ?? 0) + 1));
  // Lists of the right length take a fraction of the memory of those that grow.
  const sources = blocks.map((_, block) => new Array<number>(edges[block] ?? 0));
  edges.fill(0);
  forEachEdge(blocks, (source, target) => {
    const filled = edges[target] ?? 0;
    at(sources, target)[filled] = source;
    edges[target] = filled + 1;
  });
  return sources;
}

export function forEachEdge(blocks: readonly Block[], visit: (source: number, target: number) => void): void {
  blocks.forEach(({ terminator }, source) => {
    if (terminator.kind === "jump") visit(source, terminator.target);
    else if (terminator.kind === "branch") {
      visit(source, terminator.whenTrue);
      visit(source, terminator.whenFalse);
    }
  });
}

/** The reachable blocks, each before its successors except along the edges that close loops. */
export function reversePostorder(blocks: readonly Block[]): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(blocks.length).fill(1, 0, 1);
  const unseen = (block: number): number => (seen[block] ? -1 : block);
  const path = [0];
  for (let block = path.at(-1); block !== undefined; block = path.at(-1)) {
    // The last successor is explored first and so comes last, which keeps the order close to that of the text.
    const { terminator } = at(blocks, block);
    let next = -1;
    if (terminator.kind === "jump") next = unseen(terminator.target);
    else if (terminator.kind === "branch") next = Math.max(unseen(terminator.whenTrue), unseen(terminator.whenFalse));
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
