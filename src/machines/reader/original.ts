/** Under --strict: what the original simulator would refuse in a line that rmx can read. */
import { at } from "../../model/walk.js";
import { after, codeFrom, type Line } from "../../syntax/lines.js";
import { codePoint, quote } from "../../syntax/printable.js";
import type { Report } from "../../syntax/report.js";
import { holesOf, spell } from "../table/table.js";
import { respell } from "../writer/respell.js";
import { printedNumber } from "./counting.js";
import type { Machine, ParsedInstruction, ParsedLine } from "./machine.js";

export function checkOriginalSpelling(parsed: ParsedLine, machine: Machine, report: Report): void {
  const { line, number, instruction, form, isBroken } = parsed;
  const { table, customs } = machine;
  if (isBroken) return;
  for (const [pattern, subject, hint] of customs.originalRefuses ?? []) {
    // A pattern sees the line as it is written, up to the end of its comment's mark.
    const found = pattern.exec(line.comment ? line.text.slice(0, after(line.comment.mark).column - 1) : line.text);
    if (found) return report.loose({ text: found[0], line: line.number, column: found.index + 1 }, subject, hint);
  }
  checkCharacters(line, machine, report);
  if (form === "input" || form === "preset")
    report.loose(codeFrom(line), "input values in the program", "Remove them, and give them with --input.");
  const printed = number ?? (table.jumps === "labels" ? undefined : printedNumber(parsed));
  if (printed && !table.isNumbered) {
    report.loose(
      printed,
      "line numbers",
      table.jumps === "labels" ? "Remove them, and jump to labels." : "Remove them.",
    );
  }
  if (instruction) checkInstruction(instruction, machine, report);
}

function checkCharacters({ number, text, code, comment }: Line, { table, marks }: Machine, report: Report): void {
  const isIgnored = code !== "" && (comment?.mark.text === "" || table.hasUnmarkedComments);
  if (comment && !isIgnored && !comment.mark.text.startsWith(marks.own)) {
    report.loose(comment.mark, "this kind of comment", `Start the comment with "${marks.own}".`);
  } else if (comment && code !== "" && !table.commentPlaces.includes("beside")) {
    report.loose(comment.mark, "a comment after an instruction", "Give it a line of its own.");
  }
  const index = code.split("").findIndex((plain, position) => plain !== text[position] && text[position] !== "\t");
  if (index < 0) return;
  const place = { text: text.charAt(index), line: number, column: index + 1 };
  report.loose(place, `the character ${codePoint(place.text)}`, `Type a plain ${quote(code.charAt(index))}.`);
}

function checkInstruction(instruction: ParsedInstruction, { table, customs }: Machine, report: Report): void {
  const { row, operands, span } = instruction;
  const holes = holesOf(row);
  const expected = spell(row, (hole) => at(operands, holes.indexOf(hole)).text.replaceAll(" ", ""));
  const asTable = (text: string): string => (customs.originalAccepts?.(text) ?? text).replace(/\s+/g, " ");
  if (!row.isOriginal || asTable(span.text) !== asTable(expected)) {
    const proper = respell(instruction, table, ({ text }) => text);
    if (proper.isOriginal) report.loose(span, "this spelling", `Write ${quote(proper.text)}.`);
    else report.loose(span, "this instruction", `"rmx translate --to ${table.name}" writes the program without it.`);
  }
  const { literalBits } = table;
  if (literalBits === undefined) return;
  operands.forEach((operand, index) => {
    const digits = operand.text.replaceAll(" ", "");
    if (
      at(holes, index).kind === "target" ||
      !/^[+-]?\d+$/.test(digits) ||
      BigInt.asIntN(literalBits, BigInt(digits)) === BigInt(digits)
    )
      return;
    const largest = 2n ** BigInt(literalBits - 1) - 1n;
    report.loose(
      operand,
      `a number beyond ${literalBits} bits`,
      `Build it by arithmetic from numbers up to ${largest}.`,
    );
  });
}
