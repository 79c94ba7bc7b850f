/** The gradebook, for a spreadsheet. It brings a library along, so import it only where needed. */
import Papa from "papaparse";
import { printable } from "../../../syntax/printable.js";
import type { ClassMarks } from "../mark.js";

/** Without the byte-order mark, Excel would not read it as UTF-8. */
export const CSV_OPENING = "\uFEFFfile,verdict,points,outOf,reason,";

/** A spreadsheet may be set to split at semicolons, so a formula could also start after one. */
const FORMULA_START = /(?<=^|;)(?=[\s"]{0,20}[=+\-@＝＋－＠])|^(?=\s)/g;

/** An apostrophe keeps a cell text. */
const asText = (text: string): string => printable(text).replace(FORMULA_START, "'");

export function toCsv({ marks }: ClassMarks): string {
  const withProofs = marks.some(({ grade }) => grade.proved !== undefined);
  const fields = ["file", "verdict", "points", "outOf", "reason", ...(withProofs ? ["proved"] : []), "warnings"];
  const data = marks.map(({ grade: { file, verdict, points, outOf, reason, proved, warnings = [] } }) => [
    asText(file),
    verdict,
    points,
    outOf,
    asText(reason),
    ...(withProofs ? [proved] : []),
    asText(warnings.join(" ")),
  ]);
  return `\uFEFF${Papa.unparse({ fields, data })}\r\n`;
}
