/** Simpler inputs that are still valid. One value or list is made smaller, and the others follow if they must. */
import { absolute } from "../../model/number.js";
import { Random } from "../test/random.js";
import { bind, type Binding } from "./membership.js";
import { lengthName, repair, type Goal } from "./repair.js";
import { listsOf } from "./shape.js";

const MOST_ATTEMPTS = 400;
const LONG_LIST = 32;
const LEAST_CHECKS = 2000;
const CHECKS_PER_VALUE = 8;
/** Changes that lead to nothing simpler cost no runs, so the caller's budget does not bound them. */
const MOST_WASTED_VALUES = 40_000;

/** Shorter, or else nearer to 0 in all, with positive before negative. No chain of ever simpler inputs is endless. */
function isSimpler(input: readonly bigint[], than: readonly bigint[]): boolean {
  const weight = (values: readonly bigint[]): bigint =>
    values.reduce((sum, value) => sum + 2n * absolute(value) + BigInt(value < 0n), 0n);
  return input.length === than.length ? weight(input) < weight(than) : input.length < than.length;
}

/** The boldest changes come first. */
export function* simplerInputs(goal: Goal, input: readonly bigint[]): Generator<readonly bigint[]> {
  const binding = bind(goal.shape, input);
  if (!binding) return;
  const roomy = { ...goal, longest: input.length };
  const mostChecks = LEAST_CHECKS + CHECKS_PER_VALUE * input.length;
  const manner = { random: new Random(1), filler: () => 0n, isMinimal: true, mostChecks };
  const seen = new Set<string>();
  let wasted = 0;
  for (const alike of changes(goal, binding)) {
    for (const { name, values, pinned } of alike) {
      const candidate = repair(roomy, new Map(binding).set(name, values), { ...manner, pinned });
      if (candidate && isSimpler(candidate, input) && !seen.has(candidate.join())) {
        seen.add(candidate.join());
        yield candidate;
      } else if ((wasted += input.length) > MOST_WASTED_VALUES) return;
      if (!candidate) break;
    }
  }
}

interface Change {
  readonly name: string;
  readonly values: readonly bigint[];
  readonly pinned: string | undefined;
}

/** In groups. Where one of a group cannot be made valid, the others are not worth trying. */
function* changes({ shape }: Goal, binding: Binding<bigint>): Generator<Iterable<Change>> {
  const lists = listsOf(shape).map(({ name }) => ({ name, values: binding.get(name) ?? [] }));
  for (const { name, values } of lists) {
    // Where only its length matters, this saves a run for each value.
    if (values.length > LONG_LIST) yield [{ name, values: values.map(() => 1n), pinned: lengthName(name) }];
    for (let size = values.length; size > 0; size >>= 1) yield withoutStretches(name, values, size);
  }
  for (const { name, values } of lists) {
    for (let size = values.length; size > 1; size >>= 1) yield withStretchesCleared(name, values, size);
  }
  for (const [name, values] of binding) {
    for (const [index, value] of values.entries()) {
      // Pinned, a value draws the others along. Left free, it may itself move on to the next one that is valid.
      for (const nearer of nearerToZero(value)) {
        for (const pinned of [name, undefined]) yield [{ name, values: values.with(index, nearer), pinned }];
      }
    }
  }
}

function* withoutStretches(name: string, values: readonly bigint[], size: number): Generator<Change> {
  for (let start = 0; start + size <= values.length; start += size) {
    const isRepeat = values.slice(start, start + size).every((value, index) => value === values[start - size + index]);
    if (isRepeat) continue;
    yield { name, values: values.toSpliced(start, size), pinned: lengthName(name) };
  }
}

function* withStretchesCleared(name: string, values: readonly bigint[], size: number): Generator<Change> {
  for (let start = 0; start < values.length; start += size) {
    if (values.slice(start, start + size).every((value) => value === 0n)) continue;
    yield { name, values: [...values].fill(0n, start, start + size), pinned: lengthName(name) };
  }
}

function nearerToZero(value: bigint): Set<bigint> {
  const nearer = [0n, 1n, -1n, 2n].filter((each) => absolute(each) < absolute(value));
  if (value < 0n) nearer.push(-value);
  for (let step = value / 2n; step !== 0n; step /= 2n) nearer.push(value - step);
  return new Set(nearer);
}

/** Shrinks an input that has only to stay valid. */
export function shrinkInside(goal: Goal, input: readonly bigint[]): readonly bigint[] {
  let best = input;
  for (let attempts = 0; attempts < MOST_ATTEMPTS && attempts * best.length < MOST_WASTED_VALUES; attempts++) {
    const next = simplerInputs(goal, best).next();
    if (next.done) break;
    best = next.value;
  }
  return best;
}
