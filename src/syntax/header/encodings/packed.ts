/** A whole tape in two naturals. An input has its first value on top, and an output its last. */
import type { InputCodec, OutputCodec } from "./codec.js";
import { AT_END_SCRIPT, atEnd } from "./decoders.js";

/** Raising each packed value by this much keeps every step of Euclid's algorithm unambiguous. */
export const PACKING_OFFSET = 2n;

/** The two naturals for which Euclid's algorithm finds the quotients `value + 2`, in order. */
export function pack(values: readonly bigint[]): [bigint, bigint] {
  let top = 1n;
  let rest = 0n;
  for (const value of values.toReversed()) [top, rest] = [(value + PACKING_OFFSET) * top + rest, top];
  return [top, rest];
}

function unpack(first: bigint, second: bigint): bigint[] {
  const values: bigint[] = [];
  for (let top = first, rest = second; rest !== 0n; [top, rest] = [rest, top % rest]) {
    values.push(top / rest - PACKING_OFFSET);
  }
  return values;
}

const UNPACK = `/** The tape that two numbers stand for, by Euclid's algorithm. */
function unpack([top = 1n, rest = 0n]«: bigint[]»)«: bigint[]» {
  const values«: bigint[]» = [];
  for (; rest !== 0n; [top, rest] = [rest, top % rest]) values.push(top / rest - ${PACKING_OFFSET}n);
  return values.reverse();
}`;

const DESCRIPTION = "the tape is two numbers, for which Euclid's algorithm finds each value plus 2 as a quotient";

export const input = {
  sized: false,
  readsAhead: true,
  describe: () => `${DESCRIPTION}, first value first`,
  *encode(values) {
    yield* pack([...values]);
  },
  count: () => undefined,
  script: () => `// The whole tape becomes two numbers.
    values = values.reduceRight(([top = 1n, rest = 0n], value) => [(value + ${PACKING_OFFSET}n) * top + rest, top], [1n, 0n]);`,
} satisfies InputCodec;

export const output: OutputCodec = {
  streams: false,
  description: `${DESCRIPTION}, last value first`,
  decoder: (outer) => atEnd(outer, ([top = 1n, rest = 0n]) => ({ values: unpack(top, rest).reverse() })),
  script: () => ({ sink: "atEnd(output, unpack)", functions: { ...AT_END_SCRIPT, unpack: UNPACK } }),
};
