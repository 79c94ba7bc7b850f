/** Puts a lowered program's blocks in a row, and turns it into a list of instructions with as few jumps as it can. */
import { predecessors } from "../../passes/analysis/graph.js";
import { mergeNotes, NEGATED, NO_NOTE } from "../../model/build.js";
import type { Block, Condition, Note, Program, Statement, Terminator } from "../../model/program.js";
import { at, retarget, successors } from "../../model/walk.js";
import { isName, isSuggested } from "../../passes/simplify/jumps.js";
import { keepCommentsAbove, remark } from "../../passes/simplify/notes.js";

export interface Instruction {
  /** Targets are indices of instructions. */
  readonly node: Exclude<Statement, { kind: "skip" }> | Terminator;
  readonly note: Note;
  /** The author's name for this place. */
  readonly label?: string;
  /** Whether some instruction names it as a target. */
  readonly isTarget: boolean;
}

/** With `canTurn`, which says whether the machine has the opposite test, a branch names only `whenTrue` and otherwise
 * goes on. Without, it names both targets. */
export function layOut(program: Program, canTurn?: (condition: Condition) => boolean): Instruction[] {
  const { order, blocks } = canTurn
    ? testAtBottom(arrange(program.blocks, canTurn), program.blocks, canTurn)
    : { order: [...program.blocks.keys()], blocks: program.blocks };
  const start = new Int32Array(blocks.length);
  const placed: Omit<Instruction, "isTarget">[] = [];
  let waiting: Note = NO_NOTE;
  let label: string | undefined;
  const place = (node: Instruction["node"]): void => {
    placed.push({ node, note: mergeNotes(waiting, node.note), label });
    [waiting, label] = [NO_NOTE, undefined];
  };
  const goTo = (target: number, next: number | undefined, note: Note): void => {
    const { statements, terminator } = at(blocks, target);
    if (target === next) waiting = mergeNotes(waiting, { ...note, origins: [] });
    else if (statements.length === 0 && terminator.kind === "halt") place({ kind: "halt", note });
    else place({ kind: "jump", target, note });
  };

  if (order[0] !== 0) place({ kind: "jump", target: 0, note: NO_NOTE });
  order.forEach((index, position) => {
    const block = at(blocks, index);
    const { terminator } = block;
    const next = order[position + 1];
    start[index] = placed.length;
    if (label === undefined || (isSuggested(label) && isName(block.label))) label = block.label;
    else if (isName(block.label)) waiting = mergeNotes(waiting, remark(`${block.label}:`));
    for (const statement of block.statements) {
      if (statement.kind === "skip") waiting = mergeNotes(waiting, statement.note);
      else place(statement);
    }
    if (terminator.kind === "jump") return goTo(terminator.target, next, terminator.note);
    if (terminator.kind !== "branch" || !canTurn) return place(terminator);
    const { condition, whenTrue, whenFalse } = terminator;
    const relation = NEGATED[condition.relation];
    const turned = whenTrue === next && canTurn(condition);
    place(turned ? { ...terminator, condition: { ...condition, relation }, whenTrue: whenFalse } : terminator);
    goTo(turned ? whenTrue : whenFalse, next, { ...terminator.note, comments: [] });
  });

  const targets = new Set<number>();
  const resolved = placed.map((instruction) => {
    const { node } = instruction;
    if (node.kind !== "jump" && node.kind !== "branch") return instruction;
    const moved = retarget(node, (block) => at(start, block));
    for (const target of successors(moved).slice(0, canTurn ? 1 : 2)) targets.add(target);
    return { ...instruction, node: moved };
  });
  return resolved.map(({ node, note, label }, index) => ({ node, note, label, isTarget: targets.has(index) }));
}

/**
 * Where a loop's test can only jump into the loop, it would need a jump out besides the jump back. At the bottom of the
 * loop it needs neither, and one jump leads to it at first.
 */
function testAtBottom(
  order: number[],
  blocks: readonly Block[],
  canTurn: (condition: Condition) => boolean,
): { order: number[]; blocks: readonly Block[] } {
  const position = new Int32Array(blocks.length);
  order.forEach((block, index) => (position[block] = index));
  /** Each test that moves, by the block that it then follows. */
  const tests = new Map<number, number>();
  order.forEach((head, index) => {
    const { terminator } = at(blocks, head);
    if (terminator.kind !== "branch" || terminator.whenTrue !== order[index + 1]) return;
    const exit = at(position, terminator.whenFalse);
    const last = exit > index + 1 ? at(order, exit - 1) : head;
    const back = at(blocks, last).terminator;
    if (back.kind === "jump" && back.target === head && !canTurn(terminator.condition)) tests.set(last, head);
  });
  const moved = new Set(tests.values());
  return {
    order: order.flatMap((block) => (moved.has(block) ? [] : [block, tests.get(block) ?? []].flat())),
    blocks: keepCommentsAbove(blocks, order, moved),
  };
}

/** For each block, the last block of the innermost stretch of text that holds it and that a jump leads back over. */
function loopEnds(sources: readonly (readonly number[])[]): number[] {
  const open: number[] = [];
  return sources.map((from, block) => {
    while ((open.at(-1) ?? Infinity) < block) open.pop();
    const end = from.reduce((a, b) => Math.max(a, b), -1);
    if (end >= block) open.push(end);
    return open.at(-1) ?? Infinity;
  });
}

/** Keeps the order of the text, but pulls up a later block of the same loop that only a branch's fall-through leads to. */
function arrange(blocks: readonly Block[], canTurn: (condition: Condition) => boolean): number[] {
  const sources = predecessors(blocks);
  const ends = loopEnds(sources);
  /** Where a block's branch can go on without a jump, best first. */
  const fallThroughs = ({ terminator }: Block): number[] => {
    if (terminator.kind !== "branch") return [];
    const { condition, whenTrue, whenFalse } = terminator;
    return canTurn(condition) ? [whenFalse, whenTrue] : [whenFalse];
  };

  // A program reads best when it ends with its halt. Moving that down is free if the branch before it can step over it.
  const closing = blocks.findLastIndex(({ terminator }) => terminator.kind === "halt");
  const closes = closing > 0 && fallThroughs(at(blocks, closing - 1)).includes(closing + 1);
  const order = new Set<number>();
  blocks.forEach((_, first) => {
    for (let index: number | undefined = first; index !== undefined && !order.has(index);) {
      if (closes && index === closing) break;
      order.add(index);
      const here: number = index;
      const options = fallThroughs(at(blocks, here));
      // After a block that was pulled up, the next in the text does not follow by itself.
      const followsNext = here === first && options.includes(here + 1);
      const goesOn = followsNext || (closes && here + 1 === closing);
      index = goesOn
        ? undefined
        : options.find((next) => next > here && next <= at(ends, here) && at(sources, next).length === 1);
    }
  });
  return [...(closes ? order.add(closing) : order)];
}
