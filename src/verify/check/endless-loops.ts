/** Finds loops that have no way out, and loops whose way out depends on nothing that they change. */
import { dominators } from "../../passes/analysis/dominators.js";
import { somePart } from "../../passes/analysis/effects.js";
import { predecessors, reversePostorder } from "../../passes/analysis/graph.js";
import { naturalLoops } from "../../passes/analysis/loops.js";
import type { Block, Expression, Origin, Program } from "../../model/program.js";
import { assignedBy, at, nodesOf, storedAt, successors, type Node } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Flow } from "./flow.js";
import { warning } from "./warning.js";

export function endlessLoops(program: Program, flow: Flow): Diagnostic[] {
  const trapped = trappedBlocks(flow.blocks);
  return [...loopsWithoutExit(program, flow.blocks, trapped), ...loopsWithoutProgress(flow)];
}

/** Reading until the input runs out is a usual way to end. */
const endsOnPurpose = ({ kind }: Node): boolean => kind === "halt" || kind === "fail" || kind === "read";

/** The reachable blocks from which no path leads to an end, in reverse postorder. */
function trappedBlocks(blocks: readonly Block[]): number[] {
  const sources = predecessors(blocks);
  const free = new Set([...blocks.keys()].filter((block) => nodesOf(at(blocks, block)).some(endsOnPurpose)));
  for (const block of free) for (const source of at(sources, block)) free.add(source);
  return reversePostorder(blocks).filter((block) => !free.has(block));
}

/** Warns at a jump that closes such a loop, and not again for the loops that lead into it. */
function loopsWithoutExit(program: Program, blocks: readonly Block[], trapped: readonly number[]): Diagnostic[] {
  const sources = predecessors(blocks);
  const unexplained = new Set(trapped);
  return trapped.toReversed().flatMap((block) => {
    const { terminator } = at(blocks, block);
    const [origin] = terminator.note.origins;
    // Every cycle has a jump that leads up the text.
    const start = successors(terminator).find((target) => target <= block);
    if (!origin || start === undefined || !unexplained.has(block)) return [];
    const leading = new Set([block]);
    for (const member of leading) {
      unexplained.delete(member);
      for (const source of at(sources, member)) if (unexplained.has(source)) leading.add(source);
    }
    const isTested = [...leading].some((member) => at(blocks, member) !== at(program.blocks, member));
    const hint = isTested
      ? "A test on the way always has the same outcome. Check it, and how the tested value changes."
      : "Add a test that jumps out of the loop.";
    const message = `${theLoop(blocks, start, origin)} has no exit, so the program never ends once it gets there.`;
    return [warning(origin, "endless-loop", message, hint)];
  });
}

function theLoop(blocks: readonly Block[], start: number, end: Origin): string {
  const [first] = nodesOf(at(blocks, start)).flatMap(({ note }) => note.origins);
  return first && first.line < end.line ? `The loop from line ${first.line} to here` : "This loop";
}

/** Looks at the loops that hold no other. If each round makes the same tests on the same values, none is the last. */
function loopsWithoutProgress({ blocks, factsAtEnd }: Flow): Diagnostic[] {
  const tree = dominators(blocks);
  const { innermost, outer } = naturalLoops(blocks, tree);
  const bodies = new Map<number, Set<number>>();
  innermost.forEach((header, block) => {
    if (header !== undefined) bodies.set(header, (bodies.get(header) ?? new Set<number>()).add(block));
  });
  for (const header of outer) if (header !== undefined) bodies.delete(header);

  return [...bodies].flatMap(([header, body]) => {
    const targets = (block: number): number[] => successors(at(blocks, block).terminator);
    const nodes = [...body].flatMap((block) => nodesOf(at(blocks, block)));
    if (nodes.some((node) => endsOnPurpose(node) || storedAt(node))) return [];
    const changed = new Set(nodes.map(assignedBy));
    const varies = (value: Expression): boolean =>
      somePart(value, (part) => part.kind === "cell" || (part.kind === "variable" && changed.has(part.name)));
    const latches = [...body].filter((block) => targets(block).includes(header));
    const isFutile = (exit: number): boolean => {
      const { terminator } = at(blocks, exit);
      if (terminator.kind !== "branch" || !latches.every((latch) => tree.dominates(exit, latch))) return false;
      const { left, right } = terminator.condition;
      return [left, right].every((side) => !varies(side) || !varies(factsAtEnd(exit)?.definitionOf(side) ?? side));
    };
    const exits = [...body].filter((block) => targets(block).some((target) => !body.has(target)));
    const [origin] = exits.slice(0, 1).flatMap((exit) => at(blocks, exit).terminator.note.origins);
    if (!origin || !exits.every(isFutile)) return [];
    const message = "Nothing in the loop changes the value that is tested here, so if it repeats once, it never ends.";
    return [warning(origin, "endless-loop", message, "Change the tested value inside the loop, and store it back.")];
  });
}
