/** Makes a counterexample short and near 0, so that a person can follow it by hand. */
import { absolute, denominatorOf, numeratorOf, type Exact } from "../../model/number.js";
import { contains, type Range } from "../../model/range.js";
import { fits } from "../given/membership.js";
import { simplerInputs } from "../given/shrink.js";
import type { Comparison, Trial } from "./comparison.js";
import { judge, lacksInput } from "./judge.js";
import { bySimplicity, clamp, smallestValues, type Space } from "./space.js";
import type { Input } from "./verdict.js";

/** Each gain starts the halving afresh, so a value of 16 bits can take some 16 * 16 / 2 attempts. */
const LEAST_ATTEMPTS = 128;

const isTooShort = ({ a, b }: Trial): boolean => lacksInput(a.behaviour) || lacksInput(b.behaviour);

/**
 * The result comes from fresh runs, not from remembered ones. The `small` inputs are tried too, since a shorter one may
 * need other values altogether.
 */
export function shrink({ subjects, space, plan }: Comparison, found: Trial, small: readonly Input[]): Trial {
  const attempt = (input: Input): Trial => ({
    input,
    a: subjects.a.replay(input, found.a.budget),
    b: subjects.b.replay(input, found.b.budget),
  });
  let best = attempt(found.input);
  if (judge(best) !== "differ") throw new Error("A counterexample did not show again when it was replayed.");

  let left = Math.max(4 * plan.total, LEAST_ATTEMPTS * (found.a.effort + found.b.effort));
  for (let improved = true; improved;) {
    improved = false;
    const used = Math.max(best.a.asked, best.b.asked);
    for (const input of candidates(best.input, space, used, small)) {
      if (left <= 0) break;
      const trial = attempt(input);
      left -= 100 + input.length + trial.a.effort + trial.b.effort;
      // A wrong answer teaches more than a tape that is too short, so the one is never traded for the other.
      improved = judge(trial) === "differ" && (isTooShort(best) || !isTooShort(trial));
      if (!improved) continue;
      best = trial;
      break;
    }
  }
  return best;
}

function* candidates(
  input: Input,
  { range, count = 0, valid }: Space,
  used: number,
  small: readonly Input[],
): Generator<Input> {
  if (!valid) yield* simpler(input, range, count, used);
  else if (input.every((value) => typeof value === "bigint")) yield* simplerInputs(valid.goal, input);
  else for (const each of simpler(input, range, count, used)) if (fits(valid.goal.shape, each)) yield each;
  yield* small.filter(({ length }) => length < input.length);
}

/** Every input given is simpler than the one before in length or in some value, so shrinking ends. */
function* simpler(input: Input, range: Range, shortest: number, used: number): Generator<Input> {
  const needed = Math.max(used, shortest);
  if (needed < input.length) yield input.slice(0, needed);
  for (let cut = input.length >> 1; cut > 1 && input.length - cut >= shortest; cut >>= 1) {
    yield* [input.slice(cut), input.slice(0, -cut)];
  }
  const [first] = input;
  const lowerCount = typeof first === "bigint" && first > 0n && contains(range, first - 1n) ? first - 1n : undefined;
  for (let index = input.length - 1; index >= 0 && input.length > shortest; index--) {
    const without = input.toSpliced(index, 1);
    // If the first value counts the others, it must go down with them.
    if (index > 0 && lowerCount !== undefined) yield without.with(0, lowerCount);
    yield without;
  }
  // Values that matter only in relation to each other have to move together.
  for (const change of [(value: bigint) => value / 2n, (value: bigint) => value - BigInt(bySimplicity(value, 0n))]) {
    const moved = input.map((value) => (typeof value === "bigint" ? clamp(range, change(value)) : value));
    if (moved.filter((value, index) => value !== input[index]).length > 1) yield moved;
  }
  for (const [index, value] of input.entries()) {
    for (const smaller of simplerValues(value, range)) yield input.with(index, smaller);
  }
}

function simplerValues(value: Exact, range: Range): bigint[] {
  const smallest = smallestValues(range, 5);
  if (typeof value !== "bigint") return [...smallest, numeratorOf(value) / denominatorOf(value)];
  const nearer = [];
  for (let step = (value - clamp(range, 0n)) / 2n; step !== 0n; step /= 2n) nearer.push(value - step);
  const candidates = new Set([...smallest, absolute(value), ...nearer]);
  return [...candidates].filter((each) => contains(range, each) && bySimplicity(each, value) < 0);
}
