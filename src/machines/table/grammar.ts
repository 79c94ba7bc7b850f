/** The Ohm grammar that follows from a table's rows, and what a reader needs to know about any machine's grammar. */
import { memoise } from "../../model/memoise.js";
import { at } from "../../model/walk.js";
import { foldCase } from "../../syntax/normalise.js";
import { outlineOf } from "./rows.js";
import { holesOf, type Hole, type Row, type Table } from "./table.js";

/** The cases of the derived grammar. Rows that are spelt alike share one, which is named after the first of them. */
const casesOf = memoise((table: Table): ReadonlyMap<string, Row[]> => {
  const names = new Map<string, string>();
  const cases = new Map<string, Row[]>();
  table.rows.forEach((row, index) => {
    const form = [outlineOf(row), ...holesOf(row).map(({ kind }) => kind)].join();
    const name = names.get(form) ?? `row${index}`;
    names.set(form, name);
    cases.set(name, [...(cases.get(name) ?? []), row]);
  });
  return cases;
});

/** The rows that a case of `Instruction` can stand for: in a machine's own grammar, those with its name. */
export const rowsOfCase = (table: Table, name: string): Row[] =>
  /^row\d+$/.test(name) ? (casesOf(table).get(name) ?? []) : table.rows.filter((row) => row.name === name);

export function deriveGrammar(table: Table): string {
  const cases = [...casesOf(table)].map(([name, rows]) => [name, at(rows, 0)] as const);
  // Where two spellings fit, the one that says more is meant.
  const literalLength = (row: Row): number => outlineOf(row).replaceAll("\0", "").length;
  const alternatives = cases
    .sort(([, first], [, second]) => literalLength(second) - literalLength(first))
    .map(([name, row]) => `${sequenceOf(row, table)} end  -- ${name}`);
  return [
    "Derived <: Base {",
    `  Instruction\n    := ${alternatives.join("\n     | ")}`,
    ...(table.jumps === "labels" || table.labels === "also" ? [] : ["  target := digit+"]),
    ...(table.labels === "any-signs" ? ['  label := (~(space | ":") any)+', '  target := (~(space | ":") any)+'] : []),
    ...(table.registers === "named"
      ? ["  register := letter nameCharacter*", "  pointer := letter nameCharacter*"]
      : []),
    ...(table.numbers === "float" ? ['  constant := ("-" | "+")? digit+ ("." digit+)?'] : []),
    '  number<digits> = (~(digits ~digit) "0")* digits ~digit',
    "}",
  ].join("\n");
}

/** Whether some row has this word, then a space, and then an operand. */
const takesOperand = (word: string, { rows }: Table): boolean =>
  rows.some(
    ({ spelling: [first, next] }) =>
      typeof first === "string" && next && foldCase(first).trimEnd() === foldCase(word) && first.endsWith(" "),
  );

function sequenceOf({ spelling }: Row, table: Table): string {
  const { jumps, registers, labels } = table;
  const isName = (hole: string | Hole | undefined): boolean =>
    typeof hole === "object" &&
    (hole.kind === "target"
      ? jumps === "labels" || labels === "also"
      : hole.kind !== "constant" && registers === "named");
  const terms = spelling.flatMap((piece, index) => {
    if (typeof piece !== "string") return [piece.kind];
    return Array.from(piece.matchAll(/(\p{L}+)|(\d+)|\S/gu), ({ 0: text, 1: word, 2: digits, index: start }) => {
      // Where a machine has both "ADD1" and "ADD <a>", only the space tells them apart.
      const isGlued = index === 0 && digits !== undefined && takesOperand(piece.slice(0, start), table);
      if (digits) return `${isGlued ? "#" : ""}number<"${BigInt(digits)}">`;
      if (!word) return JSON.stringify(text);
      // Without a space, nothing would show where the word ends and a name begins.
      const needsGap = /^ +$/.test(piece.slice(start + word.length)) && isName(spelling[index + 1]);
      // A label alone may be a number, which needs no gap.
      if (needsGap && jumps !== "labels" && registers !== "named") return `keyword<"${foldCase(word)}">`;
      return needsGap ? `wholeWord<"${foldCase(word)}">` : `"${foldCase(word)}"`;
    });
  });
  return terms.join(" ");
}

/** The runs of letters, of digits and of other signs that a grammar spells out. Words are in lower case. */
export function terminalsOf(grammar: string): string[] {
  const literals = Array.from(grammar.matchAll(/"((?:[^"\\\n]|\\.)*)"|\/\/.*/g), ([, text = ""]) =>
    text.replace(/\\(?:x..|.)/g, " "),
  );
  return [...new Set(literals.flatMap((text) => text.toLowerCase().match(/\p{L}+|\d+|[^\p{L}\d\s]+/gu) ?? []))];
}
