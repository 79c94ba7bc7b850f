import type { Listing } from "../emit/listing.js";
import type { Loaded } from "../header/loaded.js";
import type { Capabilities } from "../model/capabilities.js";
import type { Program } from "../model/program.js";

export type DialectName = "ram" | "ger" | "mch" | "rus" | "rus-basic";

/** One machine. Everything that rmx knows about it hangs from this record. */
export interface Dialect {
  readonly name: DialectName;
  readonly extensions: readonly string[];
  readonly capabilities: Capabilities;
  /** Spells a program that has been lowered to the capabilities. */
  write?(program: Program): Listing;
}

/** A file that has been read without errors. */
export interface Source extends Loaded {
  readonly dialect: Dialect;
  readonly file: string;
  /** The decoded lines of this file and of every file that it calls, by the name in `Origin.file`. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
  /** The parts of a `call` pipeline, in order, which `program` joins. Without calls, `program` alone. */
  readonly stages: readonly Program[];
}
