/** Control characters, the marks that reorder text, line separators, and halves of surrogate pairs. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu;

/** One line that cannot move a terminal's cursor or reorder its text. Every character keeps its index. */
export const printable = (text: string): string => text.replace(UNSAFE, (found) => (found === "\t" ? " " : "\uFFFD"));

const LONGEST_QUOTE = 60;

/** A user's words as a message cites them. */
export const quote = (text: string): string =>
  `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;

/** A character by its number, for one that cannot be seen or told from another. */
export const codePoint = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
