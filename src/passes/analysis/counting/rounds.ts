/** Polynomials as sequences in `ROUND`: their differences, their sums, and how long they stay at 0 or above. */
import { fraction } from "../../../model/number.js";
import { dividesAny, evaluate, fixed, giveUp, minus, offset, plus, ROUND, scaled, someFactor } from "./polynomial.js";
import { substitute, times, type Factor, type Polynomial } from "./polynomial.js";

const NO_VALUES = new Map<string, Polynomial>();
const isRound = ({ kind }: Factor): boolean => kind === "round";

export const dependsOnRound = (sequence: Polynomial): boolean => someFactor(sequence, isRound);
const atRound = (sequence: Polynomial, round: Polynomial): Polynomial => substitute(sequence, NO_VALUES, round);
export const atStart = (sequence: Polynomial): Polynomial => atRound(sequence, fixed(0n));
export const shifted = (sequence: Polynomial, rounds: bigint): Polynomial => atRound(sequence, offset(ROUND, rounds));

/** The change from one round to the next. Its degree is lower by one, so a quotient must not hide the round. */
export function difference(sequence: Polynomial): Polynomial {
  return dividesAny(sequence, isRound) ? giveUp() : minus(shifted(sequence, 1n), sequence);
}

/** The sum over all earlier rounds, by Newton's series: the k-th difference at the start counts C(n, k+1) times. */
export function sumOverRounds(sequence: Polynomial): Polynomial {
  let sum = fixed(0n);
  let binomial = fixed(1n);
  for (let order = 0n, rest = sequence; rest.size > 0; order++, rest = difference(rest)) {
    binomial = scaled(times(binomial, offset(ROUND, -order)), fraction(1n, order + 1n));
    sum = plus(sum, times(atStart(rest), binomial));
  }
  return sum;
}

export function isLinear(sequence: Polynomial): boolean {
  return [...sequence.values()].every(({ factors }) => factors.filter(isRound).length <= 1);
}

/** A search takes one evaluation for each bit of its answer, and nothing can interrupt it. */
const FARTHEST_SEARCH = 2n ** 2048n;

/**
 * The first round in which a sequence is negative, or `most` if that is earlier. It must fall until then.
 * A sequence that is not linear is searched, and the answer may be cut short at `FARTHEST_SEARCH`.
 */
export function firstNegative(sequence: Polynomial, valueOf: (name: string) => bigint, most?: bigint): bigint {
  const valueAt = (round: bigint): bigint => evaluate(sequence, valueOf, round);
  const start = valueAt(0n);
  if (start < 0n || most === 0n) return 0n;
  if (most !== undefined && valueAt(most - 1n) >= 0n) return most;
  if (isLinear(sequence)) return start / (start - valueAt(1n)) + 1n;
  let low = 0n;
  let high = most === undefined || most > FARTHEST_SEARCH ? 2n : most - 1n;
  for (; valueAt(high) >= 0n; [low, high] = [high, high * high]) if (high >= FARTHEST_SEARCH) return high;
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (valueAt(middle) >= 0n) low = middle;
    else high = middle;
  }
  return high;
}
