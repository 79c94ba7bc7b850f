/** Bits of English that messages are made of. */

/** "1 input", "2 inputs". */
export const counted = (count: number | bigint, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

/** "a", "a or b", "a, b or c". */
export const orList = (choices: readonly string[]): string =>
  [choices.slice(0, -1).join(", "), choices.at(-1)].filter(Boolean).join(" or ");
