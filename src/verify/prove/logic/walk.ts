/** Going through terms. They can be as deep as a program is long, so nothing here recurses. */
import { at } from "../../../model/walk.js";
import { all, atMost, byId, call, choose, equal, floor, not, over, select, some, store, sum, times } from "./term.js";
import { minus, type Term } from "./term.js";

/** The terms and everything inside them, each once and after its parts. */
export function subterms(terms: readonly Term[]): Term[] {
  const found = new Set(terms);
  for (const term of found) for (const part of term.parts) found.add(part);
  return [...found].sort(byId);
}

export const comparisonsIn = (terms: readonly Term[]): Term[] =>
  subterms(terms).filter(({ kind }) => kind === "equal" || kind === "atMost");

/** By how much the left side of a comparison is above the right. */
export const marginOf = ({ parts }: Term): Term => minus(at(parts, 0), at(parts, 1));

export const symbolsIn = (terms: readonly Term[]): string[] =>
  subterms(terms).flatMap((term) => (term.kind === "symbol" ? [term.name] : []));

/** New values for symbols, by name. The others keep theirs. */
export type Updates = ReadonlyMap<string, Term>;

/** Rebuilds terms from the leaves up, and passes each rebuilt part through `change`. */
export function transform(terms: readonly Term[], change: (part: Term, original: Term) => Term): Term[] {
  const results = new Map<Term, Term>();
  const resultOf = (term: Term): Term => results.get(term) ?? term;
  for (const term of subterms(terms)) {
    const touched = term.parts.some((part) => resultOf(part) !== part);
    results.set(term, change(touched ? rebuild(term, term.parts.map(resultOf)) : term, term));
  }
  return terms.map(resultOf);
}

export const substitute = (terms: readonly Term[], updates: Updates): Term[] =>
  transform(terms, (part, original) => (original.kind === "symbol" ? (updates.get(original.name) ?? part) : part));

export const after = (term: Term, updates: Updates): Term => at(substitute([term], updates), 0);

/** The updates of doing `first` and then `second`. */
export function compose(first: Updates, second: Updates): Updates {
  const values = substitute([...second.values()], first);
  return new Map([...first, ...[...second.keys()].map((name, index) => [name, at(values, index)] as const)]);
}

function rebuild(term: Term, parts: readonly Term[]): Term {
  const part = (index: number): Term => at(parts, index);
  switch (term.kind) {
    case "symbol":
    case "truth":
    case "blank":
      return term;
    case "sum":
      return sum(
        parts.map((each, index) => [at(term.factors, index), each]),
        term.offset,
      );
    case "call":
      return call(term.name, ...parts);
    case "and":
      return all(parts);
    case "or":
      return some(parts);
    case "not":
      return not(part(0));
    case "choose":
    case "store":
      return { choose, store }[term.kind](part(0), part(1), part(2));
    default:
      return { times, floor, over, equal, atMost, select }[term.kind](part(0), part(1));
  }
}
