/** How an original simulator talks to its user. Everything here gives text, and the command line prints it. */
import { formatValue, type Value } from "../model/number.js";
import type { Program, Signal } from "../model/program.js";
import type { Node } from "../model/walk.js";
import type { Machine } from "../run/machine.js";

/** A flag of `rmx run` that belongs to one dialect. */
export interface Flag {
  readonly letter: string;
  /** One word. */
  readonly name: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  readonly description: string;
}

/** The flags that were given, by name. One that takes no value has the empty text. */
export type Flags = ReadonlyMap<string, string>;

/** What the flags decide before the file is read. */
export interface Setup {
  readonly registers?: number;
  /** The input as the original takes it, so with no regard for the header. */
  readonly rawInput?: readonly bigint[];
}

/** A run, at a moment when its state can be inspected. */
export interface Scene {
  readonly program: Program;
  /** The parts of a `call` pipeline, under their own register names. */
  readonly stages: readonly Program[];
  readonly flags: Flags;
  readonly machine: Machine;
}

/** Is shown each step of one run before it is taken, and gives a line to print. */
export type Tracer = (next: Node) => { readonly line: string; readonly waitsForEnter: boolean } | undefined;

export interface DialectConsole {
  readonly flags: readonly Flag[];
  /** Throws a `UsageError` for a flag with a bad value. */
  setUp?(flags: Flags): Setup;
  /** Asks for the input at this position, from 0. */
  prompt?(program: Program, position: number): string;
  /** The line for a value, where outputs are printed as they come. */
  output?(value: Value, program: Program, position: number): string;
  /** The last line of a run that halted. */
  closing?(scene: Scene): string;
  signal?(signal: Signal, scene: Scene): string | undefined;
  /** Nothing, unless a flag asks to follow the run step by step. */
  trace?(scene: Scene): Tracer | undefined;
}

/** For a machine whose original has no manner of its own. */
export const PLAIN_CONSOLE: DialectConsole = { flags: [], output: (value) => formatValue(value) };
