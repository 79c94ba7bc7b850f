/** What the build does with the machine files that come with rmx. */
import type { Grammar } from "ohm-js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { Report } from "../../syntax/report.js";
import { deriveGrammar, terminalsOf } from "./grammar.js";
import { readTable } from "./read-table.js";
import type { Table } from "./table.js";

export interface BuiltIn {
  readonly table: Table;
  readonly terminals: readonly string[];
  /** The grammar, in the form that Ohm loads without parsing. */
  readonly recipe: (base: Grammar) => unknown;
}

export function precompile(
  file: string,
  text: string,
  ownGrammar?: string,
): { table: Table; grammar: string; terminals: string[] } {
  const diagnostics: Diagnostic[] = [];
  const table = readTable(text.split("\n"), new Report(file, false, diagnostics));
  if (diagnostics.length > 0)
    throw new Error(diagnostics.map(({ line, message }) => `${file}:${line}: ${message}`).join("\n"));
  const grammar = ownGrammar ?? deriveGrammar(table);
  return { table, grammar, terminals: terminalsOf(grammar) };
}
