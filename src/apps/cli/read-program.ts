/** From a name on the command line to a program, with whatever is wrong with it shown to the user. */
import type { Source } from "../../machines/dialect.js";
import { parse, type ParseOptions } from "../../machines/parse.js";
import type { Loader } from "../../machines/reader/file.js";
import { showMostUrgent } from "./messages.js";
import { callLoader, readNamed, STANDARD_INPUT } from "./read-file.js";
import type { Terminal } from "./terminal.js";

export { STANDARD_INPUT };

export interface Opened {
  /** Its name in messages. */
  readonly file: string;
  readonly content: Uint8Array;
  readonly load: Loader;
  /** Every file that has been read. */
  readonly paths: readonly string[];
}

export function openProgram(path: string, terminal: Pick<Terminal, "read">): Opened {
  const content = readNamed(path, terminal);
  const [file, paths] = path === STANDARD_INPUT ? ["stdin", ["/dev/stdin"]] : [path, [path]];
  return { file, content, load: callLoader(file, content, paths), paths };
}

export interface Reading {
  /** Absent if the program has errors. */
  readonly source?: Source;
  /** Every file that was read. */
  readonly paths: readonly string[];
}

export function readProgram(path: string, options: Omit<ParseOptions, "file" | "load">, terminal: Terminal): Reading {
  const { file, content, load, paths } = openProgram(path, terminal);
  const { source, diagnostics, texts } = parse(content, { ...options, file, load });
  showMostUrgent(terminal, diagnostics, texts);
  return { source, paths };
}
