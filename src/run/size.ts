import { absolute, type Value } from "../model/number.js";
import { MOST_BITS } from "./machine.js";

/** Entry k is the first number that needs more than 2^k words. Comparing with one takes constant time. */
const thresholds: bigint[] = [];

/** The 64-bit words that a value takes, rounded up to a power of two. */
export function wordsOf(value: Value): number {
  if (typeof value === "number") return 1;
  if (typeof value === "object") return wordsOf(value.numerator) + wordsOf(value.denominator);
  const magnitude = absolute(value);
  let words = 1;
  for (let level = 0; magnitude >= (thresholds[level] ??= 1n << BigInt(64 * words)); level++) words *= 2;
  return words;
}

export const MOST_WORDS = MOST_BITS / 64;
