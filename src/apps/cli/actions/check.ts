import { check } from "../../../verify/check/check.js";
import type { Dialect } from "../../../machines/dialect.js";
import type { Parsed } from "../../../machines/parse.js";
import { hasErrors, type Diagnostic } from "../../../syntax/diagnostic.js";
import { printable } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, showDiagnostic } from "../messages.js";
import { openProgram, STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";

export interface CheckOptions {
  readonly from?: Dialect;
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** These say that a file could not be checked, rather than that it has a mistake. */
const REFUSALS = ["unreadable-file", "not-text", "too-large", "call-limit"];

export function checkFiles(paths: readonly string[], options: CheckOptions, terminal: Terminal): ExitCode {
  const diagnostics = paths.flatMap((path) => {
    const { diagnostics, texts, dialect } = checkFile(path, options, terminal);
    if (options.json) return diagnostics;
    for (const diagnostic of diagnostics) showDiagnostic(terminal, diagnostic, texts);
    terminal.err(
      asLines(
        `${path === STANDARD_INPUT ? "stdin" : printable(path)}${dialect ? ` (${dialect.name})` : ""}: ${summarise(diagnostics)}.`,
      ),
    );
    return diagnostics;
  });
  if (options.json) terminal.out(asLines(JSON.stringify({ diagnostics })));
  if (diagnostics.some(({ code }) => REFUSALS.includes(code))) return EXIT.usage;
  return hasErrors(diagnostics) ? EXIT.failure : EXIT.success;
}

function checkFile(path: string, { from, strict }: CheckOptions, terminal: Terminal): Parsed {
  try {
    const { file, content, load } = openProgram(path, terminal);
    return check(content, { file, load, strict, dialect: from });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const words = { code: "unreadable-file", message: error.message, hint: "Check that this is the right file." };
    return { diagnostics: [{ file: path, line: 1, column: 1, severity: "error", ...words }], texts: new Map() };
  }
}

function summarise(diagnostics: readonly Diagnostic[]): string {
  const counts = ["error", "warning"].flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : [`${count} ${kind}${count === 1 ? "" : "s"}`];
  });
  return counts.join(", ") || "nothing to report";
}
