import { mergeNotes, NO_NOTE, noted } from "../../model/build.js";
import type { Block, Comment, Note, Origin, Statement } from "../../model/program.js";
import { at, withCode, type Node } from "../../model/walk.js";

/** Takes a statement's place when it is removed, so that its comments survive. `absorbSkips` finds them a home. */
export const skip = (note: Note): Statement => ({ kind: "skip", note });

export const remark = (text: string): Note => ({
  origins: NO_NOTE.origins,
  comments: [{ text, placement: "above" }],
  step: false,
});

/** The node with an earlier note merged into its own. */
export function withNote<Kind extends { readonly note: Note }>(node: Kind, earlier: Note): Kind {
  return earlier === NO_NOTE ? node : { ...node, note: mergeNotes(earlier, node.note) };
}

/** A run of removed statements may be very long. The last few lines are enough to link a node to its source. */
const MOST_ORIGINS = 32;

/** Removes the skips from a block, and hands their notes to the nodes that follow them. */
export function absorbSkips(block: Block): Block {
  if (!block.statements.some(({ kind }) => kind === "skip")) return block;
  const statements: Statement[] = [];
  let start = 0;
  /** The notes of the skips just before `end`. */
  const skippedBefore = (end: number): Note => {
    const note = combineNotes(block.statements, start, end);
    start = end + 1;
    return note;
  };
  block.statements.forEach((statement, index) => {
    if (statement.kind !== "skip") statements.push(afterSkips(statement, skippedBefore(index)));
  });
  // An array that has grown has room to spare, and its copy has none.
  return withCode(block, statements.slice(), afterSkips(block.terminator, skippedBefore(block.statements.length)));
}

function afterSkips<Kind extends Node>(node: Kind, skipped: Note): Kind;
function afterSkips(node: Node, skipped: Note): Node {
  return skipped === NO_NOTE ? node : noted(node, mergeNotes(skipped, node.note));
}

function combineNotes(statements: readonly Statement[], start: number, end: number): Note {
  if (start === end) return NO_NOTE;
  if (start + 1 === end) {
    const { origins, comments } = at(statements, start).note;
    if (origins.length <= MOST_ORIGINS) return { origins, comments, step: false };
  }
  const origins: Origin[] = [];
  const comments: Comment[] = [];
  for (const { note } of statements.slice(start, end)) {
    for (const origin of note.origins) origins.push(origin);
    for (const comment of note.comments) comments.push(comment);
  }
  return { origins: origins.slice(-MOST_ORIGINS), comments: comments.slice(), step: false };
}

/** Before the tests in `moved` go to the bottom of their loops: a comment above one is about the loop, and stays on top. */
export function keepCommentsAbove(
  blocks: readonly Block[],
  order: Iterable<number>,
  moved: ReadonlySet<number>,
): Block[] {
  const result = [...blocks];
  let above: Comment[] = [];
  for (const index of order) {
    const block = at(blocks, index);
    const { statements, terminator } = block;
    const { note } = terminator;
    if (moved.has(index) && statements.length === 0) {
      above.push(...note.comments.filter(({ placement }) => placement === "above"));
      const comments = note.comments.filter(({ placement }) => placement !== "above");
      result[index] = withCode(block, statements, { ...terminator, note: { ...note, comments } });
    } else if (!moved.has(index) && above.length > 0) {
      result[index] = absorbSkips(withCode(block, [skip({ ...NO_NOTE, comments: above }), ...statements]));
      above = [];
    }
  }
  return result;
}
