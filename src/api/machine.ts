/** Machine files as the library hands them out: like a program, a machine keeps its table inside. */
import type { Dialect } from "../machines/dialect.js";
import { readMachine } from "../machines/read-machine.js";
import { findDialect, withMachines } from "../machines/registry.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { UsageError } from "../syntax/usage-error.js";

/** A machine that `parseMachine` has read. Only such an object will do for the other functions. */
export interface Machine {
  readonly name: string;
  readonly title: string;
}

export interface ParseMachineResult {
  /** Present unless one of the diagnostics is an error. */
  readonly machine?: Machine;
  readonly diagnostics: readonly Diagnostic[];
}

const dialects = new WeakMap<Machine, Dialect>();

/** Reads a machine file from text or bytes. `file` is its name in messages. */
export function parseMachine(
  content: string | Uint8Array,
  options: { readonly file?: string } = {},
): ParseMachineResult {
  const { dialect, diagnostics } = readMachine(content, options.file);
  if (!dialect) return { diagnostics };
  const machine = Object.freeze({ name: dialect.name, title: dialect.title });
  dialects.set(machine, dialect);
  return { machine, diagnostics };
}

/** A name may be that of a built-in dialect, or of one of `machines`. */
export function dialectOf(choice: string | Machine, machines?: readonly Dialect[]): Dialect {
  const dialect = typeof choice === "string" ? findDialect(choice, machines) : dialects.get(choice);
  if (dialect) return dialect;
  if (typeof choice !== "string") {
    throw new UsageError("This is not a machine from parseMachine(). If that gave none, its diagnostics say why.");
  }
  const names = withMachines(machines).map(({ name }) => name);
  throw new UsageError(`There is no dialect "${choice}". Choose from ${names.join(", ")}.`);
}
