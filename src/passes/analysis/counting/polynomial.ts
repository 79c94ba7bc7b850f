/** Polynomials over a program's variables. Coefficients may be fractions, as in n(n-1)/2, but values are whole. */
import { calculate } from "../../../model/arithmetic.js";
import { denominatorOf, formatExact, fraction, numeratorOf, type Exact } from "../../../model/number.js";

/** `round` is the number of rounds that a loop has made. A `quotient` cuts toward 0, and is 0 if its divisor is. */
export type Factor =
  | { readonly kind: "variable"; readonly key: string; readonly name: string }
  | { readonly kind: "round"; readonly key: string }
  | { readonly kind: "quotient"; readonly key: string; readonly dividend: Polynomial; readonly divisor: Polynomial };

export interface Term {
  /** Never 0. */
  readonly coefficient: Exact;
  /** In the order of their keys. */
  readonly factors: readonly Factor[];
}

/** The terms, by the keys of their factors. The constant term has the empty key. */
export type Polynomial = ReadonlyMap<string, Term>;

/** Thrown wherever the search for a closed form gives up. */
export class NoClosedForm {}

export function giveUp(): never {
  throw new NoClosedForm();
}

const MOST_TERMS = 200;
const HIGHEST_DEGREE = 40;
const LONGEST_KEY = 400;

const single = (factor: Factor): Polynomial =>
  new Map<string, Term>().set(factor.key, { coefficient: 1n, factors: [factor] });

const NO_TERMS: Polynomial = new Map();

export const fixed = (value: Exact): Polynomial =>
  value === 0n ? NO_TERMS : new Map<string, Term>().set("", { coefficient: value, factors: [] });
export const named = (name: string): Polynomial => single({ kind: "variable", key: `$${name}`, name });
export const ROUND = single({ kind: "round", key: "#" });

export const constantPart = (polynomial: Polynomial): Exact => polynomial.get("")?.coefficient ?? 0n;
export const isConstant = (polynomial: Polynomial): boolean => polynomial.size === (polynomial.has("") ? 1 : 0);

function addTerm(sum: Map<string, Term>, key: string, coefficient: Exact, factors: readonly Factor[]): void {
  const total = calculate("add", sum.get(key)?.coefficient ?? 0n, coefficient);
  if (total === 0n) sum.delete(key);
  else sum.set(key, { coefficient: total, factors });
  if (sum.size > MOST_TERMS) giveUp();
}

function copyOf(polynomial: Polynomial): Map<string, Term> {
  const copy = new Map<string, Term>();
  polynomial.forEach((term, key) => copy.set(key, term));
  return copy;
}

function addAll(sum: Map<string, Term>, terms: Polynomial, weight: Exact): Polynomial {
  terms.forEach((term, key) => addTerm(sum, key, calculate("multiply", term.coefficient, weight), term.factors));
  return sum;
}

export const plus = (first: Polynomial, second: Polynomial): Polynomial => addAll(copyOf(first), second, 1n);
export const minus = (first: Polynomial, second: Polynomial): Polynomial => addAll(copyOf(first), second, -1n);
export const offset = (polynomial: Polynomial, amount: bigint): Polynomial => plus(polynomial, fixed(amount));
export const scaled = (polynomial: Polynomial, weight: Exact): Polynomial => addAll(new Map(), polynomial, weight);

export function times(first: Polynomial, second: Polynomial): Polynomial {
  const product = new Map<string, Term>();
  for (const a of first.values()) {
    for (const b of second.values()) {
      const factors = [...a.factors, ...b.factors].sort((one, other) => (one.key < other.key ? -1 : 1));
      if (factors.length > HIGHEST_DEGREE) giveUp();
      const key = factors.map((factor) => factor.key).join("*");
      addTerm(product, key, calculate("multiply", a.coefficient, b.coefficient), factors);
    }
  }
  return product;
}

export function quotient(dividend: Polynomial, divisor: Polynomial): Polynomial {
  if (isConstant(divisor)) {
    const by = numeratorOf(constantPart(divisor));
    if (by === 0n) return divisor;
    if (isConstant(dividend)) return fixed(numeratorOf(constantPart(dividend)) / by);
    const exact = scaled(dividend, fraction(1n, by));
    if (by === 1n || commonDenominator(exact) === 1n) return exact;
  }
  const key = `(${keyOf(dividend)})/(${keyOf(divisor)})`;
  return key.length > LONGEST_KEY ? giveUp() : single({ kind: "quotient", key, dividend, divisor });
}

/** Equal polynomials have equal keys. */
export function keyOf(polynomial: Polynomial): string {
  return Array.from(polynomial, ([key, { coefficient }]) => `${key}:${formatExact(coefficient)}`)
    .sort()
    .join("+");
}

export function commonDenominator(polynomial: Polynomial): bigint {
  let common = 1n;
  for (const { coefficient } of polynomial.values()) {
    if (typeof coefficient !== "bigint") common *= denominatorOf(calculate("multiply", coefficient, common));
  }
  return common;
}

/** Looks inside quotients too. */
export function someFactor(polynomial: Polynomial, test: (factor: Factor) => boolean): boolean {
  for (const { factors } of polynomial.values()) if (factors.some((factor) => isOrHolds(factor, test))) return true;
  return false;
}

function isOrHolds(factor: Factor, test: (factor: Factor) => boolean): boolean {
  if (test(factor)) return true;
  return factor.kind === "quotient" && (someFactor(factor.dividend, test) || someFactor(factor.divisor, test));
}

/** Whether a factor of this kind stands inside a quotient. */
export function dividesAny(polynomial: Polynomial, test: (factor: Factor) => boolean): boolean {
  return someFactor(polynomial, (factor) => factor.kind === "quotient" && isOrHolds(factor, test));
}

/** Replaces variables, and `ROUND` if something is given for it, all at once. */
export function substitute(
  polynomial: Polynomial,
  values: ReadonlyMap<string, Polynomial>,
  round: Polynomial = ROUND,
): Polynomial {
  const changes = (factor: Factor): boolean =>
    factor.kind === "variable" ? values.has(factor.name) : factor.kind === "round" && round !== ROUND;
  const replace = (factor: Factor): Polynomial => {
    if (factor.kind === "round") return round;
    if (factor.kind === "variable") return values.get(factor.name) ?? single(factor);
    return quotient(substitute(factor.dividend, values, round), substitute(factor.divisor, values, round));
  };
  const sum = new Map<string, Term>();
  for (const [key, { coefficient, factors }] of polynomial) {
    if (!factors.some((factor) => isOrHolds(factor, changes))) addTerm(sum, key, coefficient, factors);
    else addAll(sum, factors.map(replace).reduce(times), coefficient);
  }
  return sum;
}

export function evaluate(
  polynomial: Polynomial,
  valueOf: (name: string) => bigint,
  round = 0n,
  multiply = (a: bigint, b: bigint): bigint => a * b,
): bigint {
  const valueOfFactor = (factor: Factor): bigint => {
    if (factor.kind === "round") return round;
    if (factor.kind === "variable") return valueOf(factor.name);
    const divisor = evaluate(factor.divisor, valueOf, round, multiply);
    return divisor === 0n ? 0n : evaluate(factor.dividend, valueOf, round, multiply) / divisor;
  };
  const denominator = commonDenominator(polynomial);
  let sum = 0n;
  for (const { coefficient, factors } of polynomial.values()) {
    let product = (numeratorOf(coefficient) * denominator) / denominatorOf(coefficient);
    for (const factor of factors) product = multiply(product, valueOfFactor(factor));
    sum += product;
  }
  return sum / denominator;
}
