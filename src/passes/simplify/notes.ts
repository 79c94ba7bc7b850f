import { mergeNotes, NO_NOTE } from "../../model/build.js";
import type { Block, Note, Statement } from "../../model/program.js";

/** Takes a statement's place when it is removed, so that its comments survive. `absorbSkips` finds them a home. */
export const skip = (note: Note): Statement => ({ kind: "skip", note });

export const remark = (text: string): Note => ({ ...NO_NOTE, comments: [{ text, placement: "above" }] });

export function withNote<Kind extends { readonly note: Note }>(node: Kind, earlier: Note): Kind {
  return earlier === NO_NOTE ? node : { ...node, note: mergeNotes(earlier, node.note) };
}

/** A run of removed statements may be very long. The last few lines are enough to link a node to its source. */
const MOST_ORIGINS = 32;

/** Removes the skips from a block, and hands their notes to the nodes that follow them. */
export function absorbSkips(block: Block): Block {
  if (!block.statements.some(({ kind }) => kind === "skip")) return block;
  const statements: Statement[] = [];
  let waiting: Note[] = [];
  const collected = (): Note => {
    if (waiting.length === 0) return NO_NOTE;
    const origins = waiting.flatMap((note) => note.origins).slice(-MOST_ORIGINS);
    const comments = waiting.flatMap((note) => note.comments);
    waiting = [];
    return { origins, comments, step: false };
  };
  for (const statement of block.statements) {
    if (statement.kind === "skip") waiting.push(statement.note);
    else statements.push(withNote(statement, collected()));
  }
  return { ...block, statements, terminator: withNote(block.terminator, collected()) };
}
