/** Polynomials as closures that do no needless arithmetic, since each operation on a large number copies it. */
import {
  commonDenominator,
  scaled,
  type Factor,
  type Polynomial,
  type Term,
} from "../../passes/analysis/counting/polynomial.js";
import { absolute, numeratorOf } from "../../model/number.js";
import { at } from "../../model/walk.js";

/** It takes the values of the variables in the order of their names, followed by the number of rounds. */
export type Formula<Result = bigint> = (values: readonly bigint[]) => Result;

export function formula(polynomial: Polynomial, names: readonly string[]): Formula {
  const { added, taken, denominator } = split(polynomial, names);
  const plus = added ?? (() => 0n);
  const whole: Formula = taken ? (values) => plus(values) - taken(values) : plus;
  return denominator === 1n ? whole : (values) => whole(values) / denominator;
}

/** Whether the polynomial is 0 or more. */
export function guard(polynomial: Polynomial, names: readonly string[]): Formula<boolean> {
  const { added = () => 0n, taken = () => 0n } = split(polynomial, names);
  return (values) => added(values) >= taken(values);
}

/** The polynomial as `(added - taken) / denominator`. */
function split(
  polynomial: Polynomial,
  names: readonly string[],
): { added?: Formula; taken?: Formula; denominator: bigint } {
  const denominator = commonDenominator(polynomial);
  const terms = [...scaled(polynomial, denominator).values()];
  const sum = (positive: boolean): Formula | undefined => {
    const parts = terms.filter(({ coefficient }) => numeratorOf(coefficient) > 0n === positive);
    if (parts.length === 0) return undefined;
    return parts.map((term) => magnitude(term, names)).reduce((a, b) => (values) => a(values) + b(values));
  };
  return { added: sum(true), taken: sum(false), denominator };
}

function magnitude({ coefficient, factors }: Term, names: readonly string[]): Formula {
  const weight = absolute(numeratorOf(coefficient));
  const parts = factors.map((part) => factor(part, names));
  if (weight !== 1n || parts.length === 0) parts.push(() => weight);
  return parts.reduce((a, b) => (values) => a(values) * b(values));
}

function factor(part: Factor, names: readonly string[]): Formula {
  if (part.kind === "quotient") {
    const dividend = formula(part.dividend, names);
    const divisor = formula(part.divisor, names);
    return (values) => {
      const by = divisor(values);
      return by === 0n ? 0n : dividend(values) / by;
    };
  }
  const index = part.kind === "round" ? names.length : names.indexOf(part.name);
  return (values) => at(values, index);
}
