/** A statement a line, with marks in the margin, bodies indented and comments in a column. */

export interface Row {
  /** With its colon. */
  readonly mark?: string;
  /** Without it, the row starts in the margin. */
  readonly depth?: number;
  readonly code?: string;
  /** With its `#`. */
  readonly comment?: string;
}

/** Bodies below this level are indented no further, so that a text grows in proportion to its program. */
const DEEPEST_INDENT = 40;
const WIDEST_MARGIN = 16;
const WIDEST_CODE = 56;

export function layOut(rows: readonly Row[]): string[] {
  const widest = (widths: readonly number[], most: number): number =>
    widths.reduce((found, width) => (width > most ? found : Math.max(found, width)), 0);
  const marks = rows.map(({ mark }) => (mark === undefined ? "" : `${mark} `));
  const margin = widest(
    marks.map(({ length }) => length),
    WIDEST_MARGIN,
  );
  const codes = rows.map(({ depth, code = "" }, index) =>
    depth === undefined
      ? code
      : (marks[index] ?? "").padEnd(margin) + "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + code,
  );
  const column = widest(
    codes.map((code, index) => (rows[index]?.comment ? code.length : 0)),
    WIDEST_CODE,
  );
  return rows.map(({ comment = "" }, index) => {
    const code = codes[index] ?? "";
    return (code.trim() === "" ? code + comment : `${code.padEnd(column)}  ${comment}`).trimEnd();
  });
}
