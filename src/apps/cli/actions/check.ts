import { checkSettings } from "../../../api/settings.js";
import { check } from "../../../verify/check/check.js";
import type { Parsed } from "../../../machines/parse.js";
import { readMachine } from "../../../machines/read-machine.js";
import { hasErrors, type Diagnostic } from "../../../syntax/diagnostic.js";
import { counted } from "../../../syntax/phrases.js";
import { printable } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, showDiagnostic } from "../messages.js";
import { isMachineFile, openProgram, parseOptionsOf, STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";

export interface CheckOptions extends MachineOptions {
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** These say that a file could not be checked, rather than that it has a mistake. */
const REFUSALS = ["unreadable-file", "not-text", "too-large", "call-limit"];

export function checkFiles(paths: readonly string[], options: CheckOptions, terminal: Terminal): ExitCode {
  const results = paths.map((path) => ({ path, ...checkFile(path, options, terminal) }));
  checkSettings(
    options.settings,
    results.flatMap(({ dialect }) => dialect ?? []),
  );
  const diagnostics = results.flatMap(({ path, diagnostics, texts, dialect }) => {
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

function checkFile(path: string, options: CheckOptions, terminal: Terminal): Parsed {
  try {
    const { file, content, load } = openProgram(path, terminal);
    if (isMachineFile(file)) return readMachine(content, file);
    return check(content, { ...parseOptionsOf(options), file, load });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const words = { code: "unreadable-file", message: error.message, hint: "Check that this is the right file." };
    return { diagnostics: [{ file: path, line: 1, column: 1, severity: "error", ...words }], texts: new Map() };
  }
}

function summarise(diagnostics: readonly Diagnostic[]): string {
  const counts = ["error", "warning"].flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : [counted(count, kind)];
  });
  return counts.join(", ") || "nothing to report";
}
