/** The part of a line's syntax that all dialects share: code, then perhaps a comment. */
import { normalise } from "../../source/normalise.js";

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

const COMMENT_MARK = /#+|;+|\/\/+/;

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

/** What stands between two pieces of a line. */
export const between = (line: Line, first: Span, second: Span): string =>
  line.text.slice(after(first).column - 1, second.column - 1);
