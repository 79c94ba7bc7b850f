/** What each line of a mch program says, whichever way it is spelt. */
import grammar from "../../generated/mch.ohm-bundle.js";
import { quote } from "../../syntax/printable.js";
import { after, codeFrom, hashConstant, splitLines, type Line, type Span } from "../reading/lines.js";
import { lineMatcher, type Tokens } from "../reading/match.js";
import type { Report } from "../reading/report.js";
import { lookUp, MNEMONICS, OPERANDS, SYNONYMS, type Mnemonic } from "./instructions.js";

export interface Numeral {
  readonly value: bigint;
  readonly span: Span;
}

export type MchInstruction = { readonly span: Span } & (
  | { readonly mnemonic: "DUMP" | "END" }
  | { readonly mnemonic: "IF"; readonly register: Numeral; readonly operand: Numeral }
  | { readonly mnemonic: Exclude<Mnemonic, "DUMP" | "END">; readonly operand: Numeral }
);

export interface MchLine {
  readonly line: Line;
  /** The number by which jumps name it. Comments and empty lines have none. */
  readonly index?: number;
  readonly instruction?: MchInstruction;
}

const RULES = ["lineNumber", "if", "mnemonic", "register", "number"] as const;
type MchTokens = Tokens<(typeof RULES)[number]>;
export const KEYWORDS = /if|then|goto|^r$/i;
const match = lineMatcher(grammar, RULES, KEYWORDS);

export function readLines(lines: readonly string[], report: Report): MchLine[] {
  let count = 0;
  return Array.from(splitLines(lines), (line) => {
    const { text } = line;
    report.looseCharacters(line);
    if (text !== "" && text.trim() === "")
      report.loose({ text, line: line.number, column: 1 }, "a line of spaces", "Empty it.");
    if (line.code === "") return { line };
    const tokens = match(line, report, properShape);
    const index = ++count;
    if (!tokens) return { line, index };
    checkLineNumber(tokens.first("lineNumber"), index, report);
    const instruction = readInstruction(line, tokens, report);
    if (instruction && report.strict) checkSpelling(line, instruction, report);
    return { line, index, instruction };
  });
}

const properShape = (code: string): string =>
  /^[\d.:) ]*if/i.test(code)
    ? 'The only test is for 0, like "IF r1=0 GOTO 5".'
    : 'A line is an instruction and a natural number, like "LOAD 2" for a register or "CLOAD 5" for a constant.';

function checkLineNumber(printed: Span | undefined, index: number, report: Report): void {
  if (!printed) return;
  if (parseInt(printed.text) === index) return report.loose(printed, "line numbers", "Remove them.");
  const hint =
    "Number the instructions from 1 without gaps, leaving out comments and empty lines, and check the jumps.";
  report.error(printed, "bad-numbering", `This is instruction ${index}, but it is numbered otherwise.`, hint);
}

const numeral = (span: Span): Numeral => ({ value: BigInt(span.text.replace(/^r/i, "")), span });

function readInstruction(line: Line, tokens: MchTokens, report: Report): MchInstruction | undefined {
  const [register, number] = [tokens.first("register"), tokens.first("number")];
  const word = tokens.first("if") ?? tokens.first("mnemonic");
  if (!word) return report.error(codeFrom(line), "syntax", "This line has a number but no instruction.", "Remove it.");
  const span = codeFrom(line, word.column);
  if (register && number) return { mnemonic: "IF", register: numeral(register), operand: numeral(number), span };

  const mnemonic = lookUp(word.text);
  if (!mnemonic) return unknown(word, report);
  if (register && OPERANDS[mnemonic] !== "register") {
    return report.error(register, "bad-operand", `"${mnemonic}" does not take a register.`, 'Remove the "r".');
  }
  if (mnemonic === "DUMP" || mnemonic === "END") return { mnemonic, span };
  const operand = register ?? number;
  if (operand) return { mnemonic, operand: numeral(operand), span };
  const message = `"${mnemonic}" needs a ${OPERANDS[mnemonic]}.`;
  const constant = hashConstant(line);
  const hint = constant
    ? `Here "#" starts a comment. For the number ${constant}, use an instruction with C, like "CLOAD ${constant}".`
    : `Write it like "${mnemonic} 2".`;
  return report.error(after(word), "missing-operand", message, hint);
}

function unknown(word: Span, report: Report): undefined {
  const ours = SYNONYMS.get(word.text.toUpperCase());
  report.unknownInstruction(word, [...MNEMONICS, "IF"], ours && `On this machine, write it like "${ours}".`);
}

function checkSpelling(line: Line, instruction: MchInstruction, report: Report): void {
  if (line.comment) report.loose(line.comment.mark, "a comment after an instruction", "Give it a line of its own.");
  const spaced = instruction.mnemonic === "IF" ? instruction.span.text : instruction.span.text.replace("\t", " ");
  const written = spaced.replace(/(?<!\d)0+(?=\d)/g, "");
  const proper = spell(instruction);
  if (written !== proper) report.loose(instruction.span, "this spelling", `Write ${quote(proper)}.`);
}

export function spell(instruction: MchInstruction): string {
  if (instruction.mnemonic === "IF") return `IF r${instruction.register.value}=0 GOTO ${instruction.operand.value}`;
  return "operand" in instruction ? `${instruction.mnemonic} ${instruction.operand.value}` : instruction.mnemonic;
}
