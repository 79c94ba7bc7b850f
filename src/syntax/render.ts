import type { Diagnostic } from "./diagnostic.js";
import { printable } from "./printable.js";

export type Colours = Readonly<Record<"red" | "yellow" | "cyan" | "bold" | "dim", (text: string) => string>>;

const plain = (text: string): string => text;
const NO_COLOURS: Colours = { red: plain, yellow: plain, cyan: plain, bold: plain, dim: plain };

/** Of a longer line, only the part around the caret is shown. */
const WIDEST = 100;

/** The place and message, the line with a caret under the mistake, and the hint. It ends without a line break. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  lines: readonly string[] | undefined,
  colours: Colours = NO_COLOURS,
): string {
  const { file, line, column, severity, code, message, hint } = diagnostic;
  const paint = severity === "error" ? colours.red : colours.yellow;
  const place = colours.bold(`${printable(file)}:${line}:${column}:`);
  const rows = [`${place} ${paint(`${severity}:`)} ${printable(message)} ${colours.dim(`[${code}]`)}`];

  const text = lines?.[line - 1];
  if (text !== undefined) {
    const { before, marked, after } = excerpt(text, column - 1, diagnostic.length ?? 1);
    const underline = " ".repeat(widthOf(before)) + paint("^".repeat(Math.max(1, widthOf(marked))));
    rows.push(`${colours.dim(`  ${line} |`)} ${before}${marked}${after}`.trimEnd());
    rows.push(`${colours.dim(`  ${" ".repeat(String(line).length)} |`)} ${underline}`);
  }
  if (hint !== "") rows.push(`  ${colours.cyan("hint:")} ${printable(hint)}`);
  return rows.join("\n");
}

function excerpt(text: string, start: number, length: number): Record<"before" | "marked" | "after", string> {
  const from = text.length > WIDEST ? Math.max(0, start - WIDEST / 2) : 0;
  const to = from + WIDEST;
  const end = Math.min(start + length, to);
  return {
    before: (from > 0 ? "…" : "") + printable(text.slice(from, start).padEnd(start - from)),
    marked: printable(text.slice(start, end)),
    after: printable(text.slice(end, to)) + (text.length > to ? "…" : ""),
  };
}

const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30FF\uFF01-\uFF60]/u;

/** The columns that a terminal gives the text. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += NO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}
