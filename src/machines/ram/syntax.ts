/** What each line of a ram program says, whichever way it is spelt. */
import grammar from "../../generated/ram.ohm-bundle.js";
import { quote } from "../../syntax/printable.js";
import { drain } from "../reading/drain.js";
import { after, codeFrom, hashConstant, splitLine, splitLines, type Line, type Span } from "../reading/lines.js";
import { lineMatcher, type Tokens } from "../reading/match.js";
import { nearest, type Report } from "../reading/report.js";
import { checkComment, split } from "./comments.js";
import { ADDITIONS, lookUp, MNEMONICS, OPERANDS, SYNONYMS, type Mnemonic } from "./instructions.js";
import { checkSpelling } from "./spelling.js";
import { noteHabits, settle, type Habits, type Words } from "./words.js";

export type Operand =
  | { readonly kind: "constant" | "direct" | "indirect"; readonly value: bigint; readonly span: Span }
  | { readonly kind: "label"; readonly span: Span };

export interface RamInstruction {
  readonly mnemonic: Mnemonic;
  readonly operand?: Operand;
  readonly span: Span;
}

export interface RamLine {
  readonly line: Line;
  /** A printed line number is a label too. */
  readonly labels: readonly Span[];
  readonly instruction?: RamInstruction;
  /** The values of an `<input>` line. */
  readonly input?: readonly bigint[];
}

const RULES = ["inputMark", "lineNumber", "label", "bareLabel", "mnemonic", "mode", "number", "name", "text"] as const;
type Rule = (typeof RULES)[number];
export type RamTokens = Tokens<Rule>;
export const KEYWORDS = /^input$/i;
const match = lineMatcher(grammar, RULES, KEYWORDS);

const SHAPE = 'A line looks like "again: add =1". An operand is =5, 5 or *5, or a label after a jump.';

export function readLines(lines: readonly string[], report: Report): RamLine[] {
  const habits: Habits = { used: new Set(), defined: new Set(), indented: true };
  const matched = Array.from(splitLines(lines, split), (line): { line: Line; tokens?: RamTokens } => {
    const tokens = refuseAdditions(line, report) ? undefined : match(line, report, () => SHAPE);
    if (tokens) noteHabits(habits, tokens);
    return { line, tokens };
  });
  return drain(matched, ({ line, tokens }) => readLine(line, tokens, habits, report));
}

function readLine(line: Line, tokens: RamTokens | undefined, habits: Habits, report: Report): RamLine {
  // The label of a bad line still counts, or every jump to it would be reported too.
  if (!tokens) return { line, labels: labelOfBadLine(line) };
  if (tokens.first("inputMark")) {
    report.loose(codeFrom(line), "an <input> line", "Remove it, and give the values with --input.");
    const text = tokens.first("text");
    if (text) {
      const message = `${quote(text.text)} is not a number, so rmx does not use this <input> line.`;
      report.warn(text, "ignored-input", message, "Give the values with --input.");
      return { line: splitLine(`# ${line.text}`, line.number), labels: [] };
    }
    return { line, labels: [], input: tokens.every("number").map(integerOf) };
  }
  const words = settle(line, tokens, habits);
  checkComment(line, report);
  const instruction = readInstruction(line, words, report);
  if (report.strict) checkSpelling(line, tokens, words, instruction, report);
  const numbers = tokens.every("lineNumber").map((token): Span => ({ ...token, text: token.text.replace(/\D$/, "") }));
  return { line, labels: numbers.concat(tokens.every("label"), words.bareLabel ?? []), instruction };
}

function labelOfBadLine({ code, number }: Line): Span[] {
  const text = /^\s*([^\s:]+)\s*:/.exec(code)?.[1];
  return text === undefined ? [] : [{ text, line: number, column: code.indexOf(text) + 1 }];
}

function refuseAdditions({ code, number }: Line, report: Report): boolean {
  if (/^ *<input>/i.test(code)) return false;
  const found = /(?<=\w)\[[^\]]{0,40}\]|"[^"]{0,200}"?|(?<=[\s=])'.{0,200}'/.exec(code);
  if (!found) return false;
  const [addition, hint] = found[0].startsWith("[")
    ? ["Indexed registers are", "Compute the address in a cell, and reach it with *."]
    : ["Text is", "Use numbers only."];
  const place = { text: found[0], line: number, column: found.index + 1 };
  report.error(place, "course-addition", `${addition} an addition of some courses, which this machine lacks.`, hint);
  return true;
}

