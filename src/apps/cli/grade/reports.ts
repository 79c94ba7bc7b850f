/** The report files that a command line asks for. */
import { accessSync, closeSync, constants, openSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { DIALECTS } from "../../../machines/registry.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { CSV_OPENING, toCsv } from "../../../verify/grade/reports/csv.js";
import { HTML_OPENING, toHtml } from "../../../verify/grade/reports/html.js";
import { JUNIT_OPENING, toJunit } from "../../../verify/grade/reports/junit.js";
import type { ClassMarks } from "../../../verify/grade/mark.js";
import { describeSystemError } from "../system-error.js";
import { readChunk } from "../terminal.js";
import { identityOf } from "./identity.js";

const FORMATS = [
  { flag: "csv", opening: CSV_OPENING, write: toCsv },
  { flag: "junit", opening: JUNIT_OPENING, write: toJunit },
  { flag: "html", opening: HTML_OPENING, write: toHtml },
] as const;

export type ReportFlags = Readonly<Partial<Record<(typeof FORMATS)[number]["flag"], string>>>;

export interface Report {
  readonly flag: string;
  readonly path: string;
  write(marks: ClassMarks): string;
}

export const STANDARD_OUTPUT = "-";

export const reportsOf = (flags: ReportFlags): Report[] =>
  FORMATS.flatMap(({ flag, write }) => (flags[flag] === undefined ? [] : [{ flag, path: flags[flag], write }]));

/** Whether an earlier run wrote this file. Only one that is named like a report, or as one of `reports`, is opened. */
export function isEarlierReport(path: string, reports: readonly Report[]): boolean {
  if (!/\.(?:csv|xml|html?)$/i.test(path) && !reports.some((report) => resolve(report.path) === resolve(path)))
    return false;
  let descriptor: number | undefined;
  try {
    const start = Buffer.from(readChunk((descriptor = openSync(path, "r"))) ?? []).toString();
    return FORMATS.some(({ opening }) => start.startsWith(opening));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Throws a `UsageError`, before any work is done, if a report would destroy something or could not be written. */
export function checkReports(reports: readonly Report[], inputs: readonly string[]): void {
  if (reports.length === 0) return;
  const taken = new Set(inputs.map(identityOf));
  for (const [index, { flag, path }] of reports.entries()) {
    const placeOf = (each: string): string => identityOf(each) ?? resolve(each);
    const twin = reports.slice(0, index).find((other) => placeOf(other.path) === placeOf(path));
    if (twin) throw new UsageError(`--${twin.flag} and --${flag} both name ${path}. Give each its own file.`);
    if (path === STANDARD_OUTPUT) continue;
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new UsageError(`Cannot write ${path}: it is a folder.`);
      accessSync(existing ? path : dirname(path), constants.W_OK);
      if (!existing?.isFile()) continue;
    } catch (error) {
      throw new UsageError(`Cannot write ${path}: ${describeSystemError(error)}.`);
    }
    // In "--csv class/*.ram", the first submission stands where the report's name was forgotten.
    const isProgram = DIALECTS.some(({ extensions }) => extensions.includes(extname(path).toLowerCase()));
    if (taken.has(identityOf(path)) || (isProgram && !isEarlierReport(path, reports))) {
      throw new UsageError(
        `${path} is a program or a part of the task, so it was left as it is. Give --${flag} another name.`,
      );
    }
  }
}
