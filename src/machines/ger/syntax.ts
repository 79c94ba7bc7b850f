/** What each line of a ger program says, whichever way it is spelt. */
import grammar from "../../generated/ger.ohm-bundle.js";
import { parseExact, toFloat, type Exact } from "../../model/number.js";
import { normalise } from "../../syntax/normalise.js";
import { quote } from "../../syntax/printable.js";
import {
  after,
  between,
  codeFrom,
  splitLine,
  splitLineAt,
  splitLines,
  type Line,
  type Span,
} from "../reading/lines.js";
import { lineMatcher } from "../reading/match.js";
import type { Report } from "../reading/report.js";
import { COMMANDS, EXTRAS, ignoresOperand, RELATIVES, type Command } from "./commands.js";

export interface GerInstruction {
  /** In upper case. */
  readonly mnemonic: string;
  readonly command: Command;
  /** 0 where it is left out. */
  readonly value: Exact;
  readonly operand: Span;
  readonly span: Span;
}

export interface GerLine {
  readonly line: Line;
  readonly instruction?: GerInstruction;
}

export const KEYWORDS = /^e$/i;
const match = lineMatcher(grammar, ["lineNumber", "mnemonic", "number"], KEYWORDS);
const SHAPE = 'A line is one command and one number, like "LDK 5" or "MUK 1.5".';

export function readLines(lines: readonly string[], report: Report): GerLine[] {
  return Array.from(splitLines(lines, split), (line) => {
    const tokens = match(line, report, () => SHAPE);
    if (!tokens) return { line };
    const [lineNumber, word, number] = [tokens.first("lineNumber"), tokens.first("mnemonic"), tokens.first("number")];
    if (lineNumber) report.loose(lineNumber, "line numbers", "Remove them.");
    if (report.strict) checkSpelling(line, word, number, report);
    return { line, instruction: word && readInstruction(line, word, number, report) };
  });
}

/** Whatever follows the number and a space is a comment, with or without a mark. */
function split(text: string, number: number): Line {
  const marked = splitLine(text, number);
  const code = /^ *(?:\d+[.:)]? *)?[a-z]+ *[-+.,]*\d\S* /i.exec(marked.code)?.[0];
  return code === undefined ? marked : splitLineAt(text, number, code.length);
}

function readInstruction(line: Line, word: Span, number: Span | undefined, report: Report): GerInstruction | undefined {
  const mnemonic = word.text.toUpperCase();
  const extra = EXTRAS.get(mnemonic);
  const command = COMMANDS.get(mnemonic) ?? extra?.command;
  if (!command) {
    const ours = RELATIVES.get(mnemonic);
    if (ours === undefined) return report.unknownInstruction(word, [...COMMANDS.keys()]);
    const message = `"${mnemonic}" belongs to a related machine, which jumps to instruction numbers. rmx does not run it.`;
    const hint = `For ger, write "${ours}", and mark the target of each jump with ANC.`;
    return report.error(word, "related-machine", message, hint);
  }
  if (extra) report.loose(word, `the command "${mnemonic}"`, extra.instead);

  const [span, operand] = [codeFrom(line, word.column), number ?? after(word)];
  if (!number) {
    if (!ignoresOperand(command)) {
      return report.error(
        after(word),
        "missing-operand",
        `"${mnemonic}" needs a number.`,
        `Write it like "${mnemonic} 1".`,
      );
    }
    report.loose(word, "a command without a number", `Write "${mnemonic} ${command.kind === "halt" ? "99" : "00"}".`);
    return { mnemonic, command, span, operand, value: 0n };
  }
  const value = parseExact(number.text.replaceAll("_", "").replace(",", "."));
  if (value !== undefined && Number.isFinite(toFloat(value))) return { mnemonic, command, span, operand, value };
  const message = `${quote(number.text)} is outside the range of this machine's numbers.`;
  return report.error(number, "bad-operand", message, "Use a number between -1e308 and 1e308.");
}

/** The original splits each line at single spaces, and takes a line for a comment only by its first character. */
function checkSpelling(line: Line, word: Span | undefined, number: Span | undefined, report: Report): void {
  const indentation = /^ +/.exec(normalise(line.text))?.[0];
  if (indentation !== undefined) {
    report.loose({ text: indentation, line: line.number, column: 1 }, "space at the start of a line", "Remove it.");
  }
  report.looseCharacters(number ? { ...line, comment: undefined } : line);
  if (!word || !number) return;
  if (between(line, word, number) !== " ") report.loose(after(word), "this spacing", "Put exactly one space here.");
  if (number.text.includes(",")) report.loose(number, "a decimal comma", "Use a point.");
  if (line.comment && !between(line, number, line.comment.mark).includes(" ")) {
    report.loose(line.comment.mark, "a comment without a space before it", "Put a space after the number.");
  }
}
