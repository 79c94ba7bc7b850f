import { align, type Row } from "../reading/align.js";
import type { SourceFile } from "../reading/reader.js";
import type { Command } from "./commands.js";
import { readLines, type GerInstruction } from "./syntax.js";

export function format({ lines, report }: SourceFile): string[] {
  const syntax = readLines(lines, report);
  const rows = syntax.map(({ line, instruction }): Row => ({ line, code: instruction && spell(instruction) }));
  const last = syntax.findLast(({ instruction }) => instruction);
  if (last?.instruction && goesOn(last.instruction.command)) rows.splice(last.line.number, 0, { code: "HLT 99" });
  return align(rows, { beside: true });
}

const goesOn = (command: Command): boolean =>
  command.kind === "jump" ? command.relation !== undefined : command.kind !== "halt";

/** Numbers stay as they are written, because authors group their anchors and cells by zeros and underscores. */
function spell({ mnemonic, command, operand }: GerInstruction): string {
  const number = operand.text.replace(",", ".");
  return command.kind === "halt" ? `HLT ${number || "99"}` : `${mnemonic} ${number || "00"}`;
}
