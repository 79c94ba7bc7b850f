/**
 * Flattens forward jumps that would nest too deeply. The places where paths meet become parts that follow one another,
 * each under `if skipTo == n`, and a jump sets that variable. Loops stay loops, with a row of parts inside each.
 */
import { dominators } from "../analysis/dominators.js";
import { predecessors, reversePostorder } from "../analysis/graph.js";
import { naturalLoops } from "../analysis/loops.js";
import { compare, constant, NO_NOTE, variable } from "../../model/build.js";
import type { Block } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { jumpTo, redirect } from "./dispatch.js";
import { DEEPEST } from "./layout.js";

/** The space keeps it apart from every name in a program. */
const SKIP_TO = "skip to";

/** The graph must be reducible. Gives nothing if its loops alone nest too deeply. */
export function guardJoins(original: readonly Block[]): Block[] | undefined {
  const tree = dominators(original);
  const { innermost, outer, depth } = naturalLoops(original, tree);
  if (depth.some((loops) => loops > DEEPEST)) return undefined;
  const order = reversePostorder(original);
  const sources = predecessors(original);
  const isHeader = (block: number): boolean => innermost[block] === block;
  /** A row is known by the header of its loop. Block 0 is in no loop, and stands for the function. */
  const rowOf = (block: number): number => (isHeader(block) ? outer[block] : innermost[block]) ?? 0;

  const rows = original.map((): number[] => []);
  const positions = new Map<number, number>();
  /** For each block, the nearest part that dominates it. */
  const owners = original.map(() => 0);
  for (const block of order.slice(1)) {
    const isPart = isHeader(block) || at(sources, block).length > 1;
    if (isPart) positions.set(block, at(rows, rowOf(block)).push(block) - 1);
    owners[block] = isPart ? block : at(owners, tree.parent[block] ?? 0);
  }

  const blocks = [...original];
  const guards = rows.map((parts) => {
    const first = blocks.length;
    parts.forEach((part, position) => {
      const condition = compare(variable(SKIP_TO), "==", constant(BigInt(position)));
      const test = { kind: "branch", condition, whenTrue: part, whenFalse: blocks.length + 1, note: NO_NOTE } as const;
      blocks.push(position === parts.length - 1 ? jumpTo(part) : { statements: [], terminator: test });
    });
    return first;
  });

  /** The position in a row of the part that holds a block, or -1 before the first part. */
  function positionIn(row: number, block: number): number {
    let part = at(owners, block);
    while (!tree.dominates(part, row) && rowOf(part) !== row) part = rowOf(part);
    return tree.dominates(part, row) ? -1 : (positions.get(part) ?? -1);
  }

  for (const source of order) {
    blocks[source] = redirect(at(original, source), (target) => {
      const position = positions.get(target);
      if (position === undefined || tree.dominates(target, source)) return target;
      const row = rowOf(target);
      const choose = {
        kind: "assign",
        target: variable(SKIP_TO),
        value: constant(BigInt(position)),
        note: NO_NOTE,
      } as const;
      return blocks.push({ ...jumpTo(at(guards, row) + positionIn(row, source) + 1), statements: [choose] }) - 1;
    });
  }
  return blocks;
}
