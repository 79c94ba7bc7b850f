/** Reads the numbers and ranges that callers of the library give. */
import type { Exact } from "../model/number.js";
import { parseRange, type Range } from "../model/range.js";
import { parseInput } from "../run/input.js";
import { UsageError } from "../syntax/usage-error.js";

/** Values as a list, or as the text that `--input` takes. */
export type Input = string | readonly (bigint | number | string)[];

export const valuesOf = (input: Input): Exact[] => [...parseInput(typeof input === "string" ? input : input.join(" "))];

export function rangeOf(text: string | undefined): Range | undefined {
  const range = text === undefined ? undefined : parseRange(text);
  if (range || text === undefined) return range;
  throw new UsageError(`"${text}" is not a range. Write it like "0..100", "1.." or "..".`);
}
