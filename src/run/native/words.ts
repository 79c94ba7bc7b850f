/** How values are held in 64 bits, and where things lie in the memory that compiled code sees. */
import { bitLength, type Value } from "../../model/number.js";
import type { Program } from "../../model/program.js";
import { rangeOfWord } from "../../model/word.js";

export interface Words {
  readonly type: "i64" | "f64";
  /** The whole numbers that compiled code holds. The sum of any two fits in 64 bits, so it can be checked after. */
  readonly low: bigint;
  readonly high: bigint;
  /** The bits of no value, for a variable that is unset or too large. Those that differ in the last bit are none either. */
  readonly absent: bigint;
  encode(value: Value | undefined): bigint;
  decode(bits: bigint): Value;
}

export function wordsFor({ domain, strictness }: Program): Words {
  if (domain === "float") return FLOATS;
  // What a decimal word holds beyond a power of two is left to the interpreter.
  const bits = strictness?.word ? bitLength(rangeOfWord(strictness.word).high + 1n) : 64;
  const limit = 1n << BigInt(Math.min(62, bits - 1));
  const low = domain === "natural" ? 0n : -limit;
  const high = limit - 1n;
  const absent = -(1n << 63n);
  const encode: Words["encode"] = (value) =>
    typeof value === "bigint" && value >= low && value <= high ? value : absent;
  return { type: "i64", low, high, absent, encode, decode: (bits) => bits };
}

const scratch = new DataView(new ArrayBuffer(8));

const FLOATS: Words = {
  type: "f64",
  low: -(2n ** 53n),
  high: 2n ** 53n,
  // A signalling NaN, which no arithmetic yields.
  absent: 0x7ff4_0000_0000_0000n,
  encode(value) {
    if (typeof value !== "number") return this.absent;
    scratch.setFloat64(0, value);
    return scratch.getBigInt64(0);
  },
  decode(bits) {
    scratch.setBigInt64(0, bits);
    return scratch.getFloat64(0);
  },
};

/** A cell holds its value's bits XOR `absent`, so that fresh memory is unset. */
export const UNSET = 0n;
/** Marks a cell that only the interpreter can reach: a variable, or a number that is too large. */
export const ELSEWHERE = 1n;

export const PAGE_BITS = 12;
export const PAGE_CELLS = 2 ** PAGE_BITS;
/** Addresses from 0 up to this can have a page. */
export const PAGED_ADDRESSES = 2 ** 31;

/** Byte offsets. The page at 0 is all `ELSEWHERE`, and stands in for each page that does not exist. */
export const OFFSET = {
  fuel: 0x8000,
  room: 0x8004,
  last: 0x8008,
  /** 1 while reading an unset cell needs a warning or a failure. */
  loud: 0x800c,
  variables: 0x8010,
  pageTable: 0x20000,
  pages: 0x20000 + (4 * PAGED_ADDRESSES) / PAGE_CELLS,
};
