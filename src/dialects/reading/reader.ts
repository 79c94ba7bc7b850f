/** What a dialect's reader is given, and what it gives back. */
import { readHeader, type HeaderReading } from "../../header/directives.js";
import type { Header } from "../../header/header.js";
import type { Program } from "../../model/program.js";
import { decode } from "../../source/decode.js";
import type { Diagnostic } from "../../source/diagnostic.js";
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

export function openFile(file: string, content: string | Uint8Array, workspace: Workspace): SourceFile | undefined {
  const report = new Report(file, workspace.options.strict ?? false, workspace.diagnostics);
  const lines = decode(content)?.lines;
  if (!lines)
    return report.error(START_OF_FILE, "not-text", "This is not a text file.", "Save the program as plain text.");
  workspace.texts.set(file, lines);
  const { diagnostics, ...header } = readHeader(file, lines);
  for (const diagnostic of diagnostics) workspace.diagnostics.push(diagnostic);
  const name = (file.split(/[/\\]/).at(-1) ?? file).replace(/(?<=.)\.[^.]*$/, "");
  return { ...header, name, lines, report };
}
