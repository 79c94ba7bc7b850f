/** The inputs on which two programs are compared. */
import { acceptedRange, inputCount, type Loaded } from "../header/loaded.js";
import { absolute, toFloat, type Exact, type Value } from "../model/number.js";
import { contains, describeRange, intersect, isEmpty, type Range } from "../model/range.js";
import { accepts } from "../run/input.js";
import { UsageError } from "../source/usage-error.js";
import type { Input } from "./verdict.js";

export interface Space {
  readonly range: Range;
  /** The length of every input, where a side has a fixed list. */
  readonly count: number | undefined;
}

export function spaceOf(a: Loaded, b: Loaded, asked: Range = {}): Space {
  if (isEmpty(asked)) throw new UsageError(`There are no ${describeRange(asked)}, so there is nothing to compare.`);
  const [first, second] = [acceptedRange(a), acceptedRange(b)];
  const shared = intersect(first, second);
  if (isEmpty(shared)) {
    const takes = `One program takes ${describeRange(first)} and the other ${describeRange(second)}`;
    throw new UsageError(`${takes}, so no input suits both.`);
  }
  const range = intersect(shared, asked);
  if (isEmpty(range)) {
    const takes = `The two programs share only ${describeRange(shared)}`;
    throw new UsageError(`${takes}, so they cannot be compared on ${describeRange(asked)}.`);
  }
  const counts = [inputCount(a), inputCount(b)].filter((count) => count !== undefined);
  return { range, count: counts.length > 0 ? Math.max(...counts) : undefined };
}

/** The value in range that is nearest to the given one. */
export function clamp({ low, high }: Range, value: bigint): bigint {
  if (low !== undefined && value < low) return low;
  return high !== undefined && value > high ? high : value;
}

/** Up to `count` values in range, from the one nearest to 0 outward: 0, 1, -1, 2, ... */
export function smallestValues(range: Range, count: number): bigint[] {
  const origin = clamp(range, 0n);
  const values = [origin];
  for (let distance = 1n; distance < count && values.length < count; distance++) {
    values.push(...[origin + distance, origin - distance].filter((value) => contains(range, value)));
  }
  return values.slice(0, count);
}

export function magnitudeOf(values: readonly Value[]): number {
  return values.reduce((most: number, value) => Math.max(most, Math.abs(toFloat(value))), 0);
}

/** Orders whole numbers by simplicity: nearer to 0 first, and positive before negative. */
export function bySimplicity(a: bigint, b: bigint): number {
  return Math.sign(Number(absolute(a) - absolute(b) || b - a));
}

/** One of the caller's own cases as an input that counts, if it is one. */
export function admitCase({ range, count = 0 }: Space, programs: readonly Loaded[], values: Input): Input | undefined {
  const plain = programs.every(({ header }) => header.input.length === 0);
  const isOpen = range.low === undefined && range.high === undefined;
  const fits = (value: Exact): boolean => (typeof value === "bigint" ? contains(range, value) : isOpen);
  if (!values.every((value) => fits(value) && programs.every((loaded) => accepts(loaded, value)))) return undefined;
  if (values.length >= count) return values;
  const padded = programs.every(({ program: { interface: io } }) => io.kind === "registers" && io.padded);
  return plain && padded ? Array.from({ length: count }, (_, index) => values[index] ?? 0n) : undefined;
}
