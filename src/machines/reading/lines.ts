/** The part of a line's syntax that all dialects share: code, then perhaps a comment. */
import { at } from "../../model/walk.js";
import { normalise } from "../../syntax/normalise.js";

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

/** After code, "--" and "%" could be meant as operators. */
const COMMENT_MARK = /#+|;+|\/\/+|^ *(?:--+|%+)/;

/** Splits each line, with comments that run from a slash and a star to a star and a slash at the end of a line. */
export function* splitLines(texts: readonly string[], split = splitLine): Generator<Line> {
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
      const [text, opens] = [at(texts, row), row === index];
      const mark = { text: opens ? "/*" : "", line: row + 1, column: opens ? start + 1 : 1 };
      const words = text.slice(opens ? start + 2 : 0, row === last ? endIn(last) : undefined).trim();
      const code = opens ? line.code.slice(0, start).trimEnd() : "";
      yield { number: row + 1, text, code, comment: { mark, text: words } };
    }
    index = last;
  }
}

export function splitLine(text: string, number: number): Line {
  return splitLineAt(text, number, COMMENT_MARK.exec(normalise(text))?.index ?? text.length);
}

/** For dialects in which the place alone can make a comment. */
export function splitLineAt(text: string, number: number, index: number): Line {
  const code = normalise(text.slice(0, index)).trimEnd();
  const rest = text.slice(index).trim();
  if (rest === "") return { number, text, code };
  const found = COMMENT_MARK.exec(normalise(rest));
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

/** The number in `load #5`, where other machines mark a constant with what here starts a comment. */
export function hashConstant({ text, comment }: Line): string | undefined {
  return comment && /^#(\d{1,20})\b/.exec(text.slice(comment.mark.column - 1))?.[1];
}

/** What stands between two pieces of a line. */
export const between = (line: Line, first: Span, second: Span): string =>
  line.text.slice(after(first).column - 1, second.column - 1);
