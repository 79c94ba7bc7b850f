/** Simpler inputs that are still valid. One value or list is made smaller, and the others follow if they must. */
import { absolute } from "../../model/number.js";
import { Random } from "../test/random.js";
import { bind, type Binding } from "./membership.js";
import { lengthName, repair, type Goal } from "./repair.js";

const MOST_ATTEMPTS = 400;
const MOST_CHECKED_VALUES = 40_000;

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
  const random = new Random(1);
  const seen = new Set<string>();
  for (const { name, values, pinned } of changes(goal, binding)) {
    const changed = new Map(binding).set(name, values);
    const candidate = repair(roomy, changed, { random, filler: () => 0n, pinned, isMinimal: true });
    if (!candidate || !isSimpler(candidate, input) || seen.has(candidate.join())) continue;
    seen.add(candidate.join());
    yield candidate;
  }
}

interface Change {
  readonly name: string;
  readonly values: readonly bigint[];
  readonly pinned: string | undefined;
}

function* changes({ shape }: Goal, binding: Binding<bigint>): Generator<Change> {
  const isList = (name: string): boolean => shape.items.some((item) => item.kind === "list" && item.name === name);
  for (const [name, values] of [...binding].filter(([each]) => isList(each))) {
    for (let cut = values.length; cut > 0; cut >>= 1) {
      for (let start = 0; start + cut <= values.length; start += cut) {
        yield { name, values: values.toSpliced(start, cut), pinned: lengthName(name) };
      }
    }
  }
  for (const [name, values] of binding) {
    for (const [index, value] of values.entries()) {
      // Pinned, a value draws the others along. Left free, it may itself move on to the next one that is valid.
      for (const nearer of nearerToZero(value)) {
        for (const pinned of [name, undefined]) yield { name, values: values.with(index, nearer), pinned };
      }
    }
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
  // Each attempt looks at every value, and a long list has as many changes to try.
  if (best.length ** 2 > MOST_CHECKED_VALUES) return best;
  for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
    const next = simplerInputs(goal, best).next();
    if (next.done) break;
    best = next.value;
  }
  return best;
}
