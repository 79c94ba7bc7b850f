const SPACES = /[\p{Zs}\p{Zl}\p{Zp}\t\v\f\u200B-\u200F\u2060\uFEFF]/gu;
const DASHES = /[\u2010-\u2015\u2212\u2238]/g;
const FULL_WIDTH_OR_SUBSCRIPT = /[\uFF01-\uFF5E\u2080-\u2089]/g;

/** Undoes what slides and word processors do to code. Every character keeps its index, so columns stay true. */
export function normalise(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(SPACES, " ")
    .replace(DASHES, "-")
    .replace(FULL_WIDTH_OR_SUBSCRIPT, (character) => character.normalize("NFKC"))
    .replaceAll("∗", "*")
    .replaceAll("ˆ", "^");
}

/** The text in lower case. Every character keeps its index, so the few whose lower case is longer stay as they are. */
export function foldCase(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text.replace(/\p{Lu}/gu, (letter) =>
    letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
  );
}

/** Empties the line that opens or closes a Markdown code block, which comes along when text is copied from a page. */
export const unlessFence = (line: string): string => (/^\s*```\w*\s*$/.test(line) ? "" : line);
