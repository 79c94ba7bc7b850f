/** Programs as the library hands them out: the model stays inside, so that it is free to change. */
import type { Source } from "../machines/dialect.js";
import { parse as parseSource, type ParseOptions as ReaderOptions } from "../machines/parse.js";
import type { DialectName } from "../machines/registry.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { UsageError } from "../syntax/usage-error.js";
import { dialectOf, type Machine } from "./machine.js";
import { checkSettings } from "./settings.js";

/** A program that `parse` has read. Only such an object will do for the other functions. */
export interface Program<Name extends string = DialectName> {
  readonly dialect: Name;
  readonly file: string;
}

export interface ParseOptions {
  /** Without it, the content decides. */
  readonly dialect?: DialectName;
  /** The name for messages, for generated functions and for finding called files. */
  readonly file?: string;
  /** Accept only the original simulator's spelling, and keep its word size. */
  readonly strict?: boolean;
  /** As `--set` gives them, such as `{ inputs: "R1,R2" }`. One that the program's machine lacks is a `UsageError`. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Fetches the file that `call name` in the file `caller` means. It must give one file always the same `file`. */
  readonly load?: (
    name: string,
    caller: string,
  ) => { readonly file: string; readonly content: string | Uint8Array } | { readonly problem: string };
}

/** With a machine from `parseMachine` as the `dialect`, or with `machines` that the content or a name may choose too. */
export type MachineParseOptions = Omit<ParseOptions, "dialect"> &
  (
    | { readonly dialect: Machine; readonly machines?: readonly Machine[] }
    | { readonly dialect?: string | Machine; readonly machines: readonly Machine[] }
  );

export interface ParseResult<Name extends string = DialectName> {
  /** Present unless one of the diagnostics is an error. */
  readonly program?: Program<Name>;
  readonly diagnostics: readonly Diagnostic[];
}

const sources = new WeakMap<Program<string>, Source>();

/** Reads a program from text, or from bytes in any common encoding. */
export function parse(content: string | Uint8Array, options: MachineParseOptions): ParseResult<string>;
export function parse(content: string | Uint8Array, options?: ParseOptions): ParseResult;
export function parse(
  content: string | Uint8Array,
  options: ParseOptions | MachineParseOptions = {},
): ParseResult<string> {
  const { source, diagnostics } = parseSource(content, readerOptionsOf(options));
  if (!source) return { diagnostics };
  checkSettings(options.settings, [source.dialect]);
  const program = Object.freeze({ dialect: source.dialect.name, file: source.file });
  sources.set(program, source);
  return { program, diagnostics };
}

export function sourceOf(program: Program<string>): Source {
  const source = sources.get(program);
  if (source) return source;
  throw new UsageError("This is not a program from parse(). If parse() gave none, its diagnostics say why.");
}

export function readerOptionsOf(options: ParseOptions | MachineParseOptions): ReaderOptions {
  const { file, strict, load, settings } = options;
  const machines = "machines" in options ? options.machines?.map((machine) => dialectOf(machine)) : undefined;
  const dialect = options.dialect ? dialectOf(options.dialect, machines) : undefined;
  return { file, strict, load, settings, machines, dialect };
}
