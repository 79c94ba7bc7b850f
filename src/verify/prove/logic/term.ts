/**
 * Formulas and the numbers in them. Equal terms are one object, and sums are kept in a normal form, so that two
 * programs which compute a value alike often get the very same term for it.
 */
import { calculate } from "../../../model/arithmetic.js";
import { compareExact, formatExact, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";

/** A `table` holds a whole number at every whole address. */
export type Sort = "whole" | "real" | "truth" | "table";

/** `floor` divides a natural by a positive number, and `over` is true division. `blank` is a table of zeros. */
export type Operation =
  "times" | "floor" | "over" | "equal" | "atMost" | "not" | "and" | "or" | "choose" | "select" | "store" | "blank";

/** `functions.ts` says what they are. */
export type FunctionName = "gcd" | "power" | "product" | "fibonacci" | "digits" | "binaryPlaces";
export type FoldName = "total" | "largest" | "least";

type Shape =
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "truth"; readonly value: boolean }
  /** `offset` plus each part times its factor. A number is a sum without parts. */
  | { readonly kind: "sum"; readonly factors: readonly Exact[]; readonly offset: Exact }
  | { readonly kind: "call"; readonly name: FunctionName | FoldName }
  | { readonly kind: Operation };

/** A term's `id` is above those of its parts. */
export type Term = Shape & { readonly id: number; readonly sort: Sort; readonly parts: readonly Term[] };

const known = new Map<string, Term>();
let made = 0;

function intern(shape: Shape, sort: Sort, parts: readonly Term[], detail = ""): Term {
  const key = `${shape.kind} ${sort} ${parts.map(({ id }) => id).join()} ${detail}`;
  const term = known.get(key) ?? { ...shape, id: made++, sort, parts };
  known.set(key, term);
  return term;
}

export const symbol = (name: string, sort: Sort): Term => intern({ kind: "symbol", name }, sort, [], name);
export const whole = (name: string): Term => symbol(name, "whole");
export const TRUE = intern({ kind: "truth", value: true }, "truth", [], "true");
export const FALSE = intern({ kind: "truth", value: false }, "truth", [], "false");
export const BLANK = intern({ kind: "blank" }, "table", []);

export const byId = (a: Term, b: Term): number => a.id - b.id;
const truth = (value: boolean): Term => (value ? TRUE : FALSE);
const widest = (terms: readonly Term[]): Sort => (terms.some(({ sort }) => sort === "real") ? "real" : "whole");

export const valueOf = (term: Term): Exact | undefined =>
  term.kind === "sum" && term.parts.length === 0 ? term.offset : undefined;

export function sum(addends: readonly (readonly [factor: Exact, term: Term])[], constant: Exact = 0n): Term {
  const collected = new Map<Term, Exact>();
  const collect = (factor: Exact, term: Term): void =>
    void collected.set(term, calculate("add", collected.get(term) ?? 0n, factor));
  let offset = constant;
  for (const [factor, term] of addends) {
    if (term.kind !== "sum") collect(factor, term);
    else {
      offset = calculate("add", offset, calculate("multiply", factor, term.offset));
      term.parts.forEach((part, index) => collect(calculate("multiply", factor, at(term.factors, index)), part));
    }
  }
  const parts = [...collected.keys()].filter((part) => collected.get(part) !== 0n).sort(byId);
  const factors = parts.map((part) => collected.get(part) ?? 0n);
  if (offset === 0n && factors.length === 1 && factors[0] === 1n) return at(parts, 0);
  const numbers = [offset, ...factors];
  const sort = numbers.every((each) => typeof each === "bigint") ? widest(parts) : "real";
  return intern({ kind: "sum", factors, offset }, sort, parts, numbers.map(formatExact).join());
}

export const number = (value: Exact): Term => sum([], value);
export const ZERO = number(0n);
export const ONE = number(1n);
export const TWO = number(2n);

const lasting = [...known];

/** Frees the terms of earlier proofs. Those still in use stay valid: they only cease to be shared. */
export function forgetTerms(): void {
  known.clear();
  for (const [key, term] of lasting) known.set(key, term);
}

export const scaled = (factor: Exact, term: Term): Term => sum([[factor, term]]);
export const shifted = (term: Term, offset: Exact): Term => sum([[1n, term]], offset);
export const plus = (a: Term, b: Term): Term =>
  sum([
    [1n, a],
    [1n, b],
  ]);
export const minus = (a: Term, b: Term): Term =>
  sum([
    [1n, a],
    [-1n, b],
  ]);

