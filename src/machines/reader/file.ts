/** A file on its way to being read: its decoded lines, its header, and the settings that hold for it. */
import type { Program } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { decode } from "../../syntax/decode.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { readHeader, type Directive } from "../../syntax/header/directives.js";
import { DIRECTIVE, type Header } from "../../syntax/header/header.js";
import { MOST_BYTES, MOST_DIGITS, MOST_LINES, MOST_MEGABYTES, spellLimit } from "../../syntax/limits.js";
import { splitLine, type CommentMarks, type Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import { Report, START_OF_FILE } from "../../syntax/report.js";
import { settingsOf, type Table } from "../table/table.js";
import { skipLines } from "./framing.js";

export type Loader = (
  name: string,
  caller: string,
) => { readonly file: string; readonly content: string | Uint8Array } | { readonly problem: string };

export interface ReadOptions {
  /** Accept only the original simulator's spelling, and keep its word size. */
  readonly strict?: boolean;
  /** The number of registers, on a machine that is told how many it has. */
  readonly registers?: number;
  /** As `--set` gives them. They overrule the file's own, and those that the machine lacks are ignored. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Fetches a called file. It must give one file always the same name, or a cycle of calls goes unnoticed. */
  readonly load?: Loader;
}

/** One reading of a file and of all that it calls, which gathers their lines and diagnostics. */
export interface Workspace {
  readonly options: ReadOptions;
  readonly diagnostics: Diagnostic[];
  readonly texts: Map<string, readonly string[]>;
  /** With this many errors the reading is of no more use, and stops. */
  readonly enoughErrors?: number;
  /** What has been read so far, which the limits apply to. */
  readonly size: { bytes: number; lines: number };
}

export interface Setting {
  /** In lower case. */
  readonly words: readonly string[];
  /** The line that gives it, or the start of the file for one from outside. */
  readonly place: Span;
  /** Whether rmx has worked it out from the program's spelling. */
  readonly isInferred?: boolean;
  /** How the setting would be given with another value, in the way that it was given. */
  example(value: string): string;
}

export interface SourceFile {
  /** The file's name without folder or extension. */
  readonly name: string;
  readonly lines: readonly string[];
  readonly header: Header;
  /** The numbers of the lines that rmx wrote or that are meant for it. */
  readonly ownLines: ReadonlySet<number>;
  /** The numbers of the lines that frame the program, such as a title. */
  readonly skipped: readonly number[];
  readonly settings: Map<string, Setting>;
  readonly report: Report;
}

/** It means something only if no error was reported. */
export interface Reading {
  readonly program: Program;
  readonly header?: Header;
  readonly stages?: readonly Program[];
}

export const newWorkspace = (options: ReadOptions): Workspace => ({
  options,
  diagnostics: [],
  texts: new Map(),
  size: { bytes: 0, lines: 0 },
});

const DOCUMENT = /^(?:%PDF-|\{\\rtf|<!doctype html|<html)/i;

/** Decodes a file into the workspace, if it is text and within the limits. */
export function decodeFile(
  file: string,
  content: string | Uint8Array,
  { size, texts, diagnostics }: Workspace,
): readonly string[] | undefined {
  const report = new Report(file, false, diagnostics);
  const refuse = (limit: string): never => {
    const subject = texts.size > 0 ? "With this file, the program is" : "This file is";
    const message = `${subject} too large, over the limit of ${limit}.`;
    return report.stop(START_OF_FILE, "too-large", message, "Check that this is the right file.");
  };
  if ((size.bytes += content.length) > MOST_BYTES) refuse(`${MOST_MEGABYTES} MB`);
  const lines = decode(content)?.lines;
  if (!lines || DOCUMENT.test(lines[0] ?? "")) {
    const message = `This is not a text file: it ${lines ? "is a formatted document" : "holds zero bytes or other binary data"}.`;
    return report.error(START_OF_FILE, "not-text", message, "Save it as plain text.");
  }
  if ((size.lines += lines.length) > MOST_LINES) refuse(`${spellLimit(MOST_LINES)} lines`);
  texts.set(file, lines);
  return lines;
}

/** Prepares decoded lines for one machine. `skipped` are the numbers of those that frame the program. */
export function openFile(
  file: string,
  lines: readonly string[],
  { table, marks }: { readonly table: Table; readonly marks: CommentMarks },
  { options, diagnostics, enoughErrors }: Workspace,
  skipped: readonly number[] = [],
): SourceFile {
  const report = new Report(file, options.strict ?? false, diagnostics, enoughErrors);
  lines.forEach((text, index) => checkNumbers(text, index + 1, marks, report));
  const known = settingsOf(table);
  const { header, directives, ownLines, ...reading } = readHeader(file, lines, marks.own, [...known.keys()]);
  for (const diagnostic of reading.diagnostics) diagnostics.push(diagnostic);
  lines.forEach((text, index) => ownLines.has(index + 1) || checkStrayDirective(text, index + 1, marks, report));

  const settings = new Map(directives.map((directive) => [directive.key, fromDirective(directive, lines, marks.own)]));
  for (const [key, value] of Object.entries(options.settings ?? {})) {
    const example = (other: string): string => `--set ${key}=${other.replaceAll(" ", ",")}`;
    if (known.has(key))
      settings.set(key, { words: value.toLowerCase().match(/[^\s,]+/g) ?? [], place: START_OF_FILE, example });
  }
  for (const [key, { words, place, example }] of settings) {
    const values = known.get(key);
    if (!values || values.includes(words.join(" "))) continue;
    const hint = `Write ${values.map((value) => `"${example(value)}"`).join(" or ")}.`;
    report.error(place, "bad-header", `The setting "${key}" cannot be ${quote(words.join(" "))}.`, hint);
    settings.delete(key);
  }
  const name = (file.split(/[/\\]/).at(-1) ?? file).replace(/(?<=.)\.[^.]*$/, "");
  return { name, lines: skipLines(lines, skipped, marks.own, report), header, ownLines, skipped, settings, report };
}

/** Gives a setting a value unless it has one, and says whether it did. */
export function infer({ settings }: SourceFile, key: string, value: string): boolean {
  if (settings.has(key)) return false;
  const example = (other: string): string => `--set ${key}=${other}`;
  settings.set(key, { words: value.split(" "), place: START_OF_FILE, isInferred: true, example });
  return true;
}

function fromDirective({ key, words, line }: Directive, lines: readonly string[], mark: string): Setting {
  const text = at(lines, line - 1);
  const place = { text: text.trim(), line, column: text.search(/\S/) + 1 };
  return { words, place, example: (value) => `${mark} rmx: ${key} ${value}` };
}

/** A number of millions of digits takes minutes to convert, so it is refused before any reader sees it. */
function checkNumbers(text: string, line: number, marks: CommentMarks, report: Report): void {
  if (text.length <= MOST_DIGITS) return;
  const { code, comment } = splitLine(text, line, marks);
  const read = DIRECTIVE.test(comment?.text ?? "") ? text : code;
  for (const { 0: digits, index } of read.matchAll(/\d[\d_]*/g)) {
    if (digits.length <= MOST_DIGITS) continue;
    const message = `This number is too long, over the limit of ${spellLimit(MOST_DIGITS)} digits.`;
    report.stop({ text: digits, line, column: index + 1 }, "too-large", message, "Compute it, or give it as input.");
  }
}

/** Changing the comment marks of a file must not change its inputs and outputs unnoticed. */
function checkStrayDirective(text: string, line: number, marks: CommentMarks, report: Report): void {
  const comment = /rmx/i.test(text) ? splitLine(text, line, marks).comment : undefined;
  if (!comment || comment.mark.text.startsWith(marks.own.repeat(2)) || !DIRECTIVE.test(comment.text)) return;
  const hint = `If it is meant for rmx, give it a line of its own that starts with "${marks.own} rmx:".`;
  report.warn(comment.mark, "ignored-header", 'rmx ignores this comment, although it starts with "rmx:".', hint);
}