const integerOf = ({ text }: Span): bigint => BigInt(text.replaceAll(" ", ""));
const isInteger = ({ text }: Span): boolean => /^[+-]? *\d+$/.test(text);

function adviceOn({ text }: Span, value: Span | undefined): string | undefined {
  const synonym = SYNONYMS.get(text.toLowerCase());
  if (synonym) return `On this machine it is called "${synonym}".`;
  const [, stem = "", digits] = /^([a-z]+)(\d{1,20})$/i.exec(text) ?? [];
  if (!value && lookUp(stem)) return `Put a space before the operand: "${stem} ${digits}".`;
  if (nearest(text, MNEMONICS) || (value && (isInteger(value) || /^j/i.test(text)))) return undefined;
  return 'If it is a label, put ":" after it. If it is a comment, put "#" before it.';
}

function readInstruction(
  line: Line,
  { word, mode, value, surplus }: Words,
  report: Report,
): RamInstruction | undefined {
  if (!word) return value && report.error(value, "syntax", "This operand has no instruction.", "Put one before it.");
  if (surplus) {
    const hint = 'Write one instruction a line, put ":" after a label, and start a comment with "#".';
    return report.error(surplus, "syntax", `${quote(word.text)} has more than one operand here.`, hint);
  }
  const mnemonic = lookUp(word.text);
  if (!mnemonic) {
    const instead = ADDITIONS.get(word.text.toLowerCase());
    if (instead === undefined) return report.unknownInstruction(word, MNEMONICS, adviceOn(word, value));
    const message = `${quote(word.text)} is an addition of some courses, which this machine lacks.`;
    return report.error(word, "course-addition", message, instead);
  }

  const takes = OPERANDS[mnemonic];
  const written = codeFrom(line, word.column);
  const tabular = written.text.includes(",") || written.text.endsWith(" _");
  const span = tabular ? { ...written, text: `${word.text} ${mode?.text ?? ""}${value?.text ?? ""}`.trim() } : written;
  if (takes === "none") {
    if (!value || isInteger(value)) return { mnemonic, span };
    return report.error(value, "bad-operand", '"halt" takes no operand.', 'Start a comment with "#".');
  }
  if (!value && (mnemonic === "read" || mnemonic === "write") && !hashConstant(line)) {
    return { mnemonic, span, operand: { kind: "direct", value: 0n, span: word } };
  }
  if (!value) {
    const [needs, example] = takes === "label" ? ["a label to jump to", "done"] : ["an operand", "1"];
    const constant = takes === "value" ? hashConstant(line) : undefined;
    const hint = constant
      ? `Here "#" starts a comment. For the number, write "${mnemonic} =${constant}".`
      : `Write it like "${mnemonic} ${example}".`;
    return report.error(after(word), "missing-operand", `"${mnemonic}" needs ${needs}.`, hint);
  }
  if (takes === "label") {
    if (!mode) return { mnemonic, span, operand: { kind: "label", span: value } };
    return report.error(mode, "bad-operand", `"${mnemonic}" takes a plain label.`, `Remove the "${mode.text}".`);
  }
  if (!isInteger(value)) {
    const cell = /^r(\d{1,10})$/i.exec(value.text)?.[1];
    const hint = cell
      ? `Name the cell by its number alone: ${cell}.`
      : "Write =5 for a number, 5 for a cell, or *5 for a pointer.";
    return report.error(value, "bad-operand", `"${mnemonic}" needs a whole number, not ${quote(value.text)}.`, hint);
  }
  const kind = !mode ? "direct" : mode.text === "=" ? "constant" : "indirect";
  if (mode && kind === "constant" && takes === "cell") {
    const message = `"${mnemonic}" puts a value into a cell, so its operand cannot be a constant.`;
    return report.error(mode, "bad-operand", message, `Write ${quote(`${mnemonic} ${value.text}`)} to name the cell.`);
  }
  return { mnemonic, span, operand: { kind, value: integerOf(value), span: value } };
}
