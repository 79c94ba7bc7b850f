import type { Range } from "./range.js";

/** The size of a signed word, and what a value outside it does. A decimal word has its sign beside its digits. */
export type Word =
  | { readonly bits: number; readonly overflow: "wrap" | "fail" }
  | { readonly digits: number; readonly overflow: "fail" };

export function rangeOfWord(word: Word): Required<Range> {
  if ("digits" in word) return { low: 1n - 10n ** BigInt(word.digits), high: 10n ** BigInt(word.digits) - 1n };
  const half = 1n << BigInt(word.bits - 1);
  return { low: -half, high: half - 1n };
}
