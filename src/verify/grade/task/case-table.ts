/** Cases from a CSV file, one on each row. */
import { parseExact } from "../../../model/number.js";
import { splitInput } from "../../../run/input.js";
import { POINT_OR_THOUSANDS, readTable, type Row } from "../../../syntax/csv.js";
import { quote } from "../../../syntax/printable.js";
import { nearest } from "../../../syntax/report.js";
import { refuse } from "./mistakes.js";
import type { WrittenCase } from "./task.js";

type Role = "input" | "output" | "points" | "remark";

/** A column with any other heading, such as "a" or "b", holds input. */
const HEADINGS: readonly (readonly [RegExp, Role])[] = [
  [/^(?:out(?:puts?)?|expected|results?|answers?)(?!\p{L})/iu, "output"],
  [/^(?:points?|marks?|score)$/i, "points"],
  [/^(?:name|comments?|notes?|remarks?|description)$/i, "remark"],
];

/** One number in some countries, and two values in others. */
const TWO_READINGS = /^[+-]?(?:\d+,\d+|[1-9]\d{0,2}(?:[,.\u00A0\u202F]\d{3}){2,}|[1-9]\d{0,2}[\u00A0\u202F]\d{3})$/;
const SHORTENED = /\d\.\d+E\+\d/;
/** What a spreadsheet saves for a failed formula or a narrow column. It looks like a comment. */
const FAILED_FORMULA = /^#(?:[\p{Lu}/0]+[!?]|N\/?[AV]\b|##+$)/u;

type Warn = (message: string) => void;

export function readCaseTable(
  content: string | Uint8Array,
  file: string,
  hasModel: boolean,
  warn: Warn,
): WrittenCase[] {
  const placeOf = ({ line }: Row): string => `${file}, line ${line}`;
  const table = readTable(content, file);
  for (const row of table.rows) {
    const failed = row.cells.length > 0 && FAILED_FORMULA.exec(row.comment)?.[0];
    if (failed) refuse(placeOf(row), `${quote(failed)} is a spreadsheet's error, not a value.`);
  }
  const filled = table.rows.filter(({ cells }) => cells.some(Boolean));
  const [first] = filled;
  if (!first) return [];
  const warnAtTop: Warn = (message) => warn(`${placeOf(first)}: ${message}`);
  const roles = isHeading(first) ? rolesOf(first, warnAtTop) : undefined;
  const rows = roles ? filled.slice(1) : filled;
  const endsInOutput = !roles && guessOutputColumn(rows, hasModel, warnAtTop);

  return rows.map((row) => {
    const place = placeOf(row);
    const last = row.cells.findLastIndex(Boolean);
    if (roles && last >= roles.length) {
      refuse(
        place,
        `This row has ${last + 1} columns, and the heading has ${roles.length}. Put spaces between values.`,
      );
    }
    const roleOf = (column: number): Role =>
      roles?.[column] ?? (endsInOutput && column === last && last > 0 ? "output" : "input");
    const inputs = row.cells.filter((_, column) => roleOf(column) === "input");
    if (inputs.includes("") && inputs.slice(inputs.indexOf("")).some(Boolean) && roles)
      warn(`${place}: An input is empty, so the values after it move up.`);
    const read = (role: Role): string | undefined => {
      const cells = row.cells.filter((cell, column) => cell !== "" && roleOf(column) === role);
      for (const cell of role === "points" ? [] : cells) checkCell(cell, table.delimiter, place, warn);
      return cells.join(" ") || undefined;
    };
    return { input: read("input") ?? "", output: read("output"), points: read("points")?.replace(",", "."), place };
  });
}

/** No cell of a heading starts with a number, so a slip such as "3 9 x" is never taken for one. */
const isHeading = ({ cells }: Row): boolean =>
  cells.every((cell) => parseExact([...splitInput(cell)][0] ?? "") === undefined);

function rolesOf({ cells }: Row, warn: Warn): Role[] {
  const roles = cells.map((cell) => HEADINGS.find(([pattern]) => pattern.test(cell))?.[1] ?? "input");
  for (const cell of cells.filter((each, column) => roles[column] === "input" && each.length > 2)) {
    if (/^in(?:puts?)?(?!\p{L})/iu.test(cell)) continue;
    const meant = nearest(cell, ["output", "points"]) ?? 'output" or "points';
    warn(`The column ${quote(cell)} is read as input. If it is not, head it "${meant}".`);
  }
  return roles;
}

/** Without a heading, the last column is the output if nothing else can give it, or if the first holds whole inputs. */
function guessOutputColumn(rows: readonly Row[], hasModel: boolean, warn: Warn): boolean {
  if (rows.every(({ cells }) => cells.findLastIndex(Boolean) === 0)) return false;
  const endsInOutput = !hasModel || rows.some(({ cells }) => [...splitInput(cells[0] ?? "")].length > 1);
  const guess = endsInOutput ? "the last column is read as the output" : "every column is read as input";
  warn(`There is no heading, so ${guess}. To be sure, add a row such as "input,output".`);
  return endsInOutput;
}

function checkCell(cell: string, delimiter: string, place: string, warn: Warn): void {
  if (delimiter === ";" && POINT_OR_THOUSANDS.test(cell))
    refuse(
      place,
      `${quote(cell)} can be read in two ways. Write ${cell.replace(".", "")}, or ${cell}0 for the fraction.`,
    );
  if (TWO_READINGS.test(cell)) {
    refuse(
      place,
      `${quote(cell)} can be read in two ways. Write one number like 1500 or 1.5, and put a space between two.`,
    );
  }
  if (SHORTENED.test(cell))
    warn(`${place}: The spreadsheet may have cut digits off ${quote(cell)}. Format the column as text.`);
}
