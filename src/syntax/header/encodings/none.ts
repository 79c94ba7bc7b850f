/** For a machine that must have an input or an output register where the program has none. */
import type { InputCodec, OutputCodec } from "./codec.js";
import { AT_END_SCRIPT, atEnd } from "./decoders.js";

export const input = {
  sized: false,
  readsAhead: false,
  describe: () => "there is none, and the input register is not used",
  encode: () => [0n],
  count: () => undefined,
  script: () => "// The machine needs an input, which means nothing.\nvalues = [0n];",
} satisfies InputCodec;

export const output: OutputCodec = {
  streams: false,
  description: "there is none, and the output register is not used",
  decoder: (outer) => atEnd(outer, () => ({ values: [] })),
  script: () => ({ sink: "atEnd(output, () => [])", functions: AT_END_SCRIPT }),
};
