/** Puts a lowered program's blocks in a row, and turns it into a list of instructions with as few jumps as it can. */
import { predecessors } from "../../passes/analysis/graph.js";
import { mergeNotes, NEGATED, NO_NOTE } from "../../model/build.js";
import type { Block, Condition, Note, Program, Statement, Terminator } from "../../model/program.js";
import { at, retarget, successors } from "../../model/walk.js";
import { isName } from "../../passes/simplify/jumps.js";
import { remark } from "../../passes/simplify/notes.js";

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
export function layOut({ blocks }: Program, canTurn?: (condition: Condition) => boolean): Instruction[] {
  const order = arrange(blocks, canTurn);
  const start = new Int32Array(blocks.length);
  const placed: Omit<Instruction, "isTarget">[] = [];
  let [waiting, label]: [Note, string | undefined] = [NO_NOTE, undefined];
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

  order.forEach((index, position) => {
    const block = at(blocks, index);
    const { terminator } = block;
    const next = order[position + 1];
    start[index] = placed.length;
    if (label === undefined) label = block.label;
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

/** Keeps the order of the text, but pulls up a later block that only a branch's fall-through leads to. */
function arrange(blocks: readonly Block[], canTurn: ((condition: Condition) => boolean) | undefined): number[] {
  if (!canTurn) return [...blocks.keys()];
  const sources = predecessors(blocks);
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
      index = goesOn ? undefined : options.find((next) => next > here && at(sources, next).length === 1);
    }
  });
  return [...(closes ? order.add(closing) : order)];
}
