import { checkSettings } from "../../../api/settings.js";
import { conventionsOf, describeSettings, instructionsOf, typicalInstructions } from "../../../machines/describe.js";
import type { Dialect } from "../../../machines/dialect.js";
import { byFamily } from "../../../machines/families.js";
import { withMachines } from "../../../machines/registry.js";
import { dialectNamed, type MachineOptions } from "../commands/machine-options.js";
import { asLines } from "../messages.js";
import type { Terminal } from "../terminal.js";

/** Describes the dialect of this name, or lists all of them. */
export function showDialects(name: string | undefined, options: MachineOptions, terminal: Terminal): void {
  const dialect = name === undefined ? undefined : dialectNamed(name, options.machines);
  const all = withMachines(options.machines);
  checkSettings(options.settings, dialect ? [dialect] : all);
  const sections = dialect ? describe(dialect) : list(all);
  terminal.out(asLines(sections.map((lines) => lines.join("\n")).join("\n\n")));
}

type Section = readonly string[];

function list(dialects: readonly Dialect[]): Section[] {
  const families = [...byFamily(dialects)];
  const ordered = families.flatMap(([, members]) => members);
  // The columns line up across the families.
  const rows = align(ordered.map(({ name, title, summary }) => [name, summary.numbers, title]));
  return [
    ...families.map(([family, members]) => [family, ...members.map((each) => rows[ordered.indexOf(each)] ?? "")]),
    [
      'Which one is yours? "rmx check FILE" names the machine that a program is for. Or look for its instructions:',
      ...align(ordered.map((dialect) => [dialect.name, typicalInstructions(dialect).join("  |  ")])),
    ],
    [
      '"rmx dialects NAME" describes one in full. If yours is missing, write a machine file and give it with --machine.',
    ],
  ];
}

function describe(dialect: Dialect): Section[] {
  const { name, title, table, compounds = [] } = dialect;
  const section = (heading: string, rows: readonly (readonly string[])[]): Section[] =>
    rows.length === 0 ? [] : [[heading, ...align(rows)]];
  const original = table.rows.filter(({ isOriginal }) => isOriginal);
  const added = table.rows.filter(({ isOriginal }) => !isOriginal);
  return [
    [`${name}: ${title}`, ...table.help],
    ...section("Instructions", [
      ...instructionsOf(original),
      ...compounds.map((each) => [each.spelling, each.meaning]),
    ]),
    ...section("Also read, but never written", instructionsOf(added)),
    ["<a> is a register, <=k> a constant and <@l> a jump target. [a] is the register whose number is in a."],
    ...section("Conventions", conventionsOf(dialect)),
    ...section(
      `Settings, as --set KEY=VALUE or a line "${dialect.marks.own} rmx: KEY VALUE"`,
      describeSettings(dialect),
    ),
  ];
}

function align(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd());
}
