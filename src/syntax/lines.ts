/** The part of a line's syntax that all dialects share: code, then perhaps a comment. */
import { at } from "../model/walk.js";
import { normalise } from "./normalise.js";

/** A piece of one line. Lines and columns count from 1. */
export interface Span {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface Line {
  readonly number: number;
  /** As it stands in the file. */
  readonly text: string;
  /** What precedes the comment, normalised, with its indentation and without trailing space. */
  readonly code: string;
  /** `text` is what follows the mark. The mark is empty where the comment needs none. */
  readonly comment?: { readonly mark: Span; readonly text: string };
}

/** What starts a comment on one machine. */
export interface CommentMarks {
  /** The mark that rmx writes. */
  readonly own: string;
  readonly pattern: RegExp;
}

/** At the start of a line, any of these is a comment on every machine. After code, some could be operators. */
const COMMON_MARKS = ["#", ";", "//", "--", "%"];

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** A common mark does not count where `startsInstruction` says that the machine needs it. */
export function commentMarks(
  marks: readonly string[],
  startsInstruction: (mark: string) => boolean = () => false,
): CommentMarks {
  const anyOf = (list: readonly string[]): string =>
    list.map((mark) => (/\w/.test(mark) ? `\\b${escapeRegExp(mark)}\\b` : `${escapeRegExp(mark)}+`)).join("|");
  const leading = [...marks, ...COMMON_MARKS.filter((mark) => !startsInstruction(mark))];
  return { own: marks[0] ?? "#", pattern: new RegExp(`${anyOf(marks)}|^ *(?:${anyOf(leading)})`, "i") };
}

/** For a file whose machine is not known yet. */
const USUAL_MARKS = commentMarks(["#", ";", "//"]);

export type Splitter = (text: string, number: number) => Line;

/** Splits each line, with comments that run from a slash and a star to a star and a slash at the end of a line. */
export function* splitLines(texts: readonly string[], split: Splitter = splitLine): Generator<Line> {
  // The search for a comment's end only moves forward, which keeps a file of unclosed comments cheap.
  let last = -1;
  for (let index = 0; index < texts.length; index++) {
    const line = split(at(texts, index), index + 1);
    const start = line.code.indexOf("/*");
    const endIn = (row: number): number => at(texts, row).indexOf("*/", row === index ? start + 2 : 0);
    const isNew = start >= 0 && last < index;
    if (isNew) for (last = index; last < texts.length && endIn(last) < 0;) last++;
    if (!isNew || texts[last]?.trimEnd().length !== (last < texts.length ? endIn(last) + 2 : 0)) {
      yield line;
      continue;
    }
    for (let row = index; row <= last; row++) {
      const text = at(texts, row);
      const opens = row === index;
      const mark = { text: opens ? "/*" : "", line: row + 1, column: opens ? start + 1 : 1 };
      const words = text.slice(opens ? start + 2 : 0, row === last ? endIn(last) : undefined).trim();
      const code = opens ? line.code.slice(0, start).trimEnd() : "";
      yield { number: row + 1, text, code, comment: { mark, text: words } };
    }
    index = last;
  }
}

export function splitLine(text: string, number: number, marks = USUAL_MARKS): Line {
  return splitLineAt(text, number, marks.pattern.exec(normalise(text))?.index ?? text.length, marks);
}

/** For dialects in which the place alone can make a comment. */
export function splitLineAt(text: string, number: number, index: number, marks = USUAL_MARKS): Line {
  const code = normalise(text.slice(0, index)).trimEnd();
  const rest = text.slice(index).trim();
  if (rest === "") return { number, text, code };
  const found = marks.pattern.exec(normalise(rest));
  const mark = {
    text: found?.index === 0 ? rest.slice(0, found[0].length) : "",
    line: number,
    column: text.indexOf(rest, index) + 1,
  };
  return { number, text, code, comment: { mark, text: rest.slice(mark.text.length).replace(/^\s/, "") } };
}

/** The line's code from the start of one piece to its end, as written. */
export function codeFrom(line: Line, column = line.code.search(/\S|$/) + 1): Span {
  return { text: line.text.slice(column - 1, line.code.length), line: line.number, column };
}

/** The place just after a piece, where something is missing. */
export const after = ({ text, line, column }: Span): Span => ({ text: "", line, column: column + text.length });
