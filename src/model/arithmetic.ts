/** What the operators and relations mean on exact numbers and on floats. */
import { compareExact, denominatorOf, fraction, numeratorOf, sameValue, toExact } from "./number.js";
import type { Exact, Value } from "./number.js";
import type { Operator, Relation } from "./program.js";

export function isDivision(operator: Operator): boolean {
  return operator === "quotient" || operator === "remainder" || operator === "divide";
}

/** A divisor must not be 0. */
export function calculate(operator: Operator, left: Exact, right: Exact): Exact {
  if (typeof left === "bigint" && typeof right === "bigint") return calculateWhole(operator, left, right);
  const denominator = denominatorOf(left) * denominatorOf(right);
  if (operator === "multiply") return fraction(numeratorOf(left) * numeratorOf(right), denominator);
  const a = numeratorOf(left) * denominatorOf(right);
  const b = numeratorOf(right) * denominatorOf(left);
  const result = calculateWhole(operator, a, b);
  return operator === "divide" || operator === "quotient" ? result : fraction(numeratorOf(result), denominator);
}

function calculateWhole(operator: Operator, left: bigint, right: bigint): Exact {
  switch (operator) {
    case "add":
      return left + right;
    case "subtract":
      return left - right;
    case "monus":
      return left > right ? left - right : 0n;
    case "multiply":
      return left * right;
    case "quotient":
      return left / right;
    case "remainder":
      return left % right;
    case "divide":
      return fraction(left, right);
  }
}

export function calculateFloat(operator: Operator, left: number, right: number): number {
  switch (operator) {
    case "add":
      return left + right;
    case "subtract":
      return left - right;
    case "monus":
      return Math.max(left - right, 0);
    case "multiply":
      return left * right;
    case "quotient":
      return Math.trunc(left / right);
    case "remainder":
      return left % right;
    case "divide":
      return left / right;
  }
}

/** Whether `result`, which floats gave for this operation, differs from the exact one. */
export function didRound(operator: Operator, left: number, right: number, result: number): boolean {
  const whole = Number.isInteger(left) && Number.isInteger(right) && Number.isSafeInteger(result);
  if (whole && !isDivision(operator)) return false;
  const a = toExact(left);
  const b = toExact(right);
  return a === undefined || b === undefined || !sameValue(calculate(operator, a, b), result);
}

/** Both values must be floats, or both exact. */
export function holds(relation: Relation, left: Value, right: Value): boolean {
  const exact = typeof left === "object" || typeof right === "object";
  const [a, b] = exact ? [compareExact(left as Exact, right as Exact), 0] : [left, right];
  switch (relation) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
  }
}
