/** Keeps comments where a reader expects them while the simplifier moves code. */
import { predecessors } from "../../../passes/analysis/graph.js";
import { mergeNotes, NO_NOTE } from "../../../model/build.js";
import type { Program } from "../../../model/program.js";
import { at, nodesOf, type Node } from "../../../model/walk.js";

/** `jgtz x; jump y` is one choice, so a comment on that `jump` belongs to the test and not to the code at `y`. */
export function keepJumpComments(program: Program): Program {
  const blocks = [...program.blocks];
  predecessors(program.blocks).forEach(([source, other], index) => {
    const block = at(blocks, index);
    if (index === 0 || source === undefined || other !== undefined) return;
    const before = at(blocks, source);
    if (block.statements.length > 0 || block.terminator.kind !== "jump" || before.terminator.kind !== "branch") return;
    const note = mergeNotes(before.terminator.note, block.terminator.note);
    blocks[source] = { ...before, terminator: { ...before.terminator, note } };
    blocks[index] = { ...block, terminator: { ...block.terminator, note: NO_NOTE } };
  });
  return { ...program, blocks };
}

/** The simplifier keeps the labels that it merges away as comments. Where no jump is left, they explain nothing. */
export function withOwnComments(program: Program, original: Program): Program {
  const own = new Set(original.blocks.flatMap(nodesOf).flatMap(({ note }) => note.comments.map(({ text }) => text)));
  const clean = <Kind extends Node>(node: Kind): Kind => {
    const comments = node.note.comments.filter(({ text }) => own.has(text));
    return comments.length === node.note.comments.length ? node : { ...node, note: { ...node.note, comments } };
  };
  const blocks = program.blocks.map((block) => ({
    ...block,
    statements: block.statements.map(clean),
    terminator: clean(block.terminator),
  }));
  return { ...program, blocks };
}
