/** The sizes beyond which rmx refuses to read. docs/limits.md gives the reasons. */

/** Both count a program together with the files that it calls. */
export const MOST_MEGABYTES = 64;
export const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
export const MOST_LINES = 750_000;

/** The length of one number in a program, and of one input value. */
export const MOST_DIGITS = 10_000;
export const MOST_INPUT_DIGITS = 100_000;

/** The characters that one file may put through its grammar, where lines of one shape count once. */
export const MOST_MATCHED = 300_000;

export const MOST_ERRORS = 1_000;

export const DEEPEST_CALL = 200;
export const MOST_STAGES = 10_000;

/** A limit as messages spell it. */
export const spellLimit = (limit: number): string => String(limit).replace(/\B(?=(?:\d{3})+$)/g, ",");

/** A machine file. Each choice of operand forms counts as a row. */
export const MOST_TABLE_KILOBYTES = 32;
export const MOST_TABLE_LINE_LENGTH = 240;
export const MOST_ROWS = 400;
