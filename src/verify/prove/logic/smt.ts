/** Terms as SMT-LIB text, and the solver's values back. Symbols are numbered, so no user's text gets there. */
import { calculate } from "../../../model/arithmetic.js";
import { absolute, denominatorOf, numeratorOf, parseExact, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { valueOf, type Sort, type Term } from "./term.js";
import { subterms } from "./walk.js";

const SORTS: Readonly<Record<Sort, string>> = { whole: "Int", real: "Real", truth: "Bool", table: "(Array Int Int)" };

/**
 * `opaque` hides what a product or a fraction of two unknowns is. That is far easier to decide, and `unsat` still holds without it.
 * `expanded` hides it too, but only after multiplying out.
 */
export type Products = "opaque" | "expanded" | "exact";

export function scriptFor(formula: Term, wanted: readonly Term[], products: Products): string {
  const terms = subterms([formula, ...wanted]);
  // Names by position make the text, and so the solver's answer, independent of what was proved before.
  const names = new Map(terms.map((term, index) => [term, `t${index}`]));
  const name = (term: Term, sort = term.sort): string =>
    sort === "real" && term.sort === "whole" ? `(to_real ${names.get(term)})` : `${names.get(term)}`;
  const compound = terms.filter(({ kind }) => kind !== "symbol");
  return [
    products === "exact" ? "(define-fun times ((a Int) (b Int)) Int (* a b))" : "(declare-fun times (Int Int) Int)",
    products === "exact" ? "(define-fun over ((a Real) (b Real)) Real (/ a b))" : "(declare-fun over (Real Real) Real)",
    "(declare-fun floored (Int Int) Int)",
    ...new Set(
      terms.flatMap((term) =>
        term.kind === "call"
          ? [`(declare-fun the-${term.name} (${term.parts.map(({ sort }) => SORTS[sort]).join(" ")}) Int)`]
          : [],
      ),
    ),
    ...terms.filter(({ kind }) => kind === "symbol").map((term) => `(declare-const ${name(term)} ${SORTS[term.sort]})`),
    ...wanted.map(({ sort }, index) => `(declare-const w${index} ${SORTS[sort]})`),
    "(assert",
    ...compound.map((term) => `(let ((${name(term)} ${spell(term, name)}))`),
    `(and ${name(formula)} ${wanted.map((term, index) => `(= w${index} ${name(term)})`).join(" ")})`,
    ")".repeat(compound.length + 1),
  ].join("\n");
}

function spell(term: Term, name: (part: Term, sort?: Sort) => string): string {
  const { parts, sort } = term;
  const shared = sort === "real" || parts.some((part) => part.sort === "real") ? "real" : undefined;
  const call = (head: string): string => `(${head} ${parts.map((part) => name(part, shared)).join(" ")})`;
  switch (term.kind) {
    case "symbol":
      return name(term);
    case "truth":
      return String(term.value);
    case "blank":
      return `((as const ${SORTS.table}) 0)`;
    case "sum": {
      const addends = parts.map((part, index) => `(* ${numeral(at(term.factors, index), sort)} ${name(part, sort)})`);
      return parts.length === 0 ? numeral(term.offset, sort) : `(+ ${numeral(term.offset, sort)} ${addends.join(" ")})`;
    }
    case "times":
      return call(sort === "real" ? "*" : "times");
    case "floor":
      return call(valueOf(at(parts, 1)) === undefined ? "floored" : "div");
    case "call":
      return call(`the-${term.name}`);
    case "equal":
    case "atMost":
    case "choose":
      return call({ equal: "=", atMost: "<=", choose: "ite" }[term.kind]);
    default:
      return call(term.kind);
  }
}

function numeral(value: Exact, sort: Sort): string {
  const digits = absolute(numeratorOf(value));
  const size = sort === "real" ? `(/ ${digits}.0 ${denominatorOf(value)}.0)` : `${digits}`;
  return numeratorOf(value) < 0n ? `(- ${size})` : size;
}

/** The values of the terms that `scriptFor` was told were wanted. They serve as guesses, so an irrational one is 0. */
export function valuesIn(model: ReadonlyMap<string, string>, wanted: readonly Term[]): (Exact | boolean)[] {
  return wanted.map(({ sort }, index) => {
    const text = model.get(`w${index}`) ?? "";
    if (sort === "truth") return text === "true";
    const [numerator = 0n, denominator = 1n] = text.includes("root")
      ? []
      : (text.match(/[\d.]+/g) ?? []).map(parseExact);
    return calculate("multiply", text.includes("-") ? -1n : 1n, calculate("divide", numerator, denominator));
  });
}
