/** Clean-up of the graph: no skips, no jumps to jumps, no unreachable blocks, and no block split without need. */
import { canFail } from "../analysis/effects.js";
import { predecessors, reversePostorder } from "../analysis/graph.js";
import type { Block, Program, Statement } from "../../model/program.js";
import { at, operandsOf, retarget, withCode } from "../../model/walk.js";
import { absorbSkips, remark, skip } from "./notes.js";

export function threadJumps(program: Program): Program {
  const threaded = bypassEmptyBlocks(dropUnreachable(program.blocks).map(absorbSkips)).map((block): Block => {
    const { terminator } = block;
    if (terminator.kind !== "branch" || terminator.whenTrue !== terminator.whenFalse) return block;
    if (operandsOf(terminator).some((operand) => canFail(operand, program))) return block;
    return { ...block, terminator: { kind: "jump", target: terminator.whenTrue, note: terminator.note } };
  });
  return { ...program, blocks: dropUnreachable(joinBlocks(dropUnreachable(threaded))).map(absorbSkips) };
}

/** Keeps the given blocks, in that order. They must include the targets of their own jumps. */
export function reorder(blocks: readonly Block[], order: readonly number[]): Block[] {
  const position = new Int32Array(blocks.length);
  order.forEach((block, index) => (position[block] = index));
  const move = (target: number): number => at(position, target);
  return order.map((index) => {
    const block = at(blocks, index);
    return withCode(block, block.statements, retarget(block.terminator, move));
  });
}

export function dropUnreachable(blocks: readonly Block[]): readonly Block[] {
  const reachable = reversePostorder(blocks);
  return reachable.length === blocks.length ? blocks : reorder(blocks, Array.from(Int32Array.from(reachable).sort()));
}

/** A label from a pass, which is written only where a jump needs one. No author's label starts with a space. */
export const suggestedLabel = (purpose: string): string => ` ${purpose}`;
export const isSuggested = (label: string | undefined): boolean => label?.startsWith(" ") === true;

/** Whether the author gave this name. A number, or a mark like M1, says nothing once the numbering has changed. */
export const isName = (label: string | undefined): label is string =>
  label !== undefined && !isSuggested(label) && /\p{L}/u.test(label) && !/^M\d+$/.test(label);

const labelAsComment = ({ label }: Block): Statement[] => (isName(label) ? [skip(remark(`${label}:`))] : []);

/** For each block, where a jump to it ends up after passing through the `isEmpty` blocks that only jump on. */
export function jumpDestinations(
  blocks: readonly Block[],
  isEmpty: (block: Block, index: number) => boolean,
): Int32Array {
  const destination = new Int32Array(blocks.length).fill(-1);
  blocks.forEach((_, start) => {
    const path: number[] = [];
    let current = start;
    while (at(destination, current) === -1) {
      // A block on the path stands for itself for now, which ends the walk if the jumps go round in a circle.
      destination[current] = current;
      path.push(current);
      const block = at(blocks, current);
      if (block.terminator.kind === "jump" && isEmpty(block, current)) current = block.terminator.target;
    }
    const end = at(destination, current);
    for (const block of path) destination[block] = end;
  });
  return destination;
}

/** Sends jumps straight past blocks that only jump on. The label and comments of such a block move to where it led. */
function bypassEmptyBlocks(blocks: readonly Block[]): Block[] {
  const destination = jumpDestinations(blocks, ({ statements }, index) => statements.length === 0 && index !== 0);
  const labels = blocks.map(({ label }) => label);
  const inherited = new Map<number, Statement[]>();
  blocks.forEach((block, index) => {
    const end = at(destination, index);
    if (end === index) return;
    const comments = inherited.get(end) ?? [];
    if (labels[end] === undefined || (isSuggested(labels[end]) && isName(block.label))) labels[end] = block.label;
    else comments.push(...labelAsComment(block));
    const { note } = block.terminator;
    if (note.comments.length > 0) comments.push(skip({ ...note, origins: [] }));
    if (comments.length > 0) inherited.set(end, comments);
  });
  return blocks.map((block, index) => {
    const label = labels[index];
    const comments = inherited.get(index);
    const terminator = retarget(block.terminator, (target) => at(destination, target));
    if (label === block.label && !comments && terminator === block.terminator) return block;
    return { label, statements: [...(comments ?? []), ...block.statements], terminator };
  });
}

/**
 * Appends to each block the later blocks that only it leads to. Those stay behind, unreachable. An earlier one stays
 * put, or the code after a call would end up inside the routine.
 */
function joinBlocks(blocks: readonly Block[]): Block[] {
  const sources = predecessors(blocks);
  const follows = (index: number): boolean => {
    const [source, other] = at(sources, index);
    return (
      source !== undefined && source < index && other === undefined && at(blocks, source).terminator.kind === "jump"
    );
  };
  return blocks.map((block, index) => {
    if (follows(index)) return block;
    const parts = [block.statements];
    let { label, terminator } = block;
    while (terminator.kind === "jump" && follows(terminator.target)) {
      const next = at(blocks, terminator.target);
      const opens = parts.length === 1 && block.statements.length === 0 && label === undefined;
      if (opens) label = next.label;
      // A jump that only ends the code for an instruction must not make the next code seem a part of it.
      const { note } = terminator;
      const endsCode = parts.at(-1)?.at(-1)?.note.origins === note.origins && note.origins.length > 0;
      parts.push(
        [skip(endsCode ? { ...note, origins: [] } : note)],
        opens ? [] : labelAsComment(next),
        next.statements,
      );
      terminator = next.terminator;
    }
    return parts.length === 1 ? block : { label, statements: parts.flat(), terminator };
  });
}
