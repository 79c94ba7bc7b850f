/** Lays a file out in columns of labels, instructions and comments. Each dialect only spells its own lines. */
import { DIRECTIVE, HEADER_OPENING } from "../../syntax/header/header.js";
import type { Line } from "../../syntax/lines.js";

export interface Columns {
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
export function align(
  rows: readonly Columns[],
  { beside, mark }: { readonly beside: boolean; readonly mark: string },
): string[] {
  const margin = widest(rows, ({ labels }) => (labels ? labels.length + 1 : 0), WIDEST_MARGIN);
  const codeOf = ({ labels, code = "" }: Columns): string =>
    labels === undefined ? code : `${labels && `${labels} `}`.padEnd(margin).concat(code).trimEnd();
  const column = widest(rows, (row) => (row.line?.comment ? codeOf(row).length : 0), WIDEST_CODE);

  return rows.flatMap((row) => {
    const code = row.directive ?? codeOf(row);
    if (!row.line?.comment) return [code];
    const { text } = row.line;
    if (code !== "" && beside && !row.directive) return [`${code.padEnd(column)}  ${markedComment(row.line, mark)}`];
    const indent = row.line.code === "" && /^\s/.test(text) ? " ".repeat(margin) : "";
    const comment =
      indent +
      (isOfficial(text, mark) ? markedComment(row.line, mark) : unofficial(markedComment(row.line, mark), mark));
    return code === "" ? [comment] : [comment, code];
  });
}

const widest = (rows: readonly Columns[], widthOf: (row: Columns) => number, most: number): number =>
  rows.map(widthOf).reduce((found, width) => (width > most ? found : Math.max(found, width)), 0);

const isOfficial = (text: string, mark: string): boolean =>
  ["#", mark].some((each) => text.trimStart().startsWith(each));

/** A row of marks, such as a rule across the page, keeps its length. */
function markedComment({ text, comment }: Line, mark: string): string {
  if (!comment) return "";
  const written = comment.mark.text;
  if (written.startsWith(mark)) return text.slice(comment.mark.column - 1).trimEnd();
  const times = written.length > 2 || written === "##" ? written.trim().length : 1;
  return `${mark.repeat(times)} ${comment.text}`.trimEnd();
}

/** A second mark keeps an author's comment from becoming a line of the header, and leaves its words as they are. */
export function unofficial(comment: string, mark: string): string {
  const words = comment.slice(mark.length).trimStart();
  return DIRECTIVE.test(words) || words.startsWith(HEADER_OPENING) ? mark + comment : comment;
}
