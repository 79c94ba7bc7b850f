/** The lines of a file without errors, in the original's spelling and with every comment. */
import { goesOn } from "../../model/effect.js";
import { formatExact } from "../../model/number.js";
import { codeFrom, splitLine, type Span } from "../../syntax/lines.js";
import type { SourceFile } from "../reader/file.js";
import type { Machine, ParsedLine } from "../reader/machine.js";
import { defaultInputOf } from "../reader/program.js";
import { parseLines } from "../reader/syntax.js";
import { Targets } from "../reader/targets.js";
import { holesOf, mnemonicOf, spell, type Table } from "../table/table.js";
import { align, unofficial, type Columns } from "./align.js";
import { respell } from "./respell.js";

/** `spellOther` is for the lines that are neither statements nor input values. */
export function formatFile(
  file: SourceFile,
  machine: Machine,
  spellOther = ({ line }: ParsedLine): string => codeFrom(line).text,
): string[] {
  const { table, marks, customs } = machine;
  const lines = parseLines(file, machine);
  const targets = new Targets(lines, file, table);
  const spellTarget = (target: Span): string =>
    table.jumps === "anchors" ? target.text.replace(",", ".") : targets.spell(target);
  const codes = lines.map(
    ({ instruction }) => instruction && padMnemonic(respell(instruction, table, spellTarget).text, table),
  );

  const input = defaultInputOf(lines, file.report);
  const inputLine = input && lines.find(({ form }) => form === "input");
  const rows = lines.map((parsed, index): Columns => {
    const { line, form } = parsed;
    if (parsed === inputLine)
      return { line, directive: [`${marks.own} rmx: default-input`, ...(input ?? []).map(formatExact)].join(" ") };
    if (form === "input")
      return input ? { line } : { line: splitLine(`${marks.own} ${line.text}`, line.number, marks) };
    // Values in the program overrule the header, so their directive has to stay the only one.
    if (input && file.ownLines.has(line.number) && /default-input/i.test(line.text)) {
      return { line: splitLine(unofficial(line.text.trim(), marks.own), line.number, marks) };
    }
    return form === undefined
      ? { line, labels: targets.prefixOf(parsed, customs.spellLabel), code: codes[index] }
      : { line, code: spellOther(parsed) };
  });

  const last = lines.findLast(({ instruction }) => instruction);
  const halt = table.rows.find((row) => row.isOriginal && row.effect[0]?.kind === "halt" && holesOf(row).length === 0);
  if (halt && table.endsWithHalt && table.pastTheEnd === "halts" && last?.instruction?.row.effect.every(goesOn)) {
    rows.splice(last.line.number, 0, { code: spell(halt, () => "") });
  }
  // What the author's spelling told rmx, the original's may not.
  const inferred = [...file.settings].flatMap(([key, { words, isInferred }]) =>
    isInferred ? [{ directive: `${marks.own} rmx: ${key} ${words.join(" ")}` }] : [],
  );
  return align([...inferred, ...rows], { beside: table.commentPlaces.includes("beside"), mark: marks.own });
}

/** Operands stand in a column where labels do. */
function padMnemonic(code: string, { jumps, rows }: Table): string {
  if (jumps !== "labels") return code;
  const width = Math.max(...rows.map((row) => (row.isOriginal ? (mnemonicOf(row)?.length ?? 0) : 0)));
  return code.replace(/^\p{L}+(?= )/u, (word) => word.padEnd(width));
}
