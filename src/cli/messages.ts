/** What commands say on standard error. All of it may quote a user's file, so none of it is printed as it is. */
import picocolors from "picocolors";
import type { Diagnostic } from "../source/diagnostic.js";
import { printable } from "../source/printable.js";
import { renderDiagnostic } from "../source/render.js";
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
