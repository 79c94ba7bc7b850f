/** The grades of a class for a terminal, one file a line. */
import { printable } from "../../../syntax/printable.js";
import type { Grade } from "../../../verify/grade/mark.js";

/** One long name must not push every row's reason off the screen. */
const WIDEST_PADDED = 60;

export function tableOf(grades: readonly Grade[]): string {
  const rows = [
    ["File", "Verdict", "Points", "Reason"],
    ...grades.map(({ file, verdict, points, outOf, reason }) =>
      [file, verdict, `${points}/${outOf}`, reason].map(printable),
    ),
  ];
  const widthOf = (column: number): number =>
    rows.reduce(
      (widest, { [column]: { length } = "" }) => (length > WIDEST_PADDED ? widest : Math.max(widest, length)),
      0,
    );
  const widths = [0, 1, 2].map(widthOf);
  return rows.map((cells) => `${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}\n`).join("");
}

const MOST_NAMED = 3;

/** Each warning once, with the files that it is about. */
export function warningsOf(grades: readonly Grade[]): string[] {
  const filesByWarning = new Map<string, string[]>();
  for (const { file, warnings = [] } of grades) {
    for (const warning of warnings) {
      const files = filesByWarning.get(warning) ?? [];
      filesByWarning.set(warning, files);
      files.push(file);
    }
  }
  return [...filesByWarning].map(([warning, files]) => printable(`${nameSome(files)}: ${warning}`));
}

export const nameSome = (files: readonly string[]): string =>
  printable(files.slice(0, MOST_NAMED).join(", ")) +
  (files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : "");
