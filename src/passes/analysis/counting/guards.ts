import { compareExact, numeratorOf } from "../../../model/number.js";
import { constantPart, isConstant, keyOf, type Polynomial } from "./polynomial.js";

/** Polynomials that must not be negative, less those that obviously follow from the rest. */
export class Guards {
  /** Of guards that differ only by a constant, the lowest implies the others. */
  private readonly lowest = new Map<string, Polynomial>();

  constructor(private readonly natural: boolean) {}

  add(guard: Polynomial): void {
    if (this.isObvious(guard)) return;
    const varying = new Map(guard);
    varying.delete("");
    const key = keyOf(varying);
    const known = this.lowest.get(key);
    if (!known || compareExact(constantPart(guard), constantPart(known)) < 0) this.lowest.set(key, guard);
  }

  list(): Polynomial[] {
    return [...this.lowest.values()];
  }

  private isObvious(guard: Polynomial): boolean {
    if (!this.natural && !isConstant(guard)) return false;
    return [...guard.values()].every(
      ({ coefficient, factors }) => numeratorOf(coefficient) > 0n && factors.every(({ kind }) => kind !== "quotient"),
    );
  }
}
