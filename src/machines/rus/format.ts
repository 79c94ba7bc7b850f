import { align, type Row } from "../reading/align.js";
import type { Span } from "../reading/lines.js";
import type { SourceFile } from "../reading/reader.js";
import { readLines, type RusInstruction, type RusLine } from "./syntax.js";

export const format = ({ lines, report }: SourceFile): string[] =>
  align(readLines(lines, report).map(rowOf), { beside: true });

const numeral = ({ text }: Span): bigint => BigInt(text);

function rowOf(item: RusLine): Row {
  const { line } = item;
  switch (item.kind) {
    case "call":
      return { line, code: `call ${item.path.text}` };
    case "registers":
      return { line, code: item.registers.map(({ text }) => text).join(" ") };
    case "numbered":
      return { line, labels: `${numeral(item.number)}:`, code: item.instruction && spell(item.instruction) };
    case "empty":
    case "unreadable":
      return { line };
  }
}

function spell(instruction: RusInstruction): string {
  switch (instruction.kind) {
    case "copy":
      return `${instruction.target} <- ${instruction.value}`;
    case "calculate":
      return `${instruction.target} <- ${instruction.left} ${instruction.operator} ${instruction.right}`;
    case "move":
      return `${instruction.target} <<- ${instruction.source}`;
    case "test": {
      const { register, whenZero, otherwise } = instruction;
      return `if ${register} == 0 then goto ${numeral(whenZero)} else goto ${numeral(otherwise)}`;
    }
    case "goto":
      return `goto ${numeral(instruction.target)}`;
    case "stop":
      return "stop";
  }
}
