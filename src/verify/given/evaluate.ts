/** What a shape's quantities and conditions come to, for given values. */
import { calculate, holds, isDivision } from "../../model/arithmetic.js";
import type { Exact } from "../../model/number.js";
import { at } from "../../model/walk.js";
import type { Formula, Quantity } from "./shape.js";

export type Lookup = (name: string) => Exact | undefined;

/** Has no value if it divides by 0. */
export function evaluate(quantity: Quantity, lookup: Lookup): Exact | undefined {
  if (quantity.kind === "constant") return quantity.value;
  if (quantity.kind === "variable") return lookup(quantity.name);
  const left = evaluate(quantity.left, lookup);
  const right = evaluate(quantity.right, lookup);
  if (left === undefined || right === undefined || (right === 0n && isDivision(quantity.operator))) return undefined;
  return calculate(quantity.operator, left, right);
}

export function isMet(formula: Formula, lookup: Lookup): boolean {
  if (formula.kind !== "compare") {
    const isPartMet = (part: Formula): boolean => isMet(part, lookup);
    return formula.kind === "and" ? formula.parts.every(isPartMet) : formula.parts.some(isPartMet);
  }
  const left = evaluate(formula.left, lookup);
  const right = evaluate(formula.right, lookup);
  return left !== undefined && right !== undefined && holds(formula.relation, left, right);
}

/** Every way of choosing one position in each of some lists. */
export function* choices(lengths: readonly number[]): Generator<readonly number[]> {
  if (lengths.includes(0)) return;
  const positions = lengths.map(() => 0);
  for (let place = 0; place >= 0;) {
    yield [...positions];
    for (place = lengths.length - 1; place >= 0; place--) {
      positions[place] = (at(positions, place) + 1) % at(lengths, place);
      if (positions[place] !== 0) break;
    }
  }
}
