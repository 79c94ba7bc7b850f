/** What people put around a program and is no part of it: a title, a student's name, a Markdown fence. */
import { at } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { quote } from "../../syntax/printable.js";
import { splitLines, type Line } from "../../syntax/lines.js";
import { nearest, type Report } from "../../syntax/report.js";
import { relatedMachine } from "../related.js";

interface Attempt {
  readonly dialect?: { readonly keywords: readonly string[] };
  readonly diagnostics: readonly Diagnostic[];
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

const FENCE = /^\s*(?:`{3,}|~{3,})\s*[\w+-]*\s*$/;
const MOST_TITLE_LINES = 12;

/** Reads a file as it is. If that fails, reads it without the lines that frame it, and keeps the better reading. */
export function readUnframed<Result extends Attempt>(
  read: (skipped: readonly number[]) => Result,
  file: string,
): Result {
  let best = read([]);
  const lines = best.texts.get(file);
  // The word that gives a relative away is no title.
  if (best.diagnostics.some(({ code }) => code === "related-machine")) return best;
  if (!lines || (errorsOf(best) === 0 && !lines.some((line) => FENCE.test(line)))) return best;
  for (const skipped of framings(lines, best.dialect?.keywords ?? [])) {
    const attempt = read(skipped);
    // Leaving lines out is no way to make a file fit another machine than the one that it is named for.
    if (defiesName(attempt) && !defiesName(best)) continue;
    if (errorsOf(attempt) < errorsOf(best) || errorsOf(attempt) === 0) best = attempt;
    if (errorsOf(best) === 0) break;
  }
  return best;
}

const defiesName = ({ diagnostics }: Attempt): boolean =>
  diagnostics.some(({ code }) => code === "misleading-extension");

/** Not counting what only --strict refuses. */
export const errorsOf = ({ diagnostics }: Attempt): number =>
  diagnostics.filter(({ severity, code }) => severity === "error" && code !== "strict-spelling").length;

/** The lines with the skipped ones turned into comments, each with a warning. A fence becomes an empty line. */
export function skipLines(
  lines: readonly string[],
  skipped: readonly number[],
  mark: string,
  report: Report,
): readonly string[] {
  if (skipped.length === 0) return lines;
  const kept = [...lines];
  let isFenced = false;
  for (const line of skipped) {
    const text = at(lines, line - 1).trim();
    const isFence = FENCE.test(text);
    kept[line - 1] = isFence ? "" : `${mark} ${text}`;
    if (isFence && isFenced) continue;
    isFenced ||= isFence;
    const place = { text, line, column: at(lines, line - 1).indexOf(text) + 1 };
    const message = isFence
      ? "This Markdown fence is skipped."
      : `${quote(text)} is no instruction, and is skipped as a title or a remark.`;
    const hint = isFence ? "Remove it." : `Put "${mark}" before it.`;
    if (report.strict) report.loose(place, "text around the program", hint);
    else report.warn(place, "skipped-text", message, hint);
  }
  return kept;
}

/** The sets of lines that may be the frame, likeliest first. */
function framings(texts: readonly string[], keywords: readonly string[]): number[][] {
  const lines = [...splitLines(texts)].filter(({ code }) => code !== "");
  const isFence = ({ text }: Line): boolean => FENCE.test(text);
  const isProse = proseTest(lines, keywords);
  const start = lines.findIndex((line, index) => index >= MOST_TITLE_LINES || !(isFence(line) || isProse(line)));
  if (start < 0) return [];
  const above = lines.slice(0, start);
  const closing = lines.findLastIndex(isFence);
  const tail = closing >= start ? lines.slice(closing) : [];
  const below = tail.slice(1).every(isProse) ? tail : tail.slice(0, 1);
  // The last line of a title may be a program's list of input registers.
  const last = above.at(-1);
  const choices = last && !isFence(last) ? [above, above.slice(0, -1)] : [above];
  return choices.map((title) => [...title, ...below].map(({ number }) => number)).filter(({ length }) => length > 0);
}

/** The only words that make a title, and not an unknown instruction, when just a number follows. */
const HEADING =
  /^(?:task|exercise|ex|problem|question|assignment|homework|hw|lab|sheet|part|group|student|example|program|solution|week|aufgabe|übung|uebung|blatt|gruppe|lösung|zadanie|zad|lista|grupa|ejercicio|exercice|esercizio|úloha|příklad|задача|задание|вариант|группа)$/iu;

/** What other machines call their instructions without an operand. */
const FOREIGN = ["in", "inp", "input", "get", "out", "output", "print", "put", "init", "clear", "nop", "stop", "end"];

/** Tells a line of prose from a misspelt instruction, which must never be skipped. */
function proseTest(lines: readonly Line[], keywords: readonly string[]): (line: Line) => boolean {
  const wordsOf = (code: string): string[] => code.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
  const uses = new Map<string, number>();
  for (const { code } of lines) for (const word of new Set(wordsOf(code))) uses.set(word, (uses.get(word) ?? 0) + 1);
  const isOperand = (word: string): boolean => /^[a-z]?\d+$/.test(word) || (uses.get(word) ?? 0) > 1;
  const spelt = keywords.filter((keyword) => /\p{L}/u.test(keyword));
  const isKeyword = (word: string): boolean => keywords.some((keyword) => keyword.toLowerCase() === word);
  const isMnemonic = (word: string): boolean =>
    FOREIGN.includes(word) || (/\p{L}/u.test(word) && nearest(word, spelt) !== undefined);

  return ({ code }) => {
    if (/^\s*[-=_*~]{3,}$/.test(code)) return true;
    if (/rmx|[=*^<←]/i.test(code) || relatedMachine([code.trim()]) !== undefined) return false;
    const words = wordsOf(code.replace(/^\s*\d+[.:)]? /, ""));
    const [first, second] = words;
    if (first === undefined) return false;
    if (HEADING.test(first) && words.length > 1)
      return !words.slice(1).some((word) => isMnemonic(word) && words.length <= 3);
    if (second === undefined) {
      const isTitle = !/\d/.test(first) || HEADING.test(first.replace(/_?\d+$/, ""));
      return isTitle && !isMnemonic(first) && !isOperand(first) && !code.endsWith(":");
    }
    if ((isKeyword(first) && code.trim().split(/ +/).length <= 2) || (isKeyword(second) && code.includes(":")))
      return false;
    // An instruction is a word and its operands, perhaps after a label.
    const isInstructionAt = (index: number): boolean => {
      const operands = words.slice(index + 1);
      if (isMnemonic(at(words, index))) return operands.slice(0, 1).every(isOperand);
      const isCapitalised = index === 1 && /^\s*\S+ +\p{Lu}\p{Ll}/u.test(code);
      return !isCapitalised && operands.length > 0 && operands.every(isOperand);
    };
    return !isInstructionAt(0) && !isInstructionAt(1);
  };
}
