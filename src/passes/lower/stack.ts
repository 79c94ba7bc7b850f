/**
 * A stack of naturals in two numbers, as a continued fraction: pushing is Euclid's algorithm backwards, and popping is
 * one step of it. Each value adds about its own length to theirs.
 */
import { PACKING_OFFSET } from "../../syntax/header/encodings.js";
import { compare, constant, ONE, ZERO } from "../../model/build.js";
import type { Condition, Expression, VariableUse } from "../../model/program.js";
import type { Code } from "./code.js";
import { difference, monus, product, quotient, sum } from "./terms.js";

export interface Stack {
  readonly top: VariableUse;
  readonly rest: VariableUse;
}

const OFFSET = constant(PACKING_OFFSET);

export const stackNamed = (code: Code, name: string): Stack => ({
  top: code.named(name, "register"),
  rest: code.named(`${name}Rest`, "register"),
});

/** For a stack whose registers are still 0. */
export const makeEmpty = (code: Code, { top }: Stack): void => code.assign(top, ONE);

export const isEmpty = ({ rest }: Stack): Condition => compare(rest, "==", ZERO);

export function push(code: Code, { top, rest }: Stack, value: Expression): void {
  const next = code.named("next");
  code.assign(next, sum(product(top, sum(value, OFFSET)), rest));
  code.assign(rest, top);
  code.assign(top, next);
}

export function pop(code: Code, { top, rest }: Stack, into: VariableUse): void {
  const next = code.named("next");
  const whole = code.named("whole");
  code.assign(whole, quotient(top, rest));
  code.assign(next, difference(top, product(whole, rest)));
  code.assign(top, rest);
  code.assign(rest, next);
  code.assign(into, monus(whole, OFFSET));
}
