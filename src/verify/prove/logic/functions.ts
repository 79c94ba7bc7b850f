/**
 * The well-known functions in which loops are summarised. The solver knows nothing of them but the lemmas in this file,
 * which are trusted. A test compares each lemma with `compute`.
 */
import { absolute, bitLength, greatestCommonDivisor } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { all, and, atMost, below, call, choose, equal, floor, implies, isNatural, isPositive, isZero } from "./term.js";
import { lesser, minus, number, ONE, plus, scaled, select, shifted, times, TWO, valueOf } from "./term.js";
import type { FoldName, FunctionName, Term } from "./term.js";
import { subterms, transform } from "./walk.js";

export const gcd = (a: Term, b: Term): Term => call("gcd", a, b);
export const power = (base: Term, exponent: Term): Term => call("power", base, exponent);
export const fibonacci = (index: Term): Term => call("fibonacci", index);
/** Of the numbers from `low` to `high`. */
export const product = (low: Term, high: Term): Term => call("product", low, high);
/** How many digits `value div unit` has, where 0 has none: a logarithm that is rounded down, plus 1. */
export const digits = (base: Term, unit: Term, value: Term): Term => call("digits", base, unit, value);
/** The first binary digits of a proper fraction: `top * 2^count div bottom`. */
export const binaryPlaces = (top: Term, bottom: Term, count: Term): Term => call("binaryPlaces", top, bottom, count);

export const remainder = (a: Term, b: Term): Term => minus(a, times(floor(a, b), b));

const less = (term: Term): Term => shifted(term, -1n);
const is = (term: Term, value: bigint): Term => equal(term, number(value));

interface WellKnown {
  /** Nothing if the arguments are outside the function's domain, or the result is too large to be worth having. */
  compute(...values: bigint[]): bigint | undefined;
  /** What is said of every use. */
  lemmas(use: Term, ...parts: Term[]): Term[];
  /** What is said besides in the induction over a loop. It would only slow other questions down. */
  steps?(use: Term, ...parts: Term[]): Term[];
}

const MOST_BITS = 4096n;

export const FUNCTIONS: Readonly<Record<FunctionName, WellKnown>> = {
  gcd: {
    compute: (a, b) => (a < 0n || b < 0n ? undefined : greatestCommonDivisor(a, b)),
    lemmas: (use, a, b) => [
      implies(and(isNatural(a), isNatural(b)), and(equal(use, gcd(b, a)), isNatural(use))),
      implies(and(isNatural(a), isZero(b)), equal(use, a)),
      implies(and(isNatural(b), isZero(a)), equal(use, b)),
      implies(
        all([isNatural(a), isNatural(b), isPositive(plus(a, b))]),
        all([isPositive(use), isZero(remainder(a, use)), isZero(remainder(b, use))]),
      ),
    ],
    steps: (use, a, b) =>
      [[a, b] as const, [b, a] as const].flatMap(([x, y]) => [
        implies(and(isNatural(y), atMost(y, x)), equal(use, gcd(minus(x, y), y))),
        implies(and(isNatural(x), isPositive(y)), equal(use, gcd(remainder(x, y), y))),
        implies(and(isPositive(y), isZero(remainder(x, y))), implies(isNatural(x), equal(use, y))),
        implies(and(isNatural(y), equal(x, y)), equal(use, y)),
      ]),
  },
  power: {
    compute: (base, exponent) =>
      exponent < 0n || BigInt(bitLength(absolute(base))) * exponent > MOST_BITS ? undefined : base ** exponent,
    lemmas: (use, base, exponent) => [
      implies(isZero(exponent), is(use, 1n)),
      implies(is(exponent, 1n), equal(use, base)),
      implies(and(isNatural(exponent), isNatural(base)), isNatural(use)),
      implies(and(isNatural(exponent), isPositive(base)), isPositive(use)),
      implies(isPositive(exponent), equal(use, times(base, power(base, less(exponent))))),
      ...(exponent.kind === "call" && exponent.name === "digits" && exponent.parts[0] === base
        ? [exceeds(base, at(exponent.parts, 1), at(exponent.parts, 2))]
        : []),
    ],
    steps(use, base, exponent) {
      const squared = power(times(base, base), floor(exponent, TWO));
      const halved = equal(use, choose(isZero(remainder(exponent, TWO)), squared, times(base, squared)));
      return valueOf(base) === undefined ? [implies(isNatural(exponent), halved)] : [];
    },
  },
  product: {
    compute(low, high) {
      if (high - low > 200n) return undefined;
      let result = 1n;
      for (let factor = low; factor <= high; factor++) result *= factor;
      return result;
    },
    lemmas: (use, low, high) => [
      implies(below(high, low), is(use, 1n)),
      implies(equal(low, high), equal(use, low)),
      implies(isPositive(low), isPositive(use)),
      implies(atMost(low, high), equal(use, times(low, product(shifted(low, 1n), high)))),
      implies(atMost(low, high), equal(use, times(high, product(low, less(high))))),
    ],
  },
  fibonacci: {
    compute(index) {
      if (index < 0n || index > MOST_BITS) return undefined;
      let pair = { current: 0n, next: 1n };
      for (let count = 0n; count < index; count++) pair = { current: pair.next, next: pair.current + pair.next };
      return pair.current;
    },
    lemmas: (use, index) => [
      implies(and(isNatural(index), atMost(index, ONE)), equal(use, index)),
      implies(is(index, 2n), is(use, 1n)),
      implies(isNatural(index), isNatural(use)),
      implies(atMost(TWO, index), equal(use, plus(fibonacci(less(index)), fibonacci(shifted(index, -2n))))),
    ],
  },
  digits: {
    compute(base, unit, value) {
      if (base < 2n || unit < 1n) return undefined;
      let count = 0n;
      for (let reach = unit; reach <= value; reach *= base) count++;
      return count;
    },
    lemmas: (use, base, unit, value) =>
      [
        implies(below(value, unit), isZero(use)),
        implies(atMost(unit, value), isPositive(use)),
        implies(and(atMost(unit, value), below(value, times(base, unit))), is(use, 1n)),
        implies(atMost(unit, value), equal(less(use), digits(base, times(base, unit), value))),
        implies(atMost(unit, value), equal(less(use), digits(base, unit, floor(value, base)))),
        ...usesOf("power", [value]).flatMap(({ parts }) => {
          const exponent = at(parts, 1);
          return [unit, times(unit, base)].map((factor, more) => {
            const isPower = and(isNatural(exponent), equal(value, times(factor, power(base, exponent))));
            return implies(isPower, equal(less(use), shifted(exponent, BigInt(more))));
          });
        }),
      ].map((lemma) => implies(and(atMost(TWO, base), isPositive(unit)), lemma)),
  },
  binaryPlaces: {
    compute: (top, bottom, count) =>
      top < 0n || bottom <= 0n || count < 0n || count > MOST_BITS ? undefined : (top << count) / bottom,
    lemmas: (use, top, bottom, count) => [
      implies(all([isNatural(top), below(top, bottom), isNatural(count)]), isNatural(use)),
      implies(all([isNatural(top), below(top, bottom), isZero(count)]), isZero(use)),
    ],
    steps(use, top, bottom, count) {
      const doubled = scaled(2n, top);
      const afterOne = plus(power(TWO, less(count)), binaryPlaces(minus(doubled, bottom), bottom, less(count)));
      const unfolded = choose(atMost(bottom, doubled), afterOne, binaryPlaces(doubled, bottom, less(count)));
      return [implies(all([isNatural(top), below(top, bottom), isPositive(count)]), equal(use, unfolded))];
    },
  },
};

