import type { Listing } from "./writer/listing.js";
import type { Loaded } from "../syntax/header/loaded.js";
import type { Lowering } from "../passes/lower/pass.js";
import type { Capabilities } from "../model/capabilities.js";
import type { Program } from "../model/program.js";
import type { DialectConsole } from "./console.js";
import type { Reader, SourceFile } from "./reading/reader.js";

export type DialectName = "ram" | "ger" | "mch" | "rus" | "rus-basic";

/** One machine. Everything that rmx knows about it hangs from this record. */
export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  /** The GitHub repository of the simulator that defines the dialect. */
  readonly original: string;
  /** The machine in a few words each. */
  readonly summary: { readonly numbers: string; readonly memory: string; readonly io: string };
  /** With their dots. The first is the usual one. */
  readonly extensions: readonly string[];
  /** The words that an editor highlights, in any letter case. */
  readonly keywords: readonly string[];
  /** Whether jumps name instructions by a count that the text does not show, so that an editor has to. */
  readonly countsInstructions?: boolean;
  /** A cheap guess at how much a trimmed line without its comment speaks for this dialect: 1 for a plain match. */
  recognise(code: string): number;
  readonly read: Reader;
  /** The lines of a file without errors, in the original's spelling and with every comment. */
  format(file: SourceFile): string[];
  readonly capabilities: Capabilities;
  readonly console: DialectConsole;
  /** Spells a program that has been lowered to the capabilities. */
  write(lowered: Lowering): Listing;
}

/** A file that has been read without errors. */
export interface Source extends Loaded {
  readonly dialect: Dialect;
  readonly file: string;
  /** The decoded lines of this file and of every file that it calls, by the name in `Origin.file`. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
  /** The numbers of the lines around the program that are no part of it, such as a title. */
  readonly skipped?: readonly number[];
  /** The parts of a `call` pipeline, in order, which `program` joins. Without calls, `program` alone. */
  readonly stages: readonly Program[];
}
