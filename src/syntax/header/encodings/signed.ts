/** Each value is two naturals: its positive part and its negative part. */
import type { InputCodec, OutputCodec } from "./codec.js";
import { IN_PAIRS_SCRIPT, inPairs } from "./decoders.js";

export const input = {
  sized: false,
  readsAhead: false,
  describe: () => "each value is given as two naturals, its positive and its negative part (-3 is 0 3)",
  *encode(values) {
    for (const value of values) yield* value < 0n ? [0n, -value] : [value, 0n];
  },
  count: (inner) => (inner === undefined ? undefined : Math.ceil(inner / 2)),
  script: () => `// Each value becomes its positive part and its negative part.
    values = values.flatMap((value) => (value < 0n ? [0n, -value] : [value, 0n]));`,
} satisfies InputCodec;

export const output: OutputCodec = {
  streams: true,
  description: "each value comes as two naturals, its positive and its negative part (0 3 is -3)",
  decoder: (outer) => inPairs(outer, (plus, minus) => plus - minus),
  script: () => ({ sink: "inPairs(output, (plus, minus) => plus - minus)", functions: IN_PAIRS_SCRIPT }),
};
