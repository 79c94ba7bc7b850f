/** Lays a file out in columns of labels, instructions and comments. Each dialect only spells its own lines. */
import { DIRECTIVE, HEADER_OPENING } from "../../syntax/header/header.js";
import type { Line } from "./lines.js";

export interface Row {
  /** The line that it replaces, whose comment it keeps. */
  readonly line?: Line;
  /** With their colons. Without this field, the code starts in the margin. */
  readonly labels?: string;
  readonly code?: string;
  /** A comment that rmx adds, with its mark. It takes the place of the code. */
  readonly directive?: string;
}

/** One long label or instruction does not push all the others aside. */
const WIDEST_MARGIN = 24;
const WIDEST_CODE = 56;

/** `beside` says whether the dialect allows a comment after an instruction. */
export function align(rows: readonly Row[], { beside }: { readonly beside: boolean }): string[] {
  const margin = widest(rows, ({ labels }) => (labels ? labels.length + 1 : 0), WIDEST_MARGIN);
  const codeOf = ({ labels, code = "" }: Row): string =>
    labels === undefined ? code : `${labels && `${labels} `}`.padEnd(margin).concat(code).trimEnd();
  const column = widest(rows, (row) => (row.line?.comment ? codeOf(row).length : 0), WIDEST_CODE);

  return rows.flatMap((row) => {
    const code = row.directive ?? codeOf(row);
    if (!row.line?.comment) return [code];
    const { text } = row.line;
    if (code !== "" && beside && !row.directive) return [`${code.padEnd(column)}  ${markedComment(row.line)}`];
    const indent = row.line.code === "" && /^\s/.test(text) ? " ".repeat(margin) : "";
    const comment = indent + (/^\s*#/.test(text) ? text.trim() : unofficial(markedComment(row.line)));
    return code === "" ? [comment] : [comment, code];
  });
}

const widest = (rows: readonly Row[], widthOf: (row: Row) => number, most: number): number =>
  rows.map(widthOf).reduce((found, width) => (width > most ? found : Math.max(found, width)), 0);

/** A row of marks, such as a rule across the page, keeps its length. */
function markedComment({ text, comment }: Line): string {
  if (!comment) return "";
  const { mark } = comment;
  if (mark.text.startsWith("#")) return text.slice(mark.column - 1).trimEnd();
  return `${"#".repeat(mark.text.length > 2 ? mark.text.trim().length : 1)} ${comment.text}`.trimEnd();
}

/** A second mark keeps an author's comment from becoming a line of the header, and leaves its words as they are. */
export function unofficial(comment: string): string {
  const words = comment.slice(1).trimStart();
  return DIRECTIVE.test(words) || words.startsWith(HEADER_OPENING) ? `#${comment}` : comment;
}
