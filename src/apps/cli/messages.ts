/** What commands say on standard error. All of it may quote a user's file, so none of it is printed as it is. */
import picocolors from "picocolors";
import { hasErrors, type Diagnostic } from "../../syntax/diagnostic.js";
import { printable } from "../../syntax/printable.js";
import { renderDiagnostic } from "../../syntax/render.js";
import type { Terminal } from "./terminal.js";

/** Whole lines, with no control characters but their ends. */
export const asLines = (text: string): string => `${text.trimEnd().split("\n").map(printable).join("\n")}\n`;

export function say(terminal: Terminal, kind: "error" | "warning" | "note", message: string): void {
  const { red, yellow, cyan, bold } = picocolors.createColors(terminal.colours);
  const paint = { error: red, warning: yellow, note: cyan }[kind];
  terminal.err(`${bold(paint(kind))}: ${asLines(message)}`);
}

export function showDiagnostic(
  terminal: Terminal,
  diagnostic: Diagnostic,
  texts: ReadonlyMap<string, readonly string[]>,
): void {
  const colours = picocolors.createColors(terminal.colours);
  terminal.err(`${renderDiagnostic(diagnostic, texts.get(diagnostic.file), colours).trimEnd()}\n`);
}

const MOST_SHOWN = 20;

/** The first few diagnostics. A long list of warnings must not push out the error that stops the program. */
export function showMostUrgent(
  terminal: Terminal,
  diagnostics: readonly Diagnostic[],
  texts: ReadonlyMap<string, readonly string[]>,
): void {
  const crowded = diagnostics.length > MOST_SHOWN && hasErrors(diagnostics);
  const shown = diagnostics.filter(({ severity }) => !crowded || severity === "error").slice(0, MOST_SHOWN);
  for (const diagnostic of shown) showDiagnostic(terminal, diagnostic, texts);
  const left = diagnostics.length - shown.length;
  if (left > 0) say(terminal, "note", `${left} more not shown. "rmx check" lists them.`);
}
