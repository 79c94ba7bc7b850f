/** The comments of a ram program that no mark announces. */
import { quote } from "../../source/printable.js";
import { splitLine, splitLineAt, type Line } from "../reading/lines.js";
import type { Report } from "../reading/report.js";
import { lookUp, OPERANDS } from "./instructions.js";

/** Four fields of a table. The fifth is the comment, and a semicolon ends the row. */
const COLUMNS = /^(?:[^,#;/<]*,){4}/;

/** An instruction with its operand, and then the start of some prose. */
const WITH_PROSE = /^( *(?:\d+[.)]? +)?(?:[^ :]+ *: *)?([a-z]+) +((?:[=*^] *)?[^ ]+) +)(?=(\p{L}+)|[({%]|--)/iu;

export function split(text: string, number: number): Line {
  const line = splitLine(text, number);
  const prose = startOfProse(line.code);
  if (prose !== undefined) return splitLineAt(text, number, prose);
  const columns = COLUMNS.exec(text)?.[0];
  if (columns === undefined || columns.length > line.code.length) return line;
  return splitLineAt(text.trimEnd().replace(/;$/, ""), number, columns.length);
}

/** The original ignores whatever follows an operand. rmx does so only where that can be no part of an instruction. */
function startOfProse(code: string): number | undefined {
  const [, before, word = "", operand = "", next = ""] = WITH_PROSE.exec(code) ?? [];
  const mnemonic = lookUp(word);
  if (!mnemonic || lookUp(next) || lookUp(operand)) return undefined;
  const isComplete = OPERANDS[mnemonic] === "label" ? /^\p{L}[^,]*$/u.test(operand) : /^[=*^]? *-?\d+$/.test(operand);
  return isComplete ? before?.length : undefined;
}

export function warnOfUnmarkedComment({ code, comment }: Line, report: Report): void {
  if (code === "" || comment?.mark.text !== "" || code.includes(",")) return;
  const message = `${quote(comment.text)} follows the operand, and is read as a comment.`;
  report.warn({ ...comment.mark, text: comment.text }, "unmarked-comment", message, 'Put "#" before it, or remove it.');
}
