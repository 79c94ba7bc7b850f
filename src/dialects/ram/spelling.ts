import { between, codeFrom, type Line } from "../reading/lines.js";
import type { Report } from "../reading/report.js";
import type { RamInstruction, RamTokens, Words } from "./syntax.js";

/** Reports what the original simulator would refuse in a line that rmx can read. */
export function checkSpelling(
  line: Line,
  tokens: RamTokens,
  { bareLabel, word, mode, value }: Words,
  instruction: RamInstruction | undefined,
  report: Report,
): void {
  if (line.code.includes(",")) return report.loose(codeFrom(line), "a table", 'Write lines like "again: add =1".');
  report.looseCharacters(line);
  const tab = line.text.slice(0, line.code.length).indexOf("\t");
  if (tab >= 0) report.loose({ text: "\t", line: line.number, column: tab + 1 }, "tabs", "Use spaces.");
  const lineNumber = tokens.first("lineNumber");
  if (lineNumber) report.loose(lineNumber, "line numbers", "Remove them, and jump to labels.");
  if (bareLabel) report.loose(bareLabel, "a label without a colon", 'Put ":" after it.');
  for (const label of tokens.every("label")) {
    if (line.text[label.column - 1 + label.text.length] !== ":")
      report.loose(label, "a space before the colon", "Remove it.");
  }
  if (!instruction || !word) return;

  const { mnemonic, operand } = instruction;
  if (word.text !== mnemonic) report.loose(word, `the spelling "${word.text}"`, `Write "${mnemonic}".`);
  if (!value) return;
  if (!operand) return report.loose(value, 'an operand after "halt"', "Remove it.");
  if (operand.kind === "label") return;
  if (mode?.text === "=" && between(line, word, mode) === "") {
    report.loose(mode, "an operand that touches its instruction", "Put a space before it.");
  }
  if ((mode && between(line, mode, value) !== "") || value.text.includes(" ")) {
    report.loose(mode ?? value, "a space inside an operand", "Remove it.");
  }
  if (BigInt.asIntN(32, operand.value) !== operand.value) {
    report.loose(value, "a number beyond 32 bits", "Build it by arithmetic from numbers up to 2147483647.");
  }
}
