/** The loops of a translation that do the work of one source instruction, and so may be passed through at once. */
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import type { Block, Origin } from "../../../model/program.js";
import { at, nodesOf, successors, type Node } from "../../../model/walk.js";

const LARGEST_ROUTINE = 200;

export const isSameLine = (a: Origin, b: Origin | undefined): boolean => a.line === b?.line && a.file === b.file;

/**
 * Gives the effort with which to advance from the start of a block. At the head of a routine it lets the engine use a
 * closed form, which costs 1 and is followed by one more instruction. Elsewhere it is 1, a single step.
 */
export function routineEfforts(
  blocks: readonly Block[],
  originsOf: (node: Node) => readonly Origin[],
): (block: number) => number {
  const cycles = cyclesOf(blocks);
  const known = new Map<number, number>();

  function study(head: number): number {
    const inside = cycles.isHead(head) ? cycles.bodyOf(head, LARGEST_ROUTINE) : undefined;
    if (!inside) return 1;
    const body = [...inside].map((block) => at(blocks, block));
    const parts = body
      .flatMap(nodesOf)
      .map(originsOf)
      .filter((origins) => origins.length > 0);
    const isShared = (origin: Origin): boolean =>
      parts.every((origins) => origins.some((each) => isSameLine(each, origin)));
    // A subroutine that several instructions call belongs to none of them.
    const servesOne = parts[0]?.some(isShared) ?? true;
    if (!servesOne) return 1;
    const exits = body.flatMap(({ terminator }) => successors(terminator)).filter((block) => !inside.has(block));
    // A loop that ends at the head of the one around it must leave that one the effort for its own closed form.
    const around = exits.filter((block) => at(cycles.rank, block) < at(cycles.rank, head));
    return 1 + Math.max(1, ...around.map(effortAt));
  }

  function effortAt(block: number): number {
    const effort = known.get(block) ?? study(block);
    known.set(block, effort);
    return effort;
  }
  return effortAt;
}
