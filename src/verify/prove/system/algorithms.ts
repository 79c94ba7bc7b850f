/**
 * Algorithms that the prover knows, since their invariants need powers of 2 or divisibility, which the solver lacks.
 * What is said of them here is trusted. That some code follows one of them is not: `routines.ts` checks it.
 */
import {
  all,
  and,
  atMost,
  below,
  choose,
  equal,
  floor,
  gcd,
  implies,
  isNatural,
  isPositive,
  isZero,
} from "../logic/term.js";
import { minus, number, plus, scaled, shifted, times, whole, type Term } from "../logic/term.js";
import type { Updates } from "../logic/walk.js";

export interface Loop {
  /** What holds before each test. */
  readonly facts: Term;
  readonly repeats: Term;
  readonly round: Updates;
}

/** Loops in a row, which all end if `requires` holds. They work on quantities of their own, which `start` names. */
export interface Algorithm {
  readonly name: string;
  readonly parameters: readonly Term[];
  readonly requires: Term;
  readonly start: Updates;
  readonly loops: readonly Loop[];
  /** The last values of those quantities that have a simple one. */
  readonly result: Updates;
}

/** The space keeps these apart from the names of variables. */
const MULTIPLE = "the multiple";
const REST = "the rest";
const DIGITS = "the digits";
const DIVISOR = "the divisor";
const sumName = (index: number): string => `the sum ${index + 1}`;

const remainder = (a: Term, b: Term): Term => minus(a, times(floor(a, b), b));

/**
 * The divisor is doubled past the dividend, and then the binary digits of the quotient come from the top: the multiple
 * is halved again, or else the rest is doubled. Beside that, Horner's rule multiplies the quotient by each factor.
 * With the divisor 1, this is multiplication.
 */
export function longDivision(
  dividend: Term,
  divisor: Term,
  factors: readonly Term[],
  way: "halving" | "doubling",
): Algorithm {
  const multiple = whole(MULTIPLE);
  const rest = whole(REST);
  const digits = whole(DIGITS);
  const eachSum = (value: (sum: Term, factor: Term) => Term): Updates =>
    new Map(factors.map((factor, index) => [sumName(index), value(whole(sumName(index)), factor)]));
  const half = floor(multiple, number(2n));
  const [nextMultiple, nextRest] = way === "halving" ? [half, rest] : [multiple, scaled(2n, rest)];
  const ifItFits = (value: Term): Term => choose(atMost(nextMultiple, nextRest), value, number(0n));
  const stillDoubled = and(equal(multiple, scaled(2n, half)), atMost(divisor, half));
  const halvingFacts = [implies(isZero(digits), equal(multiple, divisor)), implies(isPositive(digits), stillDoubled)];

  const doubling: Loop = {
    facts: all([atMost(divisor, multiple), equal(rest, dividend), isNatural(digits), ...eachSum(isZero).values()]),
    repeats: atMost(multiple, rest),
    round: new Map([
      [MULTIPLE, scaled(2n, multiple)],
      [DIGITS, shifted(digits, 1n)],
    ]),
  };
  const subtracting: Loop = {
    facts: all([
      isNatural(rest),
      below(rest, multiple),
      isNatural(digits),
      ...eachSum((sum, factor) => implies(isNatural(factor), isNatural(sum))).values(),
      ...(way === "halving" ? halvingFacts : []),
    ]),
    repeats: isPositive(digits),
    round: new Map([
      [MULTIPLE, nextMultiple],
      [REST, minus(nextRest, ifItFits(nextMultiple))],
      [DIGITS, shifted(digits, -1n)],
      ...eachSum((sum, factor) => plus(scaled(2n, sum), ifItFits(factor))),
    ]),
  };
  const result = new Map([[DIGITS, number(0n)], ...eachSum((_, factor) => times(floor(dividend, divisor), factor))]);
  return {
    name: divisor === number(1n) ? "binary multiplication" : "binary long division",
    parameters: [dividend, divisor, ...factors],
    requires: and(isNatural(dividend), isPositive(divisor)),
    start: new Map([[MULTIPLE, divisor], [REST, dividend], [DIGITS, number(0n)], ...eachSum(() => number(0n))]),
    loops: [doubling, subtracting],
    result: way === "halving" ? result.set(MULTIPLE, divisor).set(REST, remainder(dividend, divisor)) : result,
  };
}

export function euclid(first: Term, second: Term): Algorithm {
  const divisor = whole(DIVISOR);
  const rest = whole(REST);
  const pair = (a: Term, b: Term): Updates => new Map<string, Term>().set(DIVISOR, a).set(REST, b);
  const facts = and(isPositive(divisor), isNatural(rest));
  return {
    name: "Euclid's algorithm",
    parameters: [first, second],
    requires: and(isPositive(first), isNatural(second)),
    start: pair(first, second),
    loops: [{ facts, repeats: isPositive(rest), round: pair(rest, remainder(divisor, rest)) }],
    result: pair(gcd(first, second), number(0n)),
  };
}
