import { DIRECTIVE, HEADER_OPENING } from "../../syntax/header/header.js";
import type { Comment, Failure, Note, Origin } from "../../model/program.js";
import { printable } from "../../syntax/printable.js";

export interface ListingLine {
  readonly text: string;
  /** Whether it counts toward the size of the program. Labels, anchors, comments and register lists do not. */
  readonly instruction: boolean;
  /** The source instructions that it comes from. */
  readonly origins: readonly Origin[];
}

/** What the writer makes of a program. It has no header yet. */
export interface Listing {
  readonly lines: readonly ListingLine[];
  /** What each variable is called in the text, by its name in the model. */
  readonly places: ReadonlyMap<string, string>;
  /** Sentences and `rmx:` lines that the dialect adds to the header. */
  readonly remarks?: readonly string[];
  readonly directives?: readonly string[];
  /** Whether the header has to go below the program. */
  readonly commentsLast?: boolean;
}

export const sizeOf = ({ lines }: Listing): number => lines.filter((line) => line.instruction).length;

export const plainLine = (text: string, origins: readonly Origin[] = []): ListingLine => ({
  text,
  instruction: false,
  origins,
});
export const codeLine = (text: string, origins: readonly Origin[] = []): ListingLine => ({
  text,
  instruction: true,
  origins,
});

/** An author's comment stays on its line, and can never be taken for a line of the header. */
export function comment(text: string, mark: string): string {
  const safe = printable(text.replaceAll("\t", " ")).trimEnd();
  const looksOfficial = DIRECTIVE.test(safe) || safe.trimStart().startsWith(HEADER_OPENING);
  return `${mark} ${looksOfficial ? `"${safe}"` : safe}`.trimEnd();
}

const FAILURE_REMARKS: Readonly<Record<Failure, string>> = {
  "division-by-zero": "the divisor is 0",
  "end-of-input": "the input has run out",
  "bad-address": "there is no such address",
  "bad-jump": "the jump leads nowhere",
  "unset-cell": "the cell was never set",
  overflow: "the value is too large",
};

/** The comments of one instruction: those for lines of their own, and the one that stays beside it, where it may. */
export function commentsOf(
  { note, failure }: { readonly note: Note; readonly failure?: Failure },
  allowsBeside: boolean,
): { above: string[]; beside?: string } {
  const comments: Comment[] = [...note.comments];
  if (failure) comments.push({ text: `Fail on purpose: ${FAILURE_REMARKS[failure]}.`, placement: "beside" });
  const beside = allowsBeside && comments.at(-1)?.placement === "beside" ? comments.pop()?.text : undefined;
  return { above: comments.map(({ text }) => text), beside };
}
