/** True statements about the terms in a question, which the solver could not know by itself. */
import { at } from "../../../model/walk.js";
import { usesOf } from "./functions.js";
import { all, and, atMost, below, choose, equal, floor, implies, isNatural, isPositive, isZero } from "./term.js";
import { magnitude, minus, not, number, over, plus, same, scaled, shifted, some, times, valueOf } from "./term.js";
import { whole, type Term } from "./term.js";
import { after, comparisonsIn, marginOf, subterms, symbolsIn } from "./walk.js";

/** A statement that mentions this symbol is meant for every address at once. */
export const ANY_ADDRESS = "address";
export const anyAddress = (): Term => whole(ANY_ADDRESS);

export const isUniversal = (term: Term): boolean => symbolsIn([term]).includes(ANY_ADDRESS);

/** A statement about all addresses, applied so that it speaks of each cell that the terms read. */
export function instances(universal: Term, terms: readonly Term[]): Term[] {
  const addressesIn = (some: readonly Term[]): Term[] =>
    subterms(some).flatMap((term) => (term.kind === "select" ? [at(term.parts, 1)] : []));
  const patterns = addressesIn([universal]).filter(isUniversal);
  const solved = (pattern: Term, address: Term): Term => {
    const rising = minus(pattern, anyAddress());
    return isUniversal(rising) ? minus(plus(pattern, anyAddress()), address) : minus(address, rising);
  };
  const read = addressesIn(terms);
  const addresses = new Set(patterns.flatMap((pattern) => read.map((address) => solved(pattern, address))));
  return [...addresses].map((address) => after(universal, new Map([[ANY_ADDRESS, address]])));
}

/** Where divisions are few, each two are related. */
const MOST_COMPARED = 4;

/** What defines each division by an unknown, and how far apart two quotients by one divisor are. */
export function divisionLemmas(terms: readonly Term[]): Term[] {
  const quotients = subterms(terms).filter((term) => term.kind === "floor" && valueOf(at(term.parts, 1)) === undefined);
  const isDefined = ({ parts }: Term): Term => and(isNatural(at(parts, 0)), isPositive(at(parts, 1)));
  const alone = quotients.map((quotient) => {
    const divisor = at(quotient.parts, 1);
    const remainder = minus(at(quotient.parts, 0), times(quotient, divisor));
    return implies(isDefined(quotient), all([isNatural(quotient), isNatural(remainder), below(remainder, divisor)]));
  });
  if (quotients.length > MOST_COMPARED) return alone;
  const gaps = [number(0n), number(1n), ...usesOf("power", terms)];
  const related = (first: Term, second: Term, gap: Term): Term => {
    const divisor = at(first.parts, 1);
    const left = minus(at(first.parts, 0), plus(times(second, at(second.parts, 1)), times(divisor, gap)));
    const apart = and(isNatural(left), below(left, divisor));
    const given = all([isDefined(first), isDefined(second), equal(divisor, at(second.parts, 1)), apart]);
    return implies(given, equal(minus(first, second), gap));
  };
  const pairs = quotients.flatMap((first) =>
    quotients.filter((each) => each !== first).map((second) => ({ first, second })),
  );
  return [...alone, ...pairs.flatMap(({ first, second }) => gaps.map((gap) => related(first, second, gap)))];
}

/** The number with which a comparison compares a fraction, if it does. */
function thresholdOf(comparison: Term): Term[] {
  const margin = marginOf(comparison);
  if (margin.sort !== "real") return [];
  if (margin.kind !== "sum") return [number(0n)];
  return margin.parts.length === 1 ? [over(number(margin.offset), scaled(-1n, number(at(margin.factors, 0))))] : [];
}

/** A fraction's sign, its value over 1, how it compares with numbers, and that lowest terms keep its value. */
export function fractionLemmas(terms: readonly Term[]): Term[] {
  const fractions = subterms(terms).filter(({ kind }) => kind === "over");
  if (fractions.length === 0) return [];
  const thresholds = [...new Set(comparisonsIn(terms).flatMap(thresholdOf))];
  const signed = (sign: Term, value: Term): Term => choose(isNatural(sign), value, scaled(-1n, value));
  const alone = fractions.flatMap((fraction) => {
    const [top, bottom] = fraction.parts as [Term, Term];
    const size = over(magnitude(top), magnitude(bottom));
    const compared = thresholds.flatMap((value) =>
      [atMost, below].map((relation) => same(relation(fraction, value), relation(top, times(value, bottom)))),
    );
    return [
      implies(not(isZero(bottom)), equal(fraction, signed(top, signed(bottom, size)))),
      implies(equal(bottom, number(1n)), equal(fraction, top)),
      implies(isPositive(bottom), all(compared)),
    ];
  });
  const reductions = usesOf("gcd", terms).flatMap((divisor) =>
    ([divisor.parts, divisor.parts.toReversed()] as [Term, Term][]).map(([top, bottom]) => {
      const reduced = over(floor(top, divisor), floor(bottom, divisor));
      return implies(and(isNatural(top), isPositive(bottom)), equal(reduced, over(top, bottom)));
    }),
  );
  return [...alone, ...reductions];
}

export const productsIn = (terms: readonly Term[]): Term[] =>
  subterms(terms).filter(({ kind, sort }) => kind === "times" && sort === "whole");

/** Where products are few, each two are related if they share a factor and their others are equal, or 1 apart. */
const MOST_PAIRED = 16;
const MOST_STEPPED = 8;

/** The linear part of what multiplication means, for questions that leave products opaque. */
export function productLemmas(products: readonly Term[], only?: "alone"): Term[] {
  const factorsOf = ({ parts }: Term): [Term, Term] => [at(parts, 0), at(parts, 1)];
  const alone = products.flatMap((product) => {
    const [a, b] = factorsOf(product);
    return [...signLemmas(product, a, b), ...signLemmas(product, b, a)];
  });
  if (only || products.length > MOST_PAIRED) return alone;
  const bothWays = (product: Term): [Term, Term][] => [
    factorsOf(product),
    factorsOf(product).toReversed() as [Term, Term],
  ];
  const paired = products.flatMap((first, index) =>
    products.slice(0, index).flatMap((second) =>
      bothWays(first).flatMap(([a, b]) =>
        bothWays(second).map(([c, d]) => {
          const apart = (gap: bigint): Term =>
            implies(equal(b, shifted(d, gap)), equal(minus(first, second), scaled(gap, a)));
          return implies(equal(a, c), all((products.length > MOST_STEPPED ? [0n] : [0n, 1n, -1n]).map(apart)));
        }),
      ),
    ),
  );
  return [...alone, ...paired];
}

function signLemmas(product: Term, a: Term, b: Term): Term[] {
  const between = (low: Term, high: Term): Term =>
    and(implies(isNatural(b), atMost(low, high)), some([isPositive(b), atMost(high, low)]));
  return [
    implies(isZero(a), isZero(product)),
    implies(isZero(shifted(a, -1n)), equal(product, b)),
    implies(isPositive(a), between(b, product)),
    implies(below(a, number(0n)), between(product, scaled(-1n, b))),
  ];
}
