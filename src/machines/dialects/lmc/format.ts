import type { SourceFile } from "../../reader/file.js";
import type { Machine } from "../../reader/machine.js";
import { parseLines } from "../../reader/syntax.js";
import { align, type Columns } from "../../writer/align.js";
import { assembleMailboxes } from "./assembler.js";

/** Upper case, no line numbers, and labels as they were defined. Only a label that does not lead an instruction has a colon. */
export function format(file: SourceFile, machine: Machine): string[] {
  const lines = parseLines(file, machine);
  const assembly = assembleMailboxes(lines, file.report);
  const rows = lines.map(({ line, labels, instruction }): Columns => {
    const colon = instruction && labels.length === 1 ? "" : ":";
    const prefix = labels.map(({ text }) => text + colon).join(" ");
    if (!instruction) return { line, labels: prefix };
    const { row, operands } = instruction;
    const kept = row.name === "out" ? [] : operands;
    return {
      line,
      labels: prefix,
      code: [row.name.toUpperCase(), ...kept.map((each) => assembly.spell(each))].join(" "),
    };
  });
  return align(rows, { beside: true, mark: machine.marks.own });
}
