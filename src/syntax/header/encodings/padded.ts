/** Exactly `size` values, with 0 for those left out. */
import type { InputCodec } from "./codec.js";

/** The first values, without asking for one more. */
export function take(values: Iterable<bigint>, count: number): bigint[] {
  const taken: bigint[] = [];
  if (count === 0) return taken;
  for (const value of values) if (taken.push(value) === count) break;
  return taken;
}

export const input = {
  sized: true,
  readsAhead: false,
  describe: (size) =>
    size === 1
      ? "there is one value, which is 0 if it is left out"
      : `there are ${size} values, and those left out are 0`,
  *encode(values, size) {
    const given = take(values, size);
    for (let index = 0; index < size; index++) yield given[index] ?? 0n;
  },
  count: (_, size) => size,
  script: (size) => `// Values left out are 0.
    values = Array.from({ length: ${size} }, (_, index) => values[index] ?? 0n);`,
} satisfies InputCodec;
