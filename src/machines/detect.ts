/** Tells which machine a file is for, from what it declares, the words that it uses, and its name. */
import type { Program, Statement } from "../model/program.js";
import { at } from "../model/walk.js";
import { DIRECTIVE, HEADER_OPENING } from "../syntax/header/header.js";
import { splitLines, type Span } from "../syntax/lines.js";
import type { Dialect } from "./dialect.js";
import { spaced } from "./reader/mistakes.js";

/** Enough of a file, and of a line, to tell its dialect. */
const SAMPLE = 2_000;
const LONGEST = 200;

/** The first lines that have code, without comments or needless space. */
export function sampleOf(lines: readonly string[]): string[] {
  const codes: string[] = [];
  for (const { code } of splitLines(lines)) {
    if (code !== "" && codes.push(code.slice(0, LONGEST).replace(/ {2,}/g, " ").trim()) === SAMPLE) break;
  }
  return codes;
}

const DECLARATION = /^\s*(\S{1,4}?)\s*rmx\s*:\s*dialect\s+(\S+)\s*$/i;
/** A translation without that line names its machine in its first sentence. */
const OPENING = new RegExp(`^# ${HEADER_OPENING} from .* \\([a-z-]+\\) to ([a-z-]+)\\.$`);

/** The name that the file's own header gives. */
export function declaredDialect(lines: readonly string[]): Span | undefined {
  let opening: Span | undefined;
  for (const [index, text] of lines.entries()) {
    if (text.length > LONGEST || !/rmx/i.test(text)) continue;
    const span = (name: string): Span => ({ text: name, line: index + 1, column: text.lastIndexOf(name) + 1 });
    const [, mark = "", name] = DECLARATION.exec(text) ?? [];
    // A doubled mark makes a comment the author's own.
    if (name !== undefined && !/^(#|;|\/\/|--)\1/.test(mark)) return span(name);
    const target = OPENING.exec(text)?.[1];
    if (target !== undefined) opening ??= span(target);
  }
  return opening;
}

/** 2 if the file's name ends as the dialect's usually do, and 1 if as they sometimes do. */
export function extensionWeight({ extensions }: Dialect, file: string): number {
  const index = extensions.findIndex((ending) => file.toLowerCase().endsWith(ending));
  return index < 0 ? 0 : index === 0 ? 2 : 1;
}

export const isNamedForAnother = (file: string, dialect: Dialect, all: readonly Dialect[]): boolean =>
  extensionWeight(dialect, file) === 0 && all.some((other) => extensionWeight(other, file) === 2);

/**
 * The dialects that are worth a reading, likeliest first: those whose keywords stand in about as many lines as any
 * other's, and then those to try if none of these fits. Counting is far cheaper than parsing, so a command does not slow
 * down with the number of machines.
 */
export function shortlist(
  codes: readonly string[],
  dialects: readonly Dialect[],
  file: string,
): { likely: Dialect[]; possible: Dialect[] } {
  const tokens = codes.map(
    (code): string[] =>
      code
        .toLowerCase()
        .replace(/^[^\s:]+ ?:(?!=)/, "")
        .match(/\p{L}+|[^\p{L}\d\s]+/gu) ?? [],
  );
  // A LOOP program may be nothing but assignments with "=", and then has no keyword at all.
  if (codes.every((code) => /^x_?\d+ ?= ?\w/i.test(code))) for (const line of tokens) line.push(":=");
  const scores = dialects.map((dialect) => {
    const keywords = new Set(dialect.keywords);
    const score =
      tokens.filter((line) => line.some((token) => keywords.has(token))).length + extensionWeight(dialect, file) / 4;
    return { dialect, score };
  });
  const best = Math.max(...scores.map(({ score }) => score));
  const ranked = scores.filter(({ score }) => score > 0).sort((first, second) => second.score - first.score);
  const isLikely = (score: number): boolean => score >= best - 2 - best / 10;
  const where = (test: (score: number) => boolean): Dialect[] =>
    ranked.filter(({ score }) => test(score)).map(({ dialect }) => dialect);
  return {
    likely: where(isLikely),
    possible: where((score) => !isLikely(score) && (score >= best / 3 || !Number.isInteger(score))),
  };
}

/** How many of the signs in the dialect's table the lines show. */
export function countSigns({ table }: Dialect, lines: readonly string[]): number {
  if (table.signs.length === 0) return 0;
  // An author's remarks are no evidence, but their mark is.
  const text = Array.from(splitLines(lines.slice(0, SAMPLE)), ({ code, comment }) => {
    const directive = comment && DIRECTIVE.test(comment.text) ? comment.text : "";
    return spaced(`${code} ${comment?.mark.text ?? ""} ${directive}`.slice(0, LONGEST));
  }).join("\n");
  return table.signs.filter((sign) => text.includes(spaced(sign))).length;
}

/** Whether two readings of one text are the same program, whatever each calls its accumulator. */
export function sameMeaning(first: Program, second: Program): boolean {
  const outline = ({ variables }: Program, part: unknown): string =>
    JSON.stringify(part, (key, value: unknown) => {
      if (key === "note" || key === "label") return undefined;
      if (key === "statements") return (value as Statement[]).filter(({ kind }) => kind !== "skip");
      if (typeof value === "string" && variables.get(value)?.role === "accumulator") return "the accumulator";
      return typeof value === "bigint" ? `${value}` : value;
    });
  return (
    first.blocks.length === second.blocks.length &&
    outline(first, first.interface) === outline(second, second.interface) &&
    first.blocks.every((block, index) => outline(first, block) === outline(second, at(second.blocks, index)))
  );
}
