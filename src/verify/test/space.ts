/** The inputs on which two programs are compared. */
import type { Source } from "../../machines/dialect.js";
import { isTranslation } from "../../syntax/header/header.js";
import { acceptedRange, inputCount, type Loaded } from "../../syntax/header/loaded.js";
import { absolute, toFloat, type Exact, type Value } from "../../model/number.js";
import { contains, describeRange, formatRange, intersect, isEmpty, NATURALS, type Range } from "../../model/range.js";
import { accepts } from "../../run/input.js";
import { UsageError } from "../../syntax/usage-error.js";
import { validInputs, type ValidInputs } from "../given/generate.js";
import { fixedLength, type Shape } from "../given/shape.js";
import type { Input } from "./verdict.js";

export interface Space {
  readonly range: Range;
  /** The length of every input, where a side has a fixed list. */
  readonly count: number | undefined;
  /** Whether only the second program has such a list, so that it may be too short for the first. */
  readonly mayOverrun: boolean;
  /** Where a shape was given, it alone says how long an input is, and no other input counts. */
  readonly valid?: ValidInputs;
}

/** A program that was read from a file also has that file's lines. */
export type Candidate = Loaded & Partial<Pick<Source, "file" | "texts">>;

/**
 * The second program as it is compared where no range is asked for. A translation keeps the range that it was made
 * for. In any other file, an `rmx: range` line may rule out negative inputs, as a machine could, and nothing else.
 */
export function withoutOwnRange(b: Candidate): Loaded {
  const { range } = b.header;
  if (!range || isTranslation(b.texts?.get(b.file ?? "") ?? [])) return b;
  return { program: b.program, header: { ...b.header, range: (range.low ?? -1n) >= 0n ? NATURALS : {} } };
}

/** Throws a `UsageError` if no input is in range, or if `b` does not take all that was asked for. */
export function spaceOf(a: Loaded, b: Loaded, asked?: Range, given?: Shape): Space {
  if (asked && isEmpty(asked)) {
    throw new UsageError(`There are no ${describeRange(asked)}, so there is nothing to compare.`);
  }
  const first = acceptedRange(a);
  // A program that takes no input refuses no value, whatever its machine holds.
  const takesNothing = inputCount(b) === 0 || b.header.input.some(({ kind }) => kind === "none");
  const second = asked && takesNothing ? asked : acceptedRange(b);
  const wanted = intersect(first, asked ?? second);
  if (isEmpty(wanted)) {
    const rest = asked
      ? `, so it cannot be compared on ${describeRange(asked)}`
      : ` and the second ${describeRange(second)}, so no input suits both`;
    throw new UsageError(`The first program takes only ${describeRange(first)}${rest}.`);
  }
  const range = intersect(wanted, second);
  if (formatRange(range) !== formatRange(wanted)) {
    const takes = `The second program takes only ${describeRange(second)}`;
    throw new UsageError(`${takes}, so it cannot be compared on ${describeRange(wanted)}.`);
  }
  if (given) return { range, count: fixedLength(given), mayOverrun: false, valid: validInputs(given, range) };
  const counts = [inputCount(a), inputCount(b)].filter((count) => count !== undefined);
  const count = counts.length > 0 ? Math.max(...counts) : undefined;
  return { range, count, mayOverrun: count !== undefined && inputCount(a) === undefined };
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

/** How far from 0 even the simplest input is. */
export const leastMagnitude = ({ range, valid }: Space): number => magnitudeOf(valid?.simplest ?? [clamp(range, 0n)]);

/** Orders whole numbers by simplicity: nearer to 0 first, and positive before negative. */
export function bySimplicity(a: bigint, b: bigint): number {
  return Math.sign(Number(absolute(a) - absolute(b) || b - a));
}

/** Fills an input up to the given length, with the value in range that is nearest to `filler`. */
export function lengthen(range: Range, input: Input, length: number, filler: bigint): Input {
  return Array.from({ length }, (_, index) => input[index] ?? clamp(range, filler));
}

/** One of the caller's own cases as an input that counts, if it is one. */
export function admitCase(
  { range, count = 0, valid }: Space,
  programs: readonly Loaded[],
  values: Input,
  isEnoughForFirst: () => boolean,
): Input | undefined {
  const plain = programs.every(({ header }) => header.input.length === 0);
  const isOpen = range.low === undefined && range.high === undefined;
  const fits = (value: Exact): boolean => (typeof value === "bigint" ? contains(range, value) : isOpen);
  if (!values.every((value) => fits(value) && programs.every((loaded) => accepts(loaded, value)))) return undefined;
  if (valid || values.length >= count) return values;
  const padded = programs.every(({ program: { interface: io } }) => io.kind === "registers" && io.padded);
  if (plain && padded) return lengthen({}, values, count, 0n);
  // The second program cannot avoid a case by having registers to spare.
  return isEnoughForFirst() ? lengthen(range, values, count, 0n) : undefined;
}
