/** Spells an instruction that has been read as the table does. */
import { ACCUMULATOR, instantiate } from "../../model/effect.js";
import { variable } from "../../model/build.js";
import { at } from "../../model/walk.js";
import type { Span } from "../../syntax/lines.js";
import type { ParsedInstruction } from "../reader/machine.js";
import { holesOf, spell, type Hole, type Row, type Table } from "../table/table.js";

/** A row that the original lacks gives way to one of the original's that does the same, if there is one. */
export function respell(
  { row, operands }: ParsedInstruction,
  table: Table,
  spellTarget: (target: Span) => string,
): { text: string; isOriginal: boolean } {
  const texts = new Map(
    holesOf(row).map(({ name, kind }, index) => {
      const operand = at(operands, index);
      return [name, kind === "target" ? spellTarget(operand) : spellOperand(operand.text, table)];
    }),
  );
  if (!row.isOriginal) {
    if (table.accumulator !== undefined) texts.set(ACCUMULATOR, String(table.accumulator));
    for (const other of table.rows) {
      const names = other.isOriginal ? sameEffect(other, row, [...texts.keys()]) : undefined;
      if (names)
        return { text: spell(other, ({ name }) => texts.get(names.get(name) ?? name) ?? ""), isOriginal: true };
    }
  }
  return { text: spell(row, ({ name }) => texts.get(name) ?? ""), isOriginal: row.isOriginal };
}

/** Floats stay as they are written, because authors group their anchors and cells by zeros and underscores. */
function spellOperand(text: string, { numbers }: Table): string {
  if (numbers === "float") return text.replace(",", ".");
  return /^[+-]? *\d+$/.test(text) ? String(BigInt(text.replaceAll(" ", ""))) : text;
}

const MOST_HOLES = 4;

/** The renaming of one row's holes under which it has the effect of another. */
function sameEffect(candidate: Row, row: Row, available: readonly string[]): ReadonlyMap<string, string> | undefined {
  const holes = holesOf(candidate).filter(({ only }) => only === undefined);
  if (holes.length > MOST_HOLES || candidate.effect.length !== row.effect.length) return undefined;
  const isConstant = (name: string, within: readonly Hole[]): boolean =>
    within.some((hole) => hole.name === name && hole.kind === "constant");
  const renamings = holes.reduce(
    (partial, { name }) =>
      partial.flatMap((names) =>
        available
          .filter((other) => isConstant(other, holesOf(row)) === isConstant(name, holes))
          .map((other) => new Map(names).set(name, other)),
      ),
    [new Map<string, string>()],
  );
  const outline = ({ effect }: Row, names?: ReadonlyMap<string, string>): string => {
    const rename = (name: string): string => names?.get(name) ?? name;
    const steps = effect.map((step) => instantiate(step, (name) => variable(rename(name)), rename));
    return JSON.stringify(steps, (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value));
  };
  return renamings.find((names) => outline(candidate, names) === outline(row));
}
