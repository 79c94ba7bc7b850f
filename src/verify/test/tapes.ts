/** The kinds of input that are tried without watching the programs. Each is a lazy sequence, simplest first. */
import { contains, type Range } from "../../model/range.js";
import { at } from "../../model/walk.js";
import type { ValidInputs } from "../given/generate.js";
import type { InputCount } from "./input-count.js";
import type { Random } from "./random.js";
import { clamp, smallestValues } from "./space.js";

export type Tape = readonly bigint[];

export interface Setting extends InputCount {
  readonly range: Range;
  readonly random: Random;
}

/** Only so many leading values are varied one by one. The random tapes vary them all. */
export const MOST_VARIED = 8;

const MOST_SMALL_VALUES = 1000;

/** A program may treat a count such as 100 or 1000 specially, so a list is made that long if its text suggests it. */
const LONGEST_AIMED_LIST = 1100;

/** Fills a tape up with the value nearest to 0, which ends most lists. */
export function filled({ range, length }: Setting, values: Tape): Tape {
  const filler = clamp(range, 0n);
  return draw(length, (index) => values[index] ?? filler);
}

/** Every combination of small values, in the order of the sum of their ranks. */
export function* smallTapes(setting: Setting): Generator<Tape> {
  const values = smallestValues(setting.range, MOST_SMALL_VALUES);
  const width = Math.min(setting.width, MOST_VARIED);
  function* withSum(sum: number, chosen: Tape): Generator<Tape> {
    const remaining = width - chosen.length;
    if (remaining === 0) {
      yield filled(setting, chosen);
      return;
    }
    const least = Math.max(0, sum - (remaining - 1) * (values.length - 1));
    for (let rank = Math.min(sum, values.length - 1); rank >= least; rank--) {
      yield* withSum(sum - rank, [...chosen, at(values, rank)]);
    }
  }
  for (let sum = 0; sum <= width * (values.length - 1); sum++) yield* withSum(sum, []);
}

/** Each value in each position among small ones, and then in all positions at once. */
export function* tapesWith(setting: Setting, values: Tape): Generator<Tape> {
  const width = Math.min(setting.width, MOST_VARIED);
  for (const value of values) {
    for (let position = 0; position < width; position++) {
      const others = draw(setting.width, () => clamp(setting.range, BigInt(1 + setting.random.below(5))));
      yield filled(setting, others.with(position, value));
    }
    if (width > 1)
      yield filled(
        setting,
        draw(width, () => value),
      );
  }
}

/** Values of one size throughout, or of mixed sizes with some of the `special` ones among them. */
export function* randomTapes(setting: Setting, special: Tape): Generator<Tape> {
  const { random, length } = setting;
  for (;;) {
    const bits = random.pick([2, 3, 3, 4, 4, 5, 7]);
    yield draw(length, () => randomValue(setting, bits));
    yield draw(length, () => {
      if (special.length > 0 && random.below(4) === 0) return random.pick(special);
      return randomValue(setting, random.pick([1, 2, 3, 3, 3, 4, 4, 6, 10, 20, 40]));
    });
  }
}

/** Lists as programs expect them: after their length, or before a 0. Some are sorted, and a few are long. */
export function* listTapes(setting: Setting): Generator<Tape> {
  const { random, range } = setting;
  for (let round = 0; ; round++) {
    const count = round % 8 === 7 ? 10 + random.below(30) : 1 + (round % 8);
    const bits = random.pick([2, 4, 4, 7]);
    const items = draw(count, () => randomValue(setting, bits));
    if (random.below(4) === 0) items.sort((a, b) => Number(a - b));
    const afterwards = draw(3, () => random.pick(items));
    yield [clamp(range, BigInt(count)), ...items, ...afterwards];
    yield [...items.filter((item) => item !== 0n), clamp(range, 0n), ...afterwards];
  }
}

/** The other streams make lists of up to about this length. */
const USUAL_LIST = 32;
const MOST_AIMED_LISTS = 4;

/**
 * Lists of the `lengths`, and a little longer than the `constants`, at which a program may stop counting. Then lists that
 * are full of one constant, which it may treat specially only in a late round.
 */
export function* longLists(setting: Setting, lengths: readonly number[], constants: Tape): Generator<Tape> {
  const { random, range } = setting;
  function* asList(items: Tape): Generator<Tape> {
    yield [clamp(range, BigInt(items.length)), ...items];
    yield [...items, clamp(range, 0n)];
  }
  const large = constants.filter((value) => value > USUAL_LIST);
  const counts = large.filter((value) => value < LONGEST_AIMED_LIST - 2).map((value) => Number(value) + 2);
  for (const length of [...lengths, ...counts.slice(0, 1)])
    yield* asList(draw(length, () => clamp(range, BigInt(1 + random.below(9)))));
  for (const value of large.slice(0, MOST_AIMED_LISTS)) yield* asList(draw(USUAL_LIST, () => value));
}

/** Tapes that end before the programs have read enough. */
export function* shortTapes(setting: Setting): Generator<Tape> {
  const longest = Math.min(setting.width, MOST_VARIED);
  for (let round = 0; round < 4; round++) {
    for (let length = 0; length < longest; length++) yield draw(length, () => randomValue(setting, 1 + round));
  }
}

/** Bends each tape into a valid input. Where that fails it repeats the simplest, so that the attempt is charged for. */
export function* validTapes(
  valid: ValidInputs,
  tapes: Iterator<Tape>,
  random: Random,
  isAimed: boolean,
): Generator<Tape, undefined> {
  const longest = Math.max(valid.goal.longest, isAimed ? LONGEST_AIMED_LIST : 0);
  for (let next = tapes.next(); !next.done; next = tapes.next())
    yield valid.near(next.value, random, longest) ?? valid.simplest;
}

/** Several times faster than `Array.from`, which matters for a whole class. */
function draw(length: number, next: (index: number) => bigint): bigint[] {
  const values = [];
  for (let index = 0; index < length; index++) values.push(next(index));
  return values;
}

function randomValue({ random, range }: Setting, bits: number): bigint {
  const origin = clamp(range, 0n);
  const distance = random.bits(bits);
  const up = origin + distance;
  const down = origin - distance;
  const value = (random.below(4) === 0 ? [down, up] : [up, down]).find((each) => contains(range, each));
  const { low, high } = range;
  return value ?? (low !== undefined && high !== undefined ? low + (distance % (high - low + 1n)) : origin);
}
