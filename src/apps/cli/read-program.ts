/** From a name on the command line to a program, with whatever is wrong with it shown to the user. */
import { checkSettings } from "../../api/settings.js";
import type { Source } from "../../machines/dialect.js";
import { parse, type ParseOptions } from "../../machines/parse.js";
import type { Loader } from "../../machines/reader/file.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { MachineOptions } from "./commands/machine-options.js";
import { showMostUrgent } from "./messages.js";
import { callLoader, readNamed, STANDARD_INPUT } from "./read-file.js";
import type { Terminal } from "./terminal.js";

export { STANDARD_INPUT };

export const isMachineFile = (path: string): boolean => /\.machine$/i.test(path);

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

type ReadingOptions = MachineOptions & Pick<ParseOptions, "strict" | "registers" | "preferred">;

/** What the flags say about how to read a program. */
export const parseOptionsOf = ({
  from,
  preferred,
  machines,
  settings,
  strict,
  registers,
}: ReadingOptions): ParseOptions => ({
  dialect: from,
  preferred,
  machines,
  settings,
  strict,
  registers,
});

/** Reads a command's only program, which therefore has to have every setting that is given. */
export function readProgram(path: string, options: ReadingOptions, terminal: Terminal): Reading {
  const reading = readOneOfMany(path, options, terminal);
  if (reading.source) checkSettings(options.settings, [reading.source.dialect]);
  return reading;
}

export function readOneOfMany(path: string, options: ReadingOptions, terminal: Terminal): Reading {
  if (isMachineFile(path)) throw new UsageError(`${path} is a machine file, not a program. Put --machine before it.`);
  const { file, content, load, paths } = openProgram(path, terminal);
  const { source, diagnostics, texts } = parse(content, { ...parseOptionsOf(options), file, load });
  showMostUrgent(terminal, diagnostics, texts);
  return { source, paths: [...paths, ...(options.machineFiles ?? [])] };
}
