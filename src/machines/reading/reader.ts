/** What a dialect's reader is given, and what it gives back. */
import { readHeader, type HeaderReading } from "../../syntax/header/directives.js";
import { DIRECTIVE, type Header } from "../../syntax/header/header.js";
import type { Program } from "../../model/program.js";
import { decode } from "../../syntax/decode.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { MOST_BYTES, MOST_DIGITS, MOST_LINES, MOST_MEGABYTES, spellLimit } from "../../syntax/limits.js";
import { skipLines } from "./framing.js";
import { splitLine } from "./lines.js";
import { Report } from "./report.js";

export type Loader = (
  name: string,
  caller: string,
) => { readonly file: string; readonly content: string | Uint8Array } | { readonly problem: string };

export interface ReadOptions {
  /** Accept only the original simulator's spelling, and keep its word size. */
  readonly strict?: boolean;
  /** The number of registers, on a machine that is told how many it has. */
  readonly registers?: number;
  /** Fetches a called file. It must give one file always the same name, or a cycle of calls goes unnoticed. */
  readonly load?: Loader;
}

/** One reading of a file and of all that it calls, which gathers their lines and diagnostics. */
export interface Workspace {
  readonly options: ReadOptions;
  readonly diagnostics: Diagnostic[];
  readonly texts: Map<string, readonly string[]>;
  /** What has been read so far, which the limits apply to. */
  readonly size: { bytes: number; lines: number };
}

export interface SourceFile extends Omit<HeaderReading, "diagnostics"> {
  /** The file's name without folder or extension. */
  readonly name: string;
  readonly lines: readonly string[];
  readonly report: Report;
}

/** It means something only if no error was reported. */
export interface Reading {
  readonly program: Program;
  readonly header?: Header;
  readonly stages?: readonly Program[];
}

export type Reader = (file: SourceFile, workspace: Workspace) => Reading | undefined;

export const START_OF_FILE = { text: "", line: 1, column: 1 };

export const newWorkspace = (options: ReadOptions): Workspace => ({
  options,
  diagnostics: [],
  texts: new Map(),
  size: { bytes: 0, lines: 0 },
});

export function openFile(
  file: string,
  content: string | Uint8Array,
  workspace: Workspace,
  skipped: readonly number[] = [],
): SourceFile | undefined {
  const report = new Report(file, workspace.options.strict ?? false, workspace.diagnostics);
  const lines = readText(content, report, workspace);
  if (!lines) return undefined;
  workspace.texts.set(file, lines);
  lines.forEach((text, index) => checkNumbers(text, index + 1, report));
  const { diagnostics, ...header } = readHeader(file, lines);
  for (const diagnostic of diagnostics) workspace.diagnostics.push(diagnostic);
  lines.forEach((text, index) => header.ownLines.has(index + 1) || checkStrayDirective(text, index + 1, report));
  const name = (file.split(/[/\\]/).at(-1) ?? file).replace(/(?<=.)\.[^.]*$/, "");
  return { ...header, name, lines: skipLines(lines, skipped, "#", report), report };
}

const DOCUMENT = /^(?:%PDF-|\{\\rtf|<!doctype html|<html)/i;

function readText(content: string | Uint8Array, report: Report, workspace: Workspace): readonly string[] | undefined {
  const { size, texts } = workspace;
  const refuse = (limit: string): never => {
    const subject = texts.size > 0 ? "With this file, the program is" : "This file is";
    const message = `${subject} too large, over the limit of ${limit}.`;
    return report.stop(START_OF_FILE, "too-large", message, "Check that this is the right file.");
  };
  if ((size.bytes += content.length) > MOST_BYTES) refuse(`${MOST_MEGABYTES} MB`);
  const lines = decode(content)?.lines;
  if (!lines || DOCUMENT.test(lines[0] ?? "")) {
    const message = `This is not a text file: it ${lines ? "is a formatted document" : "holds zero bytes or other binary data"}.`;
    return report.error(START_OF_FILE, "not-text", message, "Save the program as plain text.");
  }
  if ((size.lines += lines.length) > MOST_LINES) refuse(`${spellLimit(MOST_LINES)} lines`);
  return lines;
}

/** A number of millions of digits takes minutes to convert, so it is refused before any reader sees it. */
function checkNumbers(text: string, line: number, report: Report): void {
  if (text.length <= MOST_DIGITS) return;
  const { code, comment } = splitLine(text, line);
  const read = DIRECTIVE.test(comment?.text ?? "") ? text : code;
  for (const { 0: digits, index } of read.matchAll(/\d[\d_]*/g)) {
    if (digits.length <= MOST_DIGITS) continue;
    const message = `This number is too long, over the limit of ${spellLimit(MOST_DIGITS)} digits.`;
    report.stop({ text: digits, line, column: index + 1 }, "too-large", message, "Compute it, or give it as input.");
  }
}

/** Changing the comment marks of a file must not change its inputs and outputs unnoticed. */
function checkStrayDirective(text: string, line: number, report: Report): void {
  const comment = /rmx/i.test(text) ? splitLine(text, line).comment : undefined;
  if (!comment || comment.mark.text.startsWith("##") || !DIRECTIVE.test(comment.text)) return;
  const hint = 'If it is meant for rmx, give it a line of its own that starts with "# rmx:".';
  report.warn(comment.mark, "ignored-header", 'rmx ignores this comment, although it starts with "rmx:".', hint);
}
