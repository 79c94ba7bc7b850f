/** The values of terms in a concrete state. Runs made this way only ever supply guesses. */
import { calculate, holds } from "../../../model/arithmetic.js";
import type { Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { FOLDS, FUNCTIONS, isFold } from "./functions.js";
import type { FoldName, Term } from "./term.js";
import { subterms } from "./walk.js";

export type Table = ReadonlyMap<Exact, Exact>;
export type Datum = Exact | boolean | Table;

/** A symbol that is left out is 0, or a table of zeros. */
export type Valuation = ReadonlyMap<string, Datum>;

/** Stands for a function's value where that is not computed. It is so large that a run which stores it is given up. */
export const UNDEFINED = 3n ** 400n;

const LONGEST_FOLD = 1000n;
const EMPTY: Table = new Map();

export const tableIn = (valuation: Valuation, name: string): Table => (valuation.get(name) ?? EMPTY) as Table;

/** Prepares the terms once, to be evaluated in many states. */
export function evaluator(terms: readonly Term[]): (valuation: Valuation) => Datum[] {
  const order = subterms(terms);
  const slots = new Map(order.map((term, slot) => [term, slot]));
  const slotsOf = (some: readonly Term[]): number[] => some.map((term) => slots.get(term) ?? 0);
  const operands = order.map(({ parts }) => slotsOf(parts));
  const results = slotsOf(terms);
  return (valuation) => {
    const values: Datum[] = [];
    const valueIn = (slot: number): Datum => at(values, slot);
    for (const term of order) values.push(apply(term, at(operands, values.length).map(valueIn), valuation));
    return results.map(valueIn);
  };
}

function apply(term: Term, parts: readonly Datum[], valuation: Valuation): Datum {
  const [a, b, c] = parts as [Exact, Exact, Exact];
  switch (term.kind) {
    case "symbol":
      return valuation.get(term.name) ?? (term.sort === "table" ? EMPTY : 0n);
    case "truth":
      return term.value;
    case "sum":
      return term.factors.reduce(
        (total, factor, index) => calculate("add", total, calculate("multiply", factor, parts[index] as Exact)),
        term.offset,
      );
    case "times":
      return calculate("multiply", a, b);
    case "floor":
    case "over":
      return b === 0n ? 0n : calculate(term.kind === "floor" ? "quotient" : "divide", a, b);
    case "call":
      if (isFold(term.name)) return fold(term.name, ...(parts as [Table, bigint, bigint, bigint]));
      return FUNCTIONS[term.name].compute(...(parts as bigint[])) ?? UNDEFINED;
    case "equal":
    case "atMost":
      return holds(term.kind === "equal" ? "==" : "<=", a, b);
    case "not":
      return !parts[0];
    case "and":
      return parts.every(Boolean);
    case "or":
      return parts.some(Boolean);
    case "choose":
      return parts[0] ? b : c;
    case "select":
      return (parts[0] as Table).get(b) ?? 0n;
    case "store":
      return new Map(parts[0] as Table).set(b, c);
    case "blank":
      return EMPTY;
  }
}

function fold(name: FoldName, table: Table, start: bigint, first: bigint, end: bigint): bigint {
  if (end - first > LONGEST_FOLD) return UNDEFINED;
  let result = start;
  for (let address = first; address < end; address++)
    result = FOLDS[name].compute(result, (table.get(address) ?? 0n) as bigint);
  return result;
}
