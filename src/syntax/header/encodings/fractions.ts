/** Each output is a numerator and a denominator. */
import { fraction } from "../../../model/number.js";
import type { OutputCodec } from "./codec.js";
import { IN_PAIRS_SCRIPT, inPairs } from "./decoders.js";

const RATIO = `/** The quotient if it is whole, else the spelling of the nearest float. */
function ratio(top«: bigint», bottom«: bigint»)«: Output» {
  if (bottom === 0n) return NaN;
  if (top % bottom === 0n) return top / bottom;
  const [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  const shift = 65 - a.toString(2).length + b.toString(2).length;
  const [c, d] = shift > 0 ? [a << BigInt(shift), b] : [a, b << BigInt(-shift)];
  const digits = Number((c / d) | (c % d === 0n ? 0n : 1n));
  const half = Math.trunc(shift / 2);
  const sign = top * bottom < 0n ? -1 : 1;
  return String(sign * digits * 2 ** -half * 2 ** (half - shift));
}`;

export const output: OutputCodec = {
  streams: true,
  description: "each value comes as a numerator and a denominator",
  decoder: (outer) =>
    inPairs(outer, (numerator, denominator) => (denominator === 0n ? NaN : fraction(numerator, denominator))),
  script: () => ({ sink: "inPairs(output, ratio)", functions: { ...IN_PAIRS_SCRIPT, ratio: RATIO } }),
};
