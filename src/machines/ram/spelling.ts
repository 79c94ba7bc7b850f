import { after, between, codeFrom, type Line } from "../reading/lines.js";
import type { Report } from "../reading/report.js";
import type { RamInstruction, RamTokens } from "./syntax.js";
import type { Words } from "./words.js";

/** Reports what the original simulator would refuse in a line that rmx can read. */
export function checkSpelling(
  line: Line,
  tokens: RamTokens,
  { bareLabel, word, mode, value }: Words,
  instruction: RamInstruction | undefined,
  report: Report,
): void {
  if (line.code.includes(",")) return report.loose(codeFrom(line), "a table", 'Write lines like "again: add =1".');
  report.looseCharacters(line.comment?.mark.text === "" && line.code !== "" ? { ...line, comment: undefined } : line);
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
  if (["exp", "mod", "jltz"].includes(mnemonic)) report.loose(word, `"${mnemonic}"`, "Translate the program into ram.");
  if (!value) return operand && report.loose(after(word), "this without an operand", `Write "${mnemonic} 0".`);
  if (!operand) return report.loose(value, 'an operand after "halt"', "Remove it.");
  // The original's manual shows "load*1", so only its failure to read that is a bug.
  const gap = between(line, word, mode ?? value);
  if (gap === "" ? mode?.text === "=" : !gap.includes(" ")) {
    report.loose(after(word), "this spacing", "Put a space between the instruction and its operand.");
  }
  if (operand.kind === "label") {
    if (line.code.endsWith(":")) report.loose(after(value), "a colon after the target of a jump", "Remove it.");
    return;
  }
  if ((mode && between(line, mode, value) !== "") || value.text.includes(" ")) {
    report.loose(mode ?? value, "a space inside an operand", "Remove it.");
  }
  if (BigInt.asIntN(32, operand.value) !== operand.value) {
    report.loose(value, "a number beyond 32 bits", "Build it by arithmetic from numbers up to 2147483647.");
  }
}
