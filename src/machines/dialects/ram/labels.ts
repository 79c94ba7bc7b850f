/** A ram label may lack its colon. Only the whole file can tell such a label from a misspelt instruction. */
import { after } from "../../../syntax/lines.js";
import { nearest, type Report } from "../../../syntax/report.js";
import type { Machine, ParsedLine } from "../../reader/machine.js";
import { explainMistake, mnemonicsOf } from "../../reader/mistakes.js";

export function checkBareLabels(lines: ParsedLine[], machine: Machine, report: Report): void {
  const { table, terminals } = machine;
  const lowerCase = ({ text }: { readonly text: string }): string => text.toLowerCase();
  const used = new Set(lines.flatMap(({ instruction }) => instruction?.operands.map(lowerCase) ?? []));
  const defined = new Set(lines.flatMap(({ labels }) => labels.map(lowerCase)));
  // Where every instruction is indented, the margin is left to the labels.
  const isIndented = lines.every(({ instruction }) => instruction?.span.column !== 1);

  lines.forEach((parsed, index) => {
    const { line, number, labels, instruction } = parsed;
    const bare = labels.find(({ rule }) => rule === "bareLabel");
    if (!bare || parsed.isBroken) return;
    const name = lowerCase(bare);
    const isSlip =
      nearest(name, mnemonicsOf(table)) !== undefined || table.hints.some(({ words }) => words.includes(name));
    const next = instruction?.row.name;

    let isLabel: boolean;
    if (/^[a-z]/.test(name) && terminals.includes(name))
      isLabel =
        line.code.includes(",") || (next !== undefined && (used.has(name) || name === next || number !== undefined));
    else if (used.has(name)) isLabel = true;
    else if (next === undefined) isLabel = isIndented && bare.column === 1 && !isSlip;
    // "done halt" is a label and an instruction, but "goto halt" is an unknown jump to a label called halt.
    else if (/^\s*\S+$/.test(line.code.slice(after(bare).column - 1)) && !line.code.includes(",")) {
      isLabel = !/^(?:j|goto)/.test(name) && !defined.has(next) && !nearest(name, mnemonicsOf(table));
    } else isLabel = true;

    if (isLabel) return report.loose(bare, "a label without a colon", 'Put ":" after it.');
    explainMistake(line, bare, machine, report);
    lines[index] = { line, number, labels: labels.filter((label) => label !== bare), isBroken: true };
  });
}