/** A fold takes a table, a value to start from, and the addresses from a first up to before an end. */
export const FOLDS: Readonly<
  Record<FoldName, { compute(a: bigint, b: bigint): bigint; join(a: Term, b: Term): Term }>
> = {
  total: { compute: (a, b) => a + b, join: plus },
  largest: { compute: (a, b) => (a < b ? b : a), join: (a, b) => choose(atMost(a, b), b, a) },
  least: { compute: (a, b) => (a < b ? a : b), join: lesser },
};

export const isFold = (name: FunctionName | FoldName): name is FoldName => name in FOLDS;

/** The order of the values does not matter, so one can be taken off either end. */
function foldLemmas(name: FoldName, use: Term): Term[] {
  const [table, start, first, end] = use.parts as [Term, Term, Term, Term];
  const joined = (from: Term, to: Term, address: Term): Term =>
    equal(use, FOLDS[name].join(call(name, table, start, from, to), select(table, address)));
  return [
    implies(atMost(end, first), equal(use, start)),
    implies(equal(less(end), first), equal(use, FOLDS[name].join(start, select(table, first)))),
    implies(below(first, end), and(joined(first, less(end), less(end)), joined(shifted(first, 1n), end, first))),
  ];
}

/** A number is below the next power. */
const exceeds = (base: Term, unit: Term, value: Term): Term =>
  implies(and(atMost(TWO, base), isPositive(unit)), below(value, times(unit, power(base, digits(base, unit, value)))));

export const usesOf = (name: FunctionName, terms: readonly Term[]): Term[] =>
  subterms(terms).filter((term) => term.kind === "call" && term.name === name);

/** The lemmas about each use of a function in the terms. Uses that only the lemmas make get none of their own. */
export const functionLemmas = (terms: readonly Term[], which: "lemmas" | "steps"): Term[] =>
  subterms(terms).flatMap((use) => {
    if (use.kind !== "call") return [];
    return isFold(use.name) ? foldLemmas(use.name, use) : (FUNCTIONS[use.name][which]?.(use, ...use.parts) ?? []);
  });

/** Works out functions of numbers, and cancels the power in `top * 2^n div (bottom * 2^n)`. */
export const simplifyCalls = (terms: readonly Term[]): Term[] =>
  transform(terms, (use) => {
    if (use.kind !== "call" || isFold(use.name)) return use;
    const values = use.parts.map(valueOf).filter((value) => typeof value === "bigint");
    const value = values.length === use.parts.length ? FUNCTIONS[use.name].compute(...values) : undefined;
    if (value !== undefined) return number(value);
    if (use.name !== "binaryPlaces") return use;
    const bottom = at(use.parts, 1);
    const scale = power(TWO, at(use.parts, 2));
    const divisors = [ONE, ...bottom.parts];
    const candidates = [...divisors, ...(bottom.kind === "sum" ? bottom.factors.map(number) : [])];
    const divisor = candidates.find((each) => each.sort === "whole" && times(each, scale) === bottom);
    return divisor ? floor(at(use.parts, 0), divisor) : use;
  });

/**
 * A condition that implies this one, without those bounds on a number of digits and on the next power that always hold.
 * Long division has them between its two loops, and they would weigh on every later question.
 */
export function sufficientFor(condition: Term): Term {
  if (condition.kind === "and") return all(condition.parts.map(sufficientFor));
  for (const count of condition.kind === "atMost" ? usesOf("digits", [condition]) : []) {
    const [base, unit, value] = count.parts as [Term, Term, Term];
    const next = times(unit, power(base, count));
    const bounds = [isNatural(count), isNatural(next), atMost(ONE, next), atMost(shifted(value, 1n), next)];
    if (bounds.includes(condition)) return and(atMost(TWO, base), atMost(ONE, unit));
  }
  return condition;
}
