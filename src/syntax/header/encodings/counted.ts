/** The first value says how many of the others count. An input has `size` others, padded with 0. */
import type { InputCodec, OutputCodec } from "./codec.js";
import { AT_END_SCRIPT, atEnd } from "./decoders.js";
import { input as padded, take } from "./padded.js";

export const input = {
  sized: true,
  readsAhead: true,
  describe: (size) => `the first register says how many values there are, up to ${size}, and the others hold them`,
  *encode(values, size) {
    const given = take(values, size);
    yield BigInt(given.length);
    yield* padded.encode(given, size);
  },
  count: () => undefined,
  script: (size) => `// The number of values comes first, and values left out are 0.
    values = [BigInt(Math.min(values.length, ${size})), ...Array.from({ length: ${size} }, (_, index) => values[index] ?? 0n)];`,
} satisfies InputCodec;

export const output: OutputCodec = {
  streams: false,
  description: "the first register says how many of the others were written",
  decoder: (outer) => atEnd(outer, ([count = 0n, ...values]) => ({ values: values.slice(0, Number(count)) })),
  script: () => ({
    sink: "atEnd(output, ([count, ...rest]) => rest.slice(0, Number(count)))",
    functions: AT_END_SCRIPT,
  }),
};
