import { DIRECTIVE, HEADER_OPENING } from "../../syntax/header/header.js";
import type { Comment, Failure, Origin } from "../../model/program.js";
import { isName } from "../../passes/simplify/jumps.js";
import { printable } from "../../syntax/printable.js";
import type { Instruction } from "./layout.js";

export interface ListingLine {
  readonly text: string;
  /** Whether it counts toward the size of the program. Labels, anchors, comments and register lists do not. */
  readonly instruction: boolean;
  /** The source instructions that it comes from. */
  readonly origins: readonly Origin[];
}

/** What a dialect's writer makes of a program. The header goes above it. */
export interface Listing {
  readonly lines: readonly ListingLine[];
  /** What each variable is called in the text, by its name in the model. */
  readonly places: ReadonlyMap<string, string>;
  /** Sentences and `rmx:` lines that the dialect adds to the header. */
  readonly remarks?: readonly string[];
  readonly directives?: readonly string[];
}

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
export function comment(text: string): string {
  const safe = printable(text.replaceAll("\t", " ")).trimEnd();
  const looksOfficial = DIRECTIVE.test(safe) || safe.trimStart().startsWith(HEADER_OPENING);
  return `# ${looksOfficial ? `"${safe}"` : safe}`.trimEnd();
}

const FAILURE_REMARKS: Readonly<Record<Failure, string>> = {
  "division-by-zero": "the divisor is 0",
  "end-of-input": "the input has run out",
  "bad-address": "there is no such address",
  "bad-jump": "the jump leads nowhere",
  "unset-cell": "the cell was never set",
  overflow: "the value is too large",
};

export interface LineStyle {
  /** What stands before a comment on a line of its own. */
  readonly indent?: string;
  /** Whether the dialect allows a comment after an instruction. */
  readonly beside?: boolean;
  /** Whether the label has to be a comment, because the dialect has no named labels. */
  readonly labelAsComment?: boolean;
}

/** One instruction with its comments. */
export function linesOf({ node, note, label }: Instruction, text: string, style: LineStyle): ListingLine[] {
  const comments: Comment[] = [...note.comments];
  if (node.kind === "fail")
    comments.push({ text: `Fail on purpose: ${FAILURE_REMARKS[node.failure]}.`, placement: "beside" });
  const last = comments.at(-1);
  const beside = style.beside && last?.placement === "beside" ? ` ${comment(last.text)}` : "";
  const above = (beside ? comments.slice(0, -1) : comments).map(({ text }) => text);
  if (style.labelAsComment && isName(label)) above.unshift(`${label}:`);
  return [
    ...above.map((line) => plainLine((style.indent ?? "") + comment(line), note.origins)),
    codeLine(text + beside, note.origins),
  ];
}
