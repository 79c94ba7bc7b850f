import { checkSettings, unknownSetting } from "../../../api/settings.js";
import { findDialect } from "../../../machines/registry.js";
import type { Range } from "../../../model/range.js";
import { hasErrors } from "../../../syntax/diagnostic.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { onOneLine, parseShape } from "../../../verify/given/parse.js";
import { verdictToJson } from "../../../verify/test/json.js";
import { describeVerdict } from "../../../verify/test/report.js";
import { spaceOf } from "../../../verify/test/space.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, say, showMostUrgent } from "../messages.js";
import { readOneOfMany, STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import type { Row } from "../verify/mark.js";
import { markAll } from "../verify/pool.js";
import { progressOf } from "../verify/progress.js";
import { summaryOf, tableOf } from "../verify/table.js";

export interface VerifyOptions extends MachineOptions {
  readonly range?: Range;
  readonly given?: string;
  readonly seed?: number;
  readonly prove?: boolean;
  readonly invariants?: boolean;
  readonly timeout?: number;
  readonly inputsFrom?: string;
  readonly json?: boolean;
}

const EXIT_CODES = {
  proved: EXIT.success,
  tested: EXIT.success,
  different: EXIT.failure,
  inconclusive: EXIT.undecided,
} as const;

/** Of several outcomes, the first in this list gives the exit code. */
const PRECEDENCE = [EXIT.internal, EXIT.usage, EXIT.failure, EXIT.undecided];

export async function verifyFiles(
  modelFile: string,
  files: string[],
  flags: VerifyOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { from, inputsFrom, json, machines = [], settings, range, seed, prove, invariants, timeout } = flags;
  if ([modelFile, inputsFrom, ...files].filter((file) => file === STANDARD_INPUT).length > 1) {
    throw new UsageError("Only one of the files can come from standard input.");
  }
  const { shape: given, diagnostics = [] } = flags.given === undefined ? {} : parseShape(flags.given, "--given");
  showMostUrgent(terminal, diagnostics, new Map([["--given", [onOneLine(flags.given ?? "")]]]));
  if (hasErrors(diagnostics)) return EXIT.usage;
  const { source } = readOneOfMany(modelFile, { ...flags, from: undefined, preferred: from }, terminal);
  if (!source) return EXIT.usage;
  const model = { program: source.program, header: source.header };
  // A range or shape that the model cannot take is one mistake, not one for each file.
  if (files.length > 1) spaceOf(model, model, range, given);
  const cases =
    inputsFrom === undefined ? [] : (await import("../verify/cases.js")).readCases(inputsFrom, terminal, given);
  const options = { range, given, seed, prove, invariants, timeout, cases };

  const isClass = files.length > 1;
  const progress = progressOf(files.length, terminal);
  const rows: Row[] = [];
  const show = (row: Row): void => {
    if (json || "error" in row) progress.clear();
    // The warnings of a whole class would bury its errors.
    if (!isClass || hasErrors(row.diagnostics)) showMostUrgent(terminal, row.diagnostics, row.texts);
    if ("error" in row) say(terminal, "error", row.error);
    const result = "error" in row ? { error: row.error } : verdictToJson(row.verdict);
    if (json) terminal.out(`${JSON.stringify({ file: files[row.index], ...result })}\n`);
  };
  let shown = 0;
  const dialects = [source.dialect];
  const machineTexts = machines.map(({ text }) => text);
  await markAll({ model, files, options, machineTexts, settings, from: from?.name }, terminal, (row) => {
    rows[row.index] = row;
    const dialect = row.dialect === undefined ? undefined : findDialect(row.dialect, machines);
    if (dialect && !dialects.includes(dialect)) dialects.push(dialect);
    progress.advance();
    // No verdict is shown while it may rest on a mistyped setting.
    if (unknownSetting(settings, dialects) !== undefined) return;
    for (let next = rows[shown]; next; next = rows[++shown]) show(next);
  });
  progress.clear();
  for (const row of rows.slice(shown)) if ("error" in row) show(row);
  checkSettings(settings, dialects);

  if (!json && isClass) terminal.out(tableOf(rows));
  for (const row of json ? [] : rows) {
    if ("error" in row || (isClass && !(flags.invariants && row.verdict.verdict === "proved"))) continue;
    terminal.out((isClass ? "\n" : "") + asLines(describeVerdict(row.verdict, source.file, row.name)));
  }
  if (!json && isClass) terminal.err(asLines(summaryOf(rows)));
  const codes = rows.map((row) =>
    "error" in row ? (row.internal ? EXIT.internal : EXIT.usage) : EXIT_CODES[row.verdict.verdict],
  );
  return PRECEDENCE.find((code) => codes.includes(code)) ?? EXIT.success;
}
