/** Codes grow by powers of powers, so one that is too long to print is kept as a formula. */
import { bitLength } from "../../model/number.js";
import { MOST_DIGITS } from "../../syntax/limits.js";

export type Term = bigint | string;

/** A number of more bits than this has too many digits. */
export const MOST_BITS = Math.ceil(MOST_DIGITS * Math.log2(10));

export const isPrintable = (value: bigint): boolean =>
  bitLength(value) < MOST_BITS || String(value).length <= MOST_DIGITS;

const bracket = (term: Term): string => (typeof term === "bigint" ? String(term) : `(${term})`);

/** factor * term + offset */
export function linear(factor: bigint, term: Term, offset: bigint): Term {
  if (typeof term === "bigint") return factor * term + offset;
  return `${factor}*(${term})+${offset}`;
}

/** 2^x (2y + 1), which pairs the naturals onto the positive numbers. */
export function positivePair(x: Term, y: Term): Term {
  const odd = linear(2n, y, 1n);
  if (typeof x === "bigint" && typeof odd === "bigint" && x < MOST_BITS && isPrintable(odd << x)) return odd << x;
  return `2^${bracket(x)}*${bracket(odd)}`;
}

/** 2^x (2y + 1) - 1, which pairs the naturals onto the naturals. */
export function pair(x: Term, y: Term): Term {
  const positive = positivePair(x, y);
  return typeof positive === "bigint" ? positive - 1n : `${positive}-1`;
}

export function unpairPositive(value: bigint): [bigint, bigint] {
  const x = BigInt(bitLength(value & -value) - 1);
  return [x, value >> (x + 1n)];
}

export const unpair = (value: bigint): [bigint, bigint] => unpairPositive(value + 1n);

/** In binary and from the right, each item is that many 0s and then a 1. Nothing if that is far too long to print. */
export function packList(items: readonly bigint[]): bigint | undefined {
  if (items.reduce((bits, item) => bits + item + 1n, 0n) > MOST_BITS + 1) return undefined;
  return items.reduceRight((tail, head) => (2n * tail + 1n) << head, 0n);
}

export function unpackList(value: bigint): bigint[] {
  const gaps = value.toString(2).split("1").slice(1);
  return gaps.reverse().map(({ length }) => BigInt(length));
}
