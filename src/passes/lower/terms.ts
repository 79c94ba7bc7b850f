/** Expression constructors that leave out what adds 0 or multiplies by 1, for passes that mostly handle such parts. */
import { isConstant } from "../analysis/effects.js";
import { binary, ZERO } from "../../model/build.js";
import type { Expression, Operator } from "../../model/program.js";
import { simplifyOperation } from "../simplify/algebra.js";

const term =
  (operator: Operator) =>
  (left: Expression, right: Expression): Expression =>
    simplifyOperation(binary(operator, left, right), { domain: "integer", addresses: "any" });

export const sum = term("add");
export const difference = term("subtract");
export const product = term("multiply");
export const quotient = term("quotient");
export const remainder = term("remainder");

/** For naturals only. */
export function monus(left: Expression, right: Expression): Expression {
  return isConstant(right, 0n) ? left : term("monus")(left, right);
}

export const negative = (value: Expression): Expression => difference(ZERO, value);
