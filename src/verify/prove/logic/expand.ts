/** Multiplies out. The solver is poor at seeing that two polynomials are equal, and afterwards they are one term. */
import { at } from "../../../model/walk.js";
import { productsIn } from "./lemmas.js";
import { byId, choose, equal, implies, sum, times, type Term } from "./term.js";
import { subterms, transform } from "./walk.js";

const MOST_ADDENDS = 64;

export const expand = (terms: readonly Term[]): Term[] =>
  transform(terms, (term) => {
    if (term.kind !== "times" || term.sort !== "whole") return term;
    const a = at(term.parts, 0);
    const b = at(term.parts, 1);
    return isWithin(MOST_ADDENDS, a, b) ? multiply(a, b) : term;
  });

const MOST_MULTIPLES = 80;

/** Where an equation gives the value of a function, it also gives that of each product which has it as a factor. */
export function multipliedEquations(equations: readonly Term[], terms: readonly Term[]): Term[] {
  const products = productsIn(terms);
  const multiples = subterms(equations)
    .filter(({ kind, parts }) => kind === "equal" && parts.every(({ sort }) => sort === "whole"))
    .flatMap((equation) =>
      products.flatMap((product) => {
        const factors = factorsOf(product);
        const index = factors.findIndex((factor) => factor.kind === "call" && equation.parts.includes(factor));
        if (index < 0) return [];
        const rest = factors.toSpliced(index, 1).reduce(times);
        return [implies(equation, equal(times(rest, at(equation.parts, 0)), times(rest, at(equation.parts, 1))))];
      }),
    );
  return expand(multiples.slice(0, MOST_MULTIPLES));
}

/** Functions come last, so that products of equal ones differ in nothing else. */
const inOrder = (a: Term, b: Term): number => Number(a.kind === "call") - Number(b.kind === "call") || byId(a, b);

function multiply(a: Term, b: Term): Term {
  if (a.kind === "sum") {
    const addends = a.parts.map((part, index) => [at(a.factors, index), multiply(part, b)] as const);
    return sum([[a.offset, b], ...addends]);
  }
  if (a.kind === "choose") return choose(at(a.parts, 0), multiply(at(a.parts, 1), b), multiply(at(a.parts, 2), b));
  if (b.kind === "sum" || b.kind === "choose") return multiply(b, a);
  return [...factorsOf(a), ...factorsOf(b)].sort(inOrder).reduce(times);
}

/** A tower of squares stays as it is. */
const factorsOf = (term: Term, depth = 4): Term[] =>
  term.kind === "times" && depth > 0 ? term.parts.flatMap((part) => factorsOf(part, depth - 1)) : [term];

function isWithin(most: number, a: Term, b: Term): boolean {
  const width = (term: Term): number => {
    const pending = [term];
    for (const each of pending) {
      if (pending.length > most) break;
      if (each.kind === "sum") pending.push(...each.parts);
      if (each.kind === "choose") pending.push(...each.parts.slice(1));
    }
    return pending.length;
  };
  return width(a) * width(b) <= most;
}
