/** Programs as the library hands them out: the model stays inside, so that it is free to change. */
import type { Dialect, Source } from "../machines/dialect.js";
import { parse as parseSource } from "../machines/parse.js";
import { DIALECTS, findDialect, type DialectName } from "../machines/registry.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { UsageError } from "../syntax/usage-error.js";

/** A program that `parse` has read. Only such an object will do for the other functions. */
export interface Program {
  readonly dialect: DialectName;
  readonly file: string;
}

export interface ParseOptions {
  /** Without it, the content decides. */
  readonly dialect?: DialectName;
  /** The name for messages, for generated functions and for finding called files. */
  readonly file?: string;
  /** Accept only the original simulator's spelling, and keep its word size. */
  readonly strict?: boolean;
  /** Fetches the file that `call name` in the file `caller` means. It must give one file always the same `file`. */
  readonly load?: (
    name: string,
    caller: string,
  ) => { readonly file: string; readonly content: string | Uint8Array } | { readonly problem: string };
}

export interface ParseResult {
  /** Present unless one of the diagnostics is an error. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
}

const sources = new WeakMap<Program, Source>();

/** Reads a program from text, or from bytes in any common encoding. */
export function parse(content: string | Uint8Array, options: ParseOptions = {}): ParseResult {
  const { file, strict, load } = options;
  const dialect = options.dialect && dialectNamed(options.dialect);
  const { source, diagnostics } = parseSource(content, { file, strict, load, dialect });
  if (!source) return { diagnostics };
  const program = Object.freeze({ dialect: source.dialect.name as DialectName, file: source.file });
  sources.set(program, source);
  return { program, diagnostics };
}

export function sourceOf(program: Program): Source {
  const source = sources.get(program);
  if (source) return source;
  throw new UsageError("This is not a program from parse(). If parse() gave none, its diagnostics say why.");
}

export function dialectNamed(name: string): Dialect {
  const dialect = findDialect(name);
  if (dialect) return dialect;
  throw new UsageError(`There is no dialect "${name}". Choose from ${DIALECTS.map((known) => known.name).join(", ")}.`);
}
