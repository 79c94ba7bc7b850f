import { predecessors } from "../../analysis/graph.js";
import { mergeNotes, NEGATED, NO_NOTE } from "../../../model/build.js";
import type { Block, Program } from "../../../model/program.js";
import { at, retarget, withCode } from "../../../model/walk.js";
import { reorder } from "../../simplify/jumps.js";
import { keepCommentsAbove } from "../../simplify/notes.js";
import type { Pass } from "../pass.js";
import { testOf } from "../direct-tests.js";
import { abilitiesOf, type Abilities } from "./abilities.js";

/** Puts the blocks of a counting program in the order that needs the fewest jumps. */
export const placement: Pass = {
  name: "placement",
  run({ program }, target) {
    const machine = abilitiesOf(target);
    if (!machine) return undefined;
    const isHaltCostly = machine.fusesDecrement || !machine.match([{ kind: "halt" }]);
    return { program: testAtBottom(isHaltCostly ? haltLast(program) : program, machine) };
  },
};

/** One halt, after all else. */
function haltLast(program: Program): Program {
  const end = program.blocks.length;
  if (!program.blocks.some(({ terminator }) => terminator.kind === "halt")) return program;
  const isBare = ({ statements, terminator }: Block, index: number): boolean =>
    statements.length === 0 && terminator.kind === "halt" && index > 0;
  const bare = program.blocks.filter(isBare);
  const note = bare.reduce((all, { terminator }) => mergeNotes(all, terminator.note), NO_NOTE);
  const toEnd = (target: number): number => (isBare(at(program.blocks, target), target) ? end : target);
  const blocks = program.blocks.map((block) => {
    const { statements, terminator } = block;
    const onward = terminator.kind === "halt" ? ({ ...terminator, kind: "jump", target: end } as const) : terminator;
    return withCode(block, statements, onward === terminator ? retarget(terminator, toEnd) : onward);
  });
  const last: Block = { label: bare[0]?.label, statements: [], terminator: { kind: "halt", note } };
  const kept = program.blocks.flatMap((block, index) => (isBare(block, index) ? [] : [index]));
  return { ...program, blocks: reorder([...blocks, last], [...kept, end]) };
}

/** A test that can only jump into its loop goes to the bottom, where it is the jump back and runs on into the exit. */
function testAtBottom(program: Program, { match }: Abilities): Program {
  const blocks: Block[] = [
    { statements: [], terminator: { kind: "jump", target: 1, note: NO_NOTE } },
    ...program.blocks.map((block) =>
      withCode(
        block,
        block.statements,
        retarget(block.terminator, (target) => target + 1),
      ),
    ),
  ];
  const sources = predecessors(blocks);
  const below = new Map<number, number>();
  const moved = new Set<number>();
  blocks.forEach(({ terminator }, head) => {
    if (terminator.kind !== "branch" || terminator.whenTrue !== head + 1) return;
    const { condition, whenFalse } = terminator;
    if (match([testOf({ ...condition, relation: NEGATED[condition.relation] })])) return;
    const latch = at(sources, head).reduce((a, b) => Math.max(a, b), 0);
    const back = at(blocks, latch).terminator;
    const runsOn = back.kind === "jump" || (back.kind === "branch" && back.whenFalse === head);
    if (latch <= head || !runsOn || (whenFalse > head && whenFalse <= latch)) return;
    below.set(latch, head);
    moved.add(head);
  });
  if (moved.size === 0) return program;
  // The head of an inner loop may be the last block of an outer one, whose head then follows it.
  const from = (block: number): number[] => [block, ...[below.get(block) ?? []].flat().flatMap(from)];
  const order = [...blocks.keys()].filter((block) => !moved.has(block)).flatMap(from);
  return { ...program, blocks: reorder(keepCommentsAbove(blocks, blocks.keys(), moved), order) };
}
