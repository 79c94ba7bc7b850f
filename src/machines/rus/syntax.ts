/** What each line of a rus program says, whichever way it is spelt. */
import grammar from "../../generated/rus.ohm-bundle.js";
import { at } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import { between, codeFrom, splitLines, type Line, type Span } from "../reading/lines.js";
import { lineMatcher, type Token, type Tokens } from "../reading/match.js";
import type { Report } from "../reading/report.js";

/** A register's name or a number. */
export type Operand = string | bigint;

export type RusInstruction =
  | { readonly kind: "copy"; readonly target: string; readonly value: Operand }
  | {
      readonly kind: "calculate";
      readonly target: string;
      readonly left: Operand;
      readonly operator: "+" | "-";
      readonly right: Operand;
    }
  | { readonly kind: "move"; readonly target: string; readonly source: string }
  | { readonly kind: "test"; readonly register: string; readonly whenZero: Span; readonly otherwise: Span }
  | { readonly kind: "goto"; readonly target: Span }
  | { readonly kind: "stop" };

/** A numbered line that could not be read has no instruction, and still takes its place in the numbering. */
export type RusLine = { readonly line: Line } & (
  | { readonly kind: "empty" | "unreadable" }
  | { readonly kind: "call"; readonly path: Span }
  | { readonly kind: "registers"; readonly registers: readonly Span[] }
  | { readonly kind: "numbered"; readonly number: Span; readonly span: Span; readonly instruction?: RusInstruction }
);

export const KEYWORDS = ["if", "then", "else", "goto", "stop", "call"] as const;
export const KEYWORD = new RegExp(KEYWORDS.join("|"), "i");
const SIGNS = ["colon", "move", "assign", "operator", "equals", "zero"] as const;
const RULES = [...KEYWORDS, ...SIGNS, "lineNumber", "register", "number", "path"] as const;
type Rule = (typeof RULES)[number];
const match = lineMatcher(grammar, RULES, KEYWORD);

const isKeyword = (text: string): boolean => KEYWORDS.some((keyword) => keyword === text);

export function readLines(lines: readonly string[], report: Report): RusLine[] {
  return Array.from(splitLines(lines), (line) => readLine(line, report));
}

function readLine(line: Line, report: Report): RusLine {
  const [prefix = "", digits] = /^ *(\d+) *[:.)]? */.exec(line.code) ?? [];
  const tokens = match(line, report, (code) => properShape(code, digits !== undefined));
  if (tokens) {
    for (const register of tokens.every("register").filter(({ text }) => isKeyword(text))) {
      const hint =
        digits === undefined ? 'Rename it. If this is an instruction, number it like "0: stop".' : "Rename it.";
      report.error(register, "bad-register", `"${register.text}" is a keyword, so it cannot name a register.`, hint);
    }
    if (report.strict) checkSpelling(line, tokens.all, report);
  }
  if (digits !== undefined) {
    const number = { text: digits, line: line.number, column: codeFrom(line).column };
    const span = codeFrom(line, prefix.length + 1);
    return { kind: "numbered", line, number, span, instruction: tokens && instructionOf(tokens) };
  }
  if (!tokens) return { kind: "unreadable", line };
  const path = tokens.first("path");
  if (path) {
    const written = codeFrom(line, path.column);
    return { kind: "call", line, path: { ...written, text: written.text.replace(/^"(.+)"$/, "$1") } };
  }
  return line.code === "" ? { kind: "empty", line } : { kind: "registers", line, registers: tokens.every("register") };
}

function properShape(code: string, numbered: boolean): string {
  if (!numbered)
    return 'Number each instruction, like "0: x <- 5". The first and last lines list registers, like "x y".';
  if (/: *if\b/i.test(code)) return 'The only test is for 0, like "if x == 0 then goto 4 else goto 1".';
  if (/^[^<←]*=/.test(code)) return 'Assign with an arrow, like "x <- x + 1".';
  if (/[*/%]/.test(code)) return "This machine only adds and subtracts. Do anything else in a loop.";
  return 'Instructions look like "0: x <- 5", "1: x <- x + 1", "2: if x == 0 then goto 3 else goto 1" and "3: stop".';
}

function instructionOf(tokens: Tokens<Rule>): RusInstruction {
  if (tokens.first("stop")) return { kind: "stop" };
  const operands = tokens.all.filter(({ rule }) => rule === "register" || rule === "number");
  const first = at(operands, 0);
  if (tokens.first("if"))
    return { kind: "test", register: first.text, whenZero: at(operands, 1), otherwise: at(operands, 2) };
  if (tokens.first("goto")) return { kind: "goto", target: first };
  if (tokens.first("move")) return { kind: "move", target: first.text, source: at(operands, 1).text };

  const values = operands.map(({ rule, text }) => (rule === "number" ? BigInt(text) : text));
  const sign = tokens.first("operator");
  if (!sign) return { kind: "copy", target: first.text, value: at(values, 1) };
  const operator = sign.text === "+" ? "+" : "-";
  return { kind: "calculate", target: first.text, left: at(values, 1), operator, right: at(values, 2) };
}

const PROPER_SIGNS: Partial<Record<Rule, string>> = { colon: ":", move: "<<-", assign: "<-", equals: "==" };

const LARGEST_LITERAL = 2n ** 31n - 1n;

function checkSpelling(line: Line, tokens: readonly Token<Rule>[], report: Report): void {
  report.looseCharacters(line);
  tokens.forEach((token, index) => {
    const { rule, text } = token;
    const proper = isKeyword(rule) ? rule : PROPER_SIGNS[rule];
    if (proper !== undefined && text !== proper)
      report.loose(token, `the spelling ${quote(text)}`, `Write "${proper}".`);
    if (rule === "register" && !/^[a-z][a-z\d]*$/i.test(text)) {
      report.loose(token, `the name ${quote(text)}`, "Use Latin letters and digits.");
    }
    // The original takes the start of a word in an instruction for a keyword, whatever follows.
    const prefix = rule === "register" ? KEYWORDS.find((word) => text !== word && text.startsWith(word)) : undefined;
    if (prefix && tokens[0]?.rule === "lineNumber")
      report.loose(token, `a name that starts with "${prefix}"`, "Rename it.");
    if (rule === "number" && BigInt(text) > LARGEST_LITERAL) {
      report.loose(token, "a number beyond 31 bits", `Its registers hold at most ${LARGEST_LITERAL}.`);
    }
    if (rule === "path" && !/^[^\s"]+\.[^\s"]+$/.test(text)) {
      report.loose(token, "this file name", "Use a name with an extension, and without spaces or quotes.");
    }
    const previous = tokens[index - 1];
    if (previous && rule !== "colon" && previous.rule !== "colon" && !/^\s+$/.test(between(line, previous, token))) {
      report.loose(token, "this spacing", `Put a space, and nothing else, before ${quote(text)}.`);
    }
  });
}
