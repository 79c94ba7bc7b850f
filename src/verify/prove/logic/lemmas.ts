/** True statements about the terms in a question, which the solver could not know by itself. */
import { at } from "../../../model/walk.js";
import {
  all,
  and,
  atMost,
  below,
  equal,
  floor,
  implies,
  isNatural,
  isPositive,
  isZero,
  minus,
  number,
  scaled,
  shifted,
  some,
} from "./term.js";
import { whole, times, valueOf, type Term } from "./term.js";
import { after, subterms, symbolsIn } from "./walk.js";

/** A statement that mentions this symbol is meant for every address at once. */
export const ANY_ADDRESS = "address";
export const anyAddress = (): Term => whole(ANY_ADDRESS);

export const isUniversal = (term: Term): boolean => symbolsIn([term]).includes(ANY_ADDRESS);

/** A statement about all addresses, applied so that it speaks of each cell that the terms read. */
export function instances(universal: Term, terms: readonly Term[]): Term[] {
  const addressesIn = (some: readonly Term[]): Term[] =>
    subterms(some).flatMap((term) => (term.kind === "select" ? [at(term.parts, 1)] : []));
  const shifts = addressesIn([universal]).map((address) => minus(address, anyAddress()));
  const addresses = new Set(addressesIn(terms).flatMap((address) => shifts.map((shift) => minus(address, shift))));
  return [...addresses].map((address) => after(universal, new Map([[ANY_ADDRESS, address]])));
}

/** What defines each division by an unknown. */
export function divisionLemmas(terms: readonly Term[]): Term[] {
  return subterms(terms)
    .filter((term) => term.kind === "floor" && valueOf(at(term.parts, 1)) === undefined)
    .map((term) => {
      const dividend = at(term.parts, 0);
      const divisor = at(term.parts, 1);
      const remainder = minus(dividend, times(term, divisor));
      const defined = and(isNatural(dividend), isPositive(divisor));
      return implies(defined, all([isNatural(term), isNatural(remainder), below(remainder, divisor)]));
    });
}

/** A greatest common divisor divides both numbers. No proof needs it to be the greatest. */
export function divisorLemmas(terms: readonly Term[]): Term[] {
  return subterms(terms)
    .filter(({ kind }) => kind === "gcd")
    .map((divisor) => {
      const a = at(divisor.parts, 0);
      const b = at(divisor.parts, 1);
      const divides = [a, b].map((each) => equal(each, times(floor(each, divisor), divisor)));
      return implies(and(isPositive(a), isNatural(b)), all([isPositive(divisor), ...divides]));
    });
}

export const productsIn = (terms: readonly Term[]): Term[] =>
  subterms(terms).filter(({ kind, sort }) => kind === "times" && sort === "whole");

/** Where products are few, each two are related if they share a factor and their others are equal, or 1 apart. */
const MOST_PAIRED = 16;
const MOST_STEPPED = 8;

/** The linear part of what multiplication means, for questions that leave products opaque. */
export function productLemmas(products: readonly Term[]): Term[] {
  const factorsOf = ({ parts }: Term): [Term, Term] => [at(parts, 0), at(parts, 1)];
  const alone = products.flatMap((product) => {
    const [a, b] = factorsOf(product);
    return [...signLemmas(product, a, b), ...signLemmas(product, b, a)];
  });
  if (products.length > MOST_PAIRED) return alone;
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