export function times(a: Term, b: Term): Term {
  const left = valueOf(a);
  const right = valueOf(b);
  if (left !== undefined) return scaled(left, b);
  return right !== undefined ? scaled(right, a) : intern({ kind: "times" }, widest([a, b]), [a, b].sort(byId));
}

/** A multiple of one term as that term and its factor. */
const unscaled = (term: Term): [Term, Exact] =>
  term.kind === "sum" && term.parts.length === 1 && term.offset === 0n
    ? [at(term.parts, 0), at(term.factors, 0)]
    : [term, 1n];

/** For a divisor of 0 this is 0, and `floor` is arbitrary: a program has failed before it could use either. */
export function over(a: Term, b: Term): Term {
  const divisor = valueOf(b);
  if (divisor !== undefined) return divisor === 0n ? b : scaled(calculate("divide", 1n, divisor), a);
  const [top, upper] = unscaled(a);
  const [bottom, lower] = unscaled(b);
  return scaled(calculate("divide", upper, lower), intern({ kind: "over" }, "real", [top, bottom]));
}

export function floor(a: Term, b: Term): Term {
  const dividend = valueOf(a);
  const divisor = valueOf(b);
  if (divisor === 0n || divisor === 1n) return a;
  // Below 0 the solver rounds otherwise than `calculate`, and a term must not have two values.
  if (typeof dividend === "bigint" && typeof divisor === "bigint" && dividend >= 0n) return number(dividend / divisor);
  return intern({ kind: "floor" }, "whole", [a, b]);
}

export const call = (name: FunctionName | FoldName, ...parts: Term[]): Term =>
  intern({ kind: "call", name }, "whole", parts, name);

export function equal(a: Term, b: Term): Term {
  const difference = valueOf(minus(a, b));
  return difference === undefined ? intern({ kind: "equal" }, "truth", [a, b].sort(byId)) : truth(difference === 0n);
}

export function atMost(a: Term, b: Term): Term {
  const difference = valueOf(minus(a, b));
  if (difference === undefined) return intern({ kind: "atMost" }, "truth", [a, b]);
  return truth(compareExact(difference, 0n) <= 0);
}

export const below = (a: Term, b: Term): Term => not(atMost(b, a));
export const isZero = (term: Term): Term => equal(term, number(0n));
export const isNatural = (term: Term): Term => atMost(number(0n), term);
export const isPositive = (term: Term): Term => below(number(0n), term);

export function not(term: Term): Term {
  if (term.kind === "truth") return truth(!term.value);
  return term.kind === "not" ? at(term.parts, 0) : intern({ kind: "not" }, "truth", [term]);
}

function connect(kind: "and" | "or", terms: readonly Term[]): Term {
  const [neutral, decisive] = kind === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  const distinct = new Set(terms.filter((term) => term !== neutral));
  const parts = [...distinct];
  if (parts.some((part) => part === decisive || (part.kind === "not" && distinct.has(not(part))))) return decisive;
  return parts.length > 1 ? intern({ kind }, "truth", parts) : (parts[0] ?? neutral);
}

export const all = (terms: readonly Term[]): Term => connect("and", terms);
export const some = (terms: readonly Term[]): Term => connect("or", terms);
export const and = (a: Term, b: Term): Term => all([a, b]);
export const implies = (a: Term, b: Term): Term => some([not(a), b]);
export const same = (a: Term, b: Term): Term => and(implies(a, b), implies(b, a));

export function choose(condition: Term, a: Term, b: Term): Term {
  if (condition === FALSE) return b;
  if (condition === TRUE || a === b) return a;
  if (condition.kind === "not") return choose(not(condition), b, a);
  return intern({ kind: "choose" }, a.sort === "table" ? "table" : widest([a, b]), [condition, a, b]);
}

export function select(table: Term, address: Term): Term {
  if (table === BLANK) return number(0n);
  if (table.kind === "store" && table.parts[1] === address) return at(table.parts, 2);
  return intern({ kind: "select" }, "whole", [table, address]);
}

export const store = (table: Term, address: Term, value: Term): Term =>
  intern({ kind: "store" }, "table", [table, address, value]);

export const magnitude = (term: Term): Term => choose(isNatural(term), term, scaled(-1n, term));
export const lesser = (a: Term, b: Term): Term => choose(atMost(a, b), a, b);
export const positivePart = (term: Term): Term => choose(isNatural(term), term, number(0n));

/** Cuts toward 0. */
export function quotient(a: Term, b: Term): Term {
  const size = floor(magnitude(a), magnitude(b));
  const signed = choose(isNatural(a), size, scaled(-1n, size));
  return choose(isNatural(b), signed, scaled(-1n, signed));
}
