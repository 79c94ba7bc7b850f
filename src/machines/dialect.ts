/** A dialect is a machine's table and grammar, and all that follows from them. */
import { makeRecipe, type Grammar } from "ohm-js";
import { BASE } from "../generated/grammars.js";
import type { Capabilities } from "../model/capabilities.js";
import type { Program } from "../model/program.js";
import type { Lowering } from "../passes/lower/pass.js";
import type { Loaded } from "../syntax/header/loaded.js";
import { commentMarks } from "../syntax/lines.js";
import { PLAIN_CONSOLE, type DialectConsole } from "./console.js";
import type { Reading, SourceFile, Workspace } from "./reader/file.js";
import type { Customs, Machine } from "./reader/machine.js";
import { buildProgram } from "./reader/program.js";
import { parseLines } from "./reader/syntax.js";
import type { BuiltIn } from "./table/precompile.js";
import { hasPointers, mnemonicOf, type Table } from "./table/table.js";
import { capabilitiesOf } from "./writer/capabilities.js";
import { formatFile } from "./writer/format.js";
import type { Listing } from "./writer/listing.js";
import { write, type WritingCustoms } from "./writer/write.js";

/** A statement with a body, which no row of a table can hold. */
export interface Compound {
  readonly spelling: string;
  readonly example: string;
  readonly meaning: string;
}

/** One machine. Everything that rmx knows about it hangs from this record. */
export interface Dialect extends Machine, Pick<Table, "name" | "title" | "family" | "extensions"> {
  /** A teacher's machine file, from which `readMachine` gives the dialect again. Empty for a built-in machine. */
  readonly text: string;
  /** The machine in a few words each. */
  readonly summary: { readonly numbers: string; readonly memory: string; readonly io: string };
  /** The words and arrows that mark its instructions, in lower case. */
  readonly keywords: readonly string[];
  /** Whether jumps name instructions by a count that the text does not show, so that an editor has to. */
  readonly countsInstructions: boolean;
  /** A language with these has no jumps. */
  readonly compounds?: readonly Compound[];
  read(file: SourceFile, workspace: Workspace): Reading | undefined;
  /** The lines of a file without errors, in the original's spelling and with every comment. */
  format(file: SourceFile): string[];
  readonly capabilities: Capabilities;
  readonly console: DialectConsole;
  /** Spells a program that has been lowered to the capabilities. */
  write(lowered: Lowering): Listing;
}

/** What is truly a built-in machine's own, and takes the place of what the table gives. */
export interface OwnCode extends Customs, WritingCustoms {
  readonly console?: DialectConsole;
  readonly read?: (file: SourceFile, machine: Machine, workspace: Workspace) => Reading | undefined;
  readonly format?: (file: SourceFile, machine: Machine) => string[];
  /** For a machine whose `write` can do more than its rows. */
  readonly capabilities?: (table: Table) => Capabilities;
  readonly write?: (lowered: Lowering, target: Capabilities, table: Table, customs: WritingCustoms) => Listing;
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

let base: Grammar | undefined;

/** What the grammars of all machines inherit from. */
export const baseGrammar = (): Grammar => (base ??= makeRecipe(BASE));

export const builtIn = ({ recipe, ...machine }: BuiltIn, own?: OwnCode): Dialect =>
  defineDialect(machine, () => makeRecipe(recipe(baseGrammar())), own);

export function defineDialect(
  { text = "", table, terminals }: Omit<BuiltIn, "recipe"> & { readonly text?: string },
  build: () => Grammar,
  own: OwnCode = {},
): Dialect {
  const { name, title, extensions, rows, jumps, isNumbered } = table;
  let grammar: Grammar | undefined;
  let derived: Capabilities | undefined;
  const capabilities = (): Capabilities => (derived ??= (own.capabilities ?? capabilitiesOf)(table));
  const startsInstruction = (mark: string): boolean =>
    rows.some(({ spelling: [first] }) => typeof first === "string" && first.startsWith(mark));
  const machine: Machine = {
    table,
    terminals,
    grammar: () => (grammar ??= build()),
    marks: commentMarks(table.commentMarks, startsInstruction),
    customs: own,
  };
  const mnemonics = rows.flatMap((row) => mnemonicOf(row)?.toLowerCase() ?? []);
  return {
    ...machine,
    name,
    title,
    family: table.family,
    extensions,
    text,
    summary: summarise(table),
    keywords: [
      ...new Set([
        ...mnemonics,
        ...(own.keywords ?? []),
        ...terminals.filter((terminal) => /^\p{L}{2}|[<>←→⟵↞].|.[<>]|:=|^[←→⟵↞]/u.test(terminal)),
      ]),
    ],
    countsInstructions: jumps === "count" && !isNumbered,
    read: (file, workspace) =>
      own.read ? own.read(file, machine, workspace) : buildProgram(file, machine, parseLines(file, machine)),
    format: (file) => (own.format ?? formatFile)(file, machine),
    console: own.console ?? PLAIN_CONSOLE,
    get capabilities() {
      return capabilities();
    },
    write: (lowered) => (own.write ?? write)(lowered, capabilities(), table, own),
  };
}

function summarise(table: Table): Dialect["summary"] {
  const { numbers, registers, io } = table;
  const memory =
    typeof registers === "object"
      ? `registers from ${registers.first}`
      : registers === "any"
        ? io.kind === "tapes"
          ? "cells at any number"
          : "numbered registers"
        : "named registers";
  return {
    numbers: `${numbers}s`,
    memory: memory + (hasPointers(table) ? ", with pointers" : ""),
    io: io.kind === "listed" ? "listed registers" : io.kind,
  };
}
