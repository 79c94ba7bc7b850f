/** Takes the comments out of a file, and cuts the rest into the clauses that the grammar matches one at a time. */
import { at } from "../../../model/walk.js";
import type { Line, Span } from "../../../syntax/lines.js";
import { normalise } from "../../../syntax/normalise.js";
import type { SourceFile } from "../../reader/file.js";

export interface Token extends Span {
  /** What the grammar sees: a keyword in lower case, a sign, `NAME` or `NUMBER`. */
  symbol: string;
}

export const NAME = "x";
const NUMBER = "1";

const CLOSERS = ["end", "done", "enddo", "endif", "endloop", "endwhile"];
const RESERVED = ["loop", "while", "if", "then", "else", "do", "goto", "halt", "end"];
/** Those that are not reserved are variables in a file that assigns to them. */
export const KEYWORDS = [...new Set([...RESERVED, ...CLOSERS, "begin", "def", "return", "div", "mod", "not"])];

const STARTS_CLAUSE = new Set([...CLOSERS, ..."loop while if else goto halt def return in out ;".split(" ")]);
const ENDS_CLAUSE = new Set([...CLOSERS, "do", "begin", "then", "else", "halt", ";", ":"]);

const TOKEN = /([\p{L}_][\p{L}\d_]*)|(\d+)|:=|[!/<>=]=|<>|\*\*|\+\+|--|\S/gu;

/**
 * `#define` is a macro and `x--` a decrement, so both stay in the code to be refused. At the start of a line, `%` and
 * `;` make a comment as on every machine, unless a statement follows the `;`.
 */
const COMMENT =
  /#(?!(?:define|include|import)\b)#*|\/\/+|(?<![\p{L}\d_])--+|--+(?! *(?:;|$|end\b))|[(/]\*|^ *(?:%+|;+(?!.*=| *(?:$|#|\/\/|--|(?:loop|while|if|goto|halt|end|else)\b|\w+ *:)))/iu;

/** Comments in brackets may have code after them, so `code` has spaces in their place. */
export function splitComments({ lines, report }: SourceFile): Line[] {
  let open: Span | undefined;
  const split = lines.map((text, index): Line => {
    const plain = normalise(text);
    const words: string[] = [];
    let mark: Span | undefined = open && { text: "", line: index + 1, column: 1 };
    let code = "";
    while (code.length < plain.length) {
      if (open) {
        const end = plain.indexOf(open.text === "(*" ? "*)" : "*/", code.length);
        words.push(text.slice(code.length, end < 0 ? undefined : end).trim());
        if (end < 0) break;
        code = code.padEnd(end + 2);
        open = undefined;
      }
      const rest = plain.slice(code.length);
      const found = COMMENT.exec(code === "" ? rest : `.${rest}`);
      code += rest.slice(0, found ? found.index - (code === "" ? 0 : 1) : undefined);
      if (!found) break;
      const sign = found[0].trim();
      const end = code.length + found[0].length;
      const place = { text: sign, line: index + 1, column: end - sign.length + 1 };
      mark ??= place;
      if (!sign.endsWith("*")) {
        words.push(text.slice(end).replace(/^\s/, "").trimEnd());
        break;
      }
      open = place;
      code = code.padEnd(end);
    }
    return { number: index + 1, text, code: code.trimEnd(), comment: mark && { mark, text: words.join(" ") } };
  });
  if (open)
    report.error(open, "syntax", "This comment never ends.", `Close it with "${open.text === "(*" ? "*)" : "*/"}".`);
  return split;
}

export function tokensOf(lines: readonly Line[]): Token[] {
  const tokens: Token[] = [];
  for (const { code, number } of lines)
    for (const { 0: text, 1: word, 2: digits, index } of code.matchAll(TOKEN))
      tokens.push({ text, line: number, column: index + 1, symbol: word ? NAME : digits ? NUMBER : text });
  findKeywords(tokens);
  return tokens.filter((_, index) => !namesItsBlock(tokens, index));
}

/** The second word of END LOOP, END WHILE or END IF, which no test or count follows. */
function namesItsBlock(tokens: readonly Token[], index: number): boolean {
  const { symbol, line } = at(tokens, index);
  const before = tokens[index - 1];
  if (before?.symbol !== "end" || before.line !== line || !["loop", "while", "if"].includes(symbol)) return false;
  const next = tokens[index + 1];
  return next?.line !== line || next.symbol === ";" || next.symbol === "end";
}

/** A word before a colon or after GOTO is a mark, even if it is END. STOP is HALT where no value can stand. */
function findKeywords(tokens: readonly Token[]): void {
  const textAt = (index: number): string => tokens[index]?.text.toLowerCase() ?? "";
  const isSet = (index: number): boolean => [":=", "="].includes(textAt(index + 1));
  const startsStatement = (index: number): boolean =>
    [NAME, NUMBER, ...ENDS_CLAUSE].includes(tokens[index - 1]?.symbol ?? "");
  const assigned = new Set(tokens.filter((_, index) => isSet(index)).map(({ text }) => text));
  tokens.forEach((token, index) => {
    if (token.symbol !== NAME || tokens[index - 1]?.symbol === "goto") return;
    const word = textAt(index);
    if (textAt(index + 1) === ":") {
      const listsVariable =
        tokens[index + 2]?.symbol === NAME &&
        !KEYWORDS.includes(textAt(index + 2)) &&
        !isSet(index + 2) &&
        textAt(index + 3) !== ":";
      if (listsVariable && (word === "in" || word === "out")) token.symbol = word;
    } else if (word === "stop" && !assigned.has(token.text) && startsStatement(index)) token.symbol = "halt";
    else if (RESERVED.includes(word) || (KEYWORDS.includes(word) && !assigned.has(token.text))) token.symbol = word;
  });
}

const isValue = ({ symbol }: Token): boolean => symbol === NAME || symbol === NUMBER;

/** Neither ";" nor DO is needed to see where a clause ends: two values never stand side by side in one. */
export function* cutClauses(tokens: readonly Token[]): Generator<Token[]> {
  let start = 0;
  for (let index = 1; index <= tokens.length; index++) {
    const last = at(tokens, index - 1);
    const next = tokens[index];
    const goesOn =
      (last.symbol === "do" && next?.symbol === "begin") ||
      (last.symbol === ":" && ["in", "out"].includes(at(tokens, start).symbol));
    const ends =
      !next ||
      STARTS_CLAUSE.has(next.symbol) ||
      (ENDS_CLAUSE.has(last.symbol) && !goesOn) ||
      (isValue(next) && (isValue(last) || last.symbol === ")"));
    if (!ends) continue;
    yield tokens.slice(start, index);
    start = index;
  }
}
