/** A teacher's own inputs: one on each row of a plain list or a CSV file. */
import { parseExact } from "../../model/number.js";
import { parseInput } from "../../run/input.js";
import { normalise } from "../../syntax/normalise.js";
import { quote } from "../../syntax/printable.js";
import { POINT_OR_THOUSANDS, readTable, type Row } from "../../syntax/csv.js";
import { UsageError } from "../../syntax/usage-error.js";
import { checkCase } from "../given/membership.js";
import type { Shape } from "../given/shape.js";
import type { Input } from "./verdict.js";

export interface InputTable {
  readonly inputs: Input[];
  /** Each row that was skipped and each guess that was made, with its place. */
  readonly warnings: string[];
}

/** What a spreadsheet saves for a failed formula or a narrow column. It looks like a comment. */
const FAILED_FORMULA = /^#(?:[\p{Lu}/0]+[!?]|N\/?[AV]\b|##+(?=[,;\t]))/u;
const DECIMAL_COMMA = /^[+-]?\d+,\d+(?:e[+-]?\d+)?$/i;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:(?:[,\u00A0\u202F]\d{3})+(?:\.\d+)?|(?:[.\u00A0\u202F]\d{3})+,\d+)$/;

/** Throws a `UsageError` with the place of the first row that is unreadable or not `given`, or if there is none. */
export function readInputTable(content: string | Uint8Array, file: string, given?: Shape): InputTable {
  const { rows, delimiter, marked } = readTable(content, file);
  const firstValues = rows.find((row) => row.cells.some(Boolean) && !isHeading(row))?.line ?? Infinity;
  const headings = new Set(rows.filter((row) => row.line < firstValues && isHeading(row)));
  const style = { delimiter, spreadsheet: marked || headings.size > 0 };

  const inputs: Input[] = [];
  const warnings: string[] = [];
  for (const row of rows) {
    const place = `${file}, line ${row.line}`;
    const warn = (message: string): void => void warnings.push(`${place}: ${message}`);
    const failed = FAILED_FORMULA.exec(row.comment)?.[0];
    if (failed) warn(`${quote(failed)} starts a comment, so the rest of the row was skipped.`);
    if (headings.has(row)) {
      warn(`Skipped the heading ${quote(row.cells.filter(Boolean).join(", "))}. Every column is read as input.`);
    } else if (row.cells.length > 0) {
      try {
        inputs.push(readRow(row, style, warn));
      } catch (error) {
        throw error instanceof UsageError ? new UsageError(`${place}: ${error.message}`) : error;
      }
      if (given) checkCase(given, inputs.at(-1) ?? [], place);
    }
  }
  if (inputs.length === 0) throw new UsageError(`${file} holds no inputs. Write one on each line, such as "48 18".`);
  return { inputs, warnings };
}

/** No cell of a heading starts with a number, so a slip such as "3 9 x" is never taken for one. */
function isHeading({ cells }: Row): boolean {
  const firstWords = cells.map((cell) => /[^\s,;[\]]+/.exec(normalise(cell))?.[0] ?? "");
  return cells.some((cell) => /\p{L}/u.test(cell)) && firstWords.every((word) => parseExact(word) === undefined);
}

interface Style {
  readonly delimiter: string;
  /** Whether the file is more than a plain list, in which every comma separates values. */
  readonly spreadsheet: boolean;
}

type Warn = (message: string) => void;

function readRow({ cells }: Row, style: Style, warn: Warn): Input {
  if (!cells.some(Boolean)) warn("Read the empty row as an input with no values.");
  // A spreadsheet pads short rows with empty cells, but one before a value moves that value forward.
  const gap = cells.indexOf("");
  if (gap >= 0 && cells.slice(gap).some(Boolean) && (style.spreadsheet || style.delimiter !== "\t")) {
    warn(`Column ${gap + 1} is empty, so the values after it move up.`);
  }
  return cells.flatMap((cell) => [...parseInput(spellPlainly(cell, style, warn))]);
}

/** A cell may hold several values, so the marks that countries put inside one number have two readings. */
function spellPlainly(cell: string, { delimiter, spreadsheet }: Style, warn: Warn): string {
  if (delimiter === ";" && POINT_OR_THOUSANDS.test(cell)) warn(`Read the point in ${quote(cell)} as a decimal point.`);
  if (!DECIMAL_COMMA.test(cell) && !THOUSANDS.test(cell)) return cell;

  const advice = "Write one number like 1500 or 1.5, and put a space between two.";
  if (!spreadsheet) {
    warn(`Read ${quote(cell)} as separate values. ${advice}`);
    return cell;
  }
  if (delimiter === "," || THOUSANDS.test(cell))
    throw new UsageError(`${quote(cell)} can be read in two ways. ${advice}`);
  const decimal = cell.replace(",", ".");
  warn(`Read ${quote(cell)} as ${decimal}.`);
  return decimal;
}
