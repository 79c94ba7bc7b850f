import type { Comment } from "../../model/program.js";
import type { Line } from "../../syntax/lines.js";

export interface PlacedComments<Entry> {
  /** The paragraph of comments that opens the file. */
  readonly description: string[];
  readonly byEntry: ReadonlyMap<Entry, readonly Comment[]>;
  /** The comments after the last instruction. */
  readonly closing: string[];
}

/** Hangs each of the author's comments on the instruction of its own line, or else on the next. */
export function placeComments<Entry extends { readonly line: Line; readonly instruction?: unknown }>(
  entries: readonly Entry[],
  ownLines: ReadonlySet<number>,
): PlacedComments<Entry> {
  const description: string[] = [];
  const byEntry = new Map<Entry, Comment[]>();
  let waiting: string[] = [];
  let opening = true;

  for (const entry of entries) {
    const { number, code, comment } = entry.line;
    if (ownLines.has(number)) continue;
    if (code !== "" || (!comment && (description.length > 0 || ownLines.has(number - 1)))) opening = false;
    if (entry.instruction) {
      const comments = waiting.map((text): Comment => ({ text, placement: "above" }));
      if (comment?.text) byEntry.set(entry, comments.concat({ text: comment.text, placement: "beside" }));
      else if (comments.length > 0) byEntry.set(entry, comments);
      if (waiting.length > 0) waiting = [];
    } else if (comment) {
      // An empty comment separates paragraphs, so there is no use for one before the first.
      const list = opening ? description : waiting;
      if (comment.text !== "" || list.length > 0) list.push(comment.text);
    }
  }
  while (description.at(-1) === "") description.pop();
  return { description, byEntry, closing: waiting };
}
