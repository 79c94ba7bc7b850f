/**
 * Turns jumps into WebAssembly's nested blocks and loops, by Ramsey's walk over the dominator tree. Where a cycle has
 * several entries, the edges that close it go through a chain of tests at the top instead.
 */
import { dominators } from "../../passes/analysis/dominators.js";
import { predecessors, reversePostorder } from "../../passes/analysis/graph.js";
import { compare, NO_NOTE, ZERO } from "../../model/build.js";
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";
import { i32, type Assembler } from "./assembler.js";

export interface Flow {
  readonly entry: number;
  /** The successors of each block that are inside the function. */
  readonly edges: ReadonlyMap<number, readonly number[]>;
  /** Emits a block, which must end by leaving the function or by calling `go`. */
  block(block: number, go: (target: number) => void): void;
  /** Emits what must happen on an edge that closes a cycle. */
  closeCycle(from: number, target: number): void;
}

export function emitNested(assembler: Assembler, flow: Flow): void {
  const { graph, blocks, dispatched, nodeOf } = reducibleGraph(flow);
  const order = reversePostorder(graph);
  const rank = new Map(order.map((node, place) => [node, place]));
  const goesBack = (from: number, to: number): boolean => (rank.get(from) ?? -1) >= (rank.get(to) ?? 0);
  const sources = predecessors(graph);
  const isMerge = (node: number): boolean => at(sources, node).filter((from) => !goesBack(from, node)).length > 1;
  const { parent } = dominators(graph);
  const wanted = assembler.local("i32");

  function emitTree(node: number): void {
    const merges = order.filter((child) => parent[child] === node && isMerge(child));
    if (!at(sources, node).some((from) => goesBack(from, node))) return emitWithin(node, merges);
    assembler.nest("loop", `loop ${node}`, () => emitWithin(node, merges));
  }

  function emitWithin(node: number, merges: readonly number[]): void {
    const last = merges.at(-1);
    if (last === undefined) return emitNode(node);
    assembler.nest("block", `before ${last}`, () => emitWithin(node, merges.slice(0, -1)));
    emitTree(last);
  }

  function emitNode(node: number): void {
    if (node < dispatched.length) {
      assembler.when([wanted.get, i32(node + 1), "i32.eq"], () => emitJump(node, nodeOf(at(dispatched, node))));
      return emitJump(node, node + 1);
    }
    const block = at(blocks, node - dispatched.length);
    flow.block(block, (target) => {
      const test = dispatched.indexOf(target);
      const next = test < 0 ? nodeOf(target) : 0;
      if (goesBack(node, next)) flow.closeCycle(block, target);
      if (test >= 0) assembler.emit(wanted.set(i32(test + 1)));
      emitJump(node, next);
    });
  }

  function emitJump(from: number, to: number): void {
    if (goesBack(from, to)) assembler.emit("br", assembler.to(`loop ${to}`));
    else if (isMerge(to)) assembler.emit("br", assembler.to(`before ${to}`));
    else emitTree(to);
  }

  emitTree(0);
}

/** Its nodes are a test for each of `dispatched`, and then `blocks`. */
interface Graph {
  readonly graph: readonly Block[];
  readonly blocks: readonly number[];
  readonly dispatched: readonly number[];
  nodeOf(block: number): number;
}

function reducibleGraph({ entry, edges }: Flow): Graph {
  const blocks = [...new Set([entry, ...edges.keys()])];
  for (let dispatched: number[] = []; ;) {
    const nodeOf = (block: number): number => dispatched.length + blocks.indexOf(block);
    const graph = [
      ...dispatched.map((target, test) => [nodeOf(target), test + 1]),
      ...blocks.map((block) => (edges.get(block) ?? []).map((to) => (dispatched.includes(to) ? 0 : nodeOf(to)))),
    ].map(leadingTo);
    const { dominates } = dominators(graph);
    const passed = new Set<number>();
    const more = new Set<number>();
    for (const node of reversePostorder(graph)) {
      passed.add(node);
      for (const to of successors(at(graph, node).terminator)) {
        if (passed.has(to) && !dominates(to, node)) more.add(at(blocks, to - dispatched.length));
      }
    }
    if (more.size === 0) return { graph, blocks, dispatched, nodeOf };
    dispatched = [...dispatched, ...more];
  }
}

/** The graph analyses take blocks, and look only at where they lead. */
function leadingTo([first, second]: readonly number[]): Block {
  const note = NO_NOTE;
  if (first === undefined) return { statements: [], terminator: { kind: "halt", note } };
  if (second === undefined) return { statements: [], terminator: { kind: "jump", target: first, note } };
  const condition = compare(ZERO, "==", ZERO);
  return { statements: [], terminator: { kind: "branch", condition, whenTrue: first, whenFalse: second, note } };
}
