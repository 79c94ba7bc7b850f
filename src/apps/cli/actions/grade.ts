import { UsageError } from "../../../syntax/usage-error.js";
import { summarise, type Mark } from "../../../verify/grade/mark.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { findSubmissions } from "../grade/find-submissions.js";
import { checkReports, isEarlierReport, reportsOf, STANDARD_OUTPUT, type ReportFlags } from "../grade/reports.js";
import { gradeShare, unreadRow, type GradedRow } from "../grade/share.js";
import { nameSome, tableOf, warningsOf } from "../grade/table.js";
import { readTaskFile } from "../grade/task-file.js";
import { asLines, say } from "../messages.js";
import { ClosedPipe, type Terminal } from "../terminal.js";
import { shareOut, type Job } from "../verify/pool.js";
import { progressOf } from "../verify/progress.js";
import { writeResult } from "../write-result.js";

export interface GradeOptions extends MachineOptions, ReportFlags {
  readonly prove?: boolean;
  readonly timeout?: number;
  readonly json?: boolean;
}

const MOST_WARNINGS = 20;

export async function gradeFiles(
  taskFile: string,
  paths: string[],
  flags: GradeOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { json, prove = false, timeout } = flags;
  const reports = reportsOf(flags);
  const printed = reports.find(({ path }) => path === STANDARD_OUTPUT);
  if (json && printed) throw new UsageError(`--json and --${printed.flag} cannot both go to standard output.`);
  const { assignment, warnings, paths: taskPaths } = readTaskFile(taskFile, flags, terminal);
  const { task } = assignment;
  warnOf(warnings, "The HTML report lists them.", terminal);
  if (prove && !task.model) say(terminal, "warning", "The task has no model, so there is nothing to prove.");

  const { entries, skipped } = findSubmissions(paths, taskPaths, (path) => isEarlierReport(path, reports));
  if (skipped.length > 0)
    say(terminal, "note", `Skipped as hidden, a report or a part of the task: ${nameSome(skipped)}.`);
  if (entries.length === 0) throw new UsageError(`There are no submissions in ${nameSome(paths)}.`);
  const files = entries.map(({ file }) => file);
  const inputs = [...taskPaths, ...files];
  checkReports(reports, inputs);

  const batch = { task, entries, prove, timeout, keepsListings: flags.html !== undefined };
  const job: Job<GradedRow> = {
    files,
    needsSolver: prove,
    workerData: batch,
    work: (begun, report) => gradeShare({ ...batch, begun }, assignment, report),
    lost: (index) => unreadRow(batch, assignment, index, "rmx broke down on this file.", true),
  };
  const out = reports.length > 0 ? ignoringClosedPipe(terminal) : (text: string): void => terminal.out(text);
  const progress = progressOf(files.length, terminal, "Graded");
  const marks: Mark[] = [];
  let shown = 0;
  let hasBrokenDown = false;
  await shareOut(job, (row) => {
    if ("solverError" in row) throw new UsageError(row.solverError);
    marks[row.index] = row.mark;
    hasBrokenDown ||= row.isInternal === true;
    for (let next = marks[shown]; json && next; next = marks[++shown]) {
      progress.clear();
      out(`${JSON.stringify(next.grade)}\n`);
    }
    progress.advance();
  }).finally(() => progress.clear());

  const grades = marks.map(({ grade }) => grade);
  if (!json && !printed) out(tableOf(grades));
  warnOf(warningsOf(grades), "--json and the reports list them.", terminal);
  terminal.err(asLines(summarise(grades)));
  for (const { path, write } of reports) writeResult(write({ task, warnings, marks }), path, inputs, terminal);
  if (hasBrokenDown) return EXIT.internal;
  return grades.every(({ verdict }) => verdict === "passed") ? EXIT.success : EXIT.failure;
}

function warnOf(warnings: readonly string[], whereElse: string, terminal: Terminal): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) say(terminal, "warning", warning);
  const left = warnings.length - MOST_WARNINGS;
  if (left > 0) say(terminal, "note", `${left} more not shown. ${whereElse}`);
}

/** The gradebook is still wanted when a pager or `head` has stopped reading. */
const ignoringClosedPipe =
  (terminal: Terminal) =>
  (text: string): void => {
    try {
      terminal.out(text);
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
    }
  };
