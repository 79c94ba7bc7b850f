/** CSV as spreadsheets save it, with `#` for comments. It brings a library along, so import it only where needed. */
import Papa from "papaparse";
import { decode } from "./decode.js";
import { MOST_LINES, spellLimit } from "./limits.js";
import { unlessFence } from "./normalise.js";
import { UsageError } from "./usage-error.js";

export interface Row {
  /** The line on which it starts, from 1. */
  readonly line: number;
  /** Without quotes or surrounding spaces. A line that holds only a comment has none. */
  readonly cells: readonly string[];
  /** From the `#` on, or empty. */
  readonly comment: string;
}

export interface Table {
  /** Every row but the blank lines. */
  readonly rows: readonly Row[];
  readonly delimiter: string;
  /** Whether it has quotes or a `sep=` line, as no mere list of numbers does. */
  readonly marked: boolean;
}

/** Where semicolons separate the cells, a point mostly separates thousands. */
export const POINT_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

const SEPARATOR_LINE = /^"?sep=(.)"?[,;\s]*$/i;
const QUOTED_OR_COMMENT = /"[^"]*"|#.*/g;

/** Throws a `UsageError` that names `file` if the content is no table. */
export function readTable(content: string | Uint8Array, file: string): Table {
  const lines = decode(content)?.lines;
  if (!lines) throw new UsageError(`Cannot read ${file}: it is not a text file. Save a spreadsheet as CSV.`);
  if (lines.length > MOST_LINES) {
    throw new UsageError(`Cannot read ${file}: it is too long, over the limit of ${spellLimit(MOST_LINES)} lines.`);
  }
  const declared = SEPARATOR_LINE.exec(lines[0] ?? "")?.[1];
  const parts = lines.map((line, index) => splitComment(declared && index === 0 ? "" : unlessFence(line)));
  const text = parts.map(({ data }) => data).join("\n");
  const delimiter = declared ?? findDelimiter(text);

  const rows: Row[] = [];
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors }) {
      if (errors.length > 0) throw new UsageError(`${file}, line ${line}: A quote is misplaced or never closed.`);
      const { data = "", comment = "" } = parts[line - 1] ?? {};
      if (data.trim() !== "") rows.push({ line, cells: cells.map(trimCell), comment });
      else if (comment !== "") rows.push({ line, cells: [], comment });
      line += cells.join("").split("\n").length;
    },
  });
  return { rows, delimiter, marked: declared !== undefined || text.includes('"') };
}

function splitComment(line: string): Record<"data" | "comment", string> {
  const data = line.replace(QUOTED_OR_COMMENT, (match) => (match.startsWith("#") ? "" : match));
  return { data, comment: line.slice(data.length) };
}

/** Rows may differ in length, so counting fields is no guide. Beside a semicolon or a tab, a comma is part of a cell. */
function findDelimiter(text: string): string {
  const unquoted = text.replace(/"[^"]*"/g, "_");
  if (unquoted.includes(";")) return ";";
  return /\S *\t+ *\S/.test(unquoted) ? "\t" : ",";
}

/** The parser leaves the quotes on a cell that starts with a space. */
const trimCell = (cell: string): string => cell.trim().replace(/^"([^"]*)"$/, "$1");
