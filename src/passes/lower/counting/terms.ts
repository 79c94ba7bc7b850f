/** An assignment as a counting machine sees it: a first value, and products that are added to it or taken from it. */
import { mentions, sameExpression, wholeConstant } from "../../analysis/effects.js";
import type { Expression, VariableUse } from "../../../model/program.js";

/** `subtract` is known not to go below 0. */
export type Direction = "add" | "subtract" | "monus";

/** Moves `target` by `weight` times the product of `factors`, which are one loop each, the outermost first. */
export interface Term {
  readonly target: VariableUse;
  readonly direction: Direction;
  readonly factors: readonly Expression[];
  readonly weight: bigint;
}

export interface Sum {
  /** The variable that the target starts from, which may be itself. Without one it starts from 0. */
  readonly start?: VariableUse;
  readonly terms: readonly Term[];
}

function operands(value: Expression, operator: "add" | "multiply"): Expression[] {
  if (value.kind !== "binary" || value.operator !== operator) return [value];
  return [...operands(value.left, operator), ...operands(value.right, operator)];
}

/** `isNeeded` says whether a variable has to keep its value. One that need not is the best to use up in an outer loop. */
export function sumOf(target: VariableUse, value: Expression, isNeeded: (name: string) => boolean): Sum {
  const rank = (factor: Expression): number => (factor.kind !== "variable" ? 0 : isNeeded(factor.name) ? 2 : 1);
  const termOf = (direction: Direction, product: Expression): Term => {
    const parts = operands(product, "multiply");
    const weight = parts.reduce((all, part) => all * (wholeConstant(part) ?? 1n), 1n);
    const factors = parts.filter(({ kind }) => kind !== "constant").sort((a, b) => rank(a) - rank(b));
    return { target, direction, factors, weight };
  };
  if (value.kind === "binary" && (value.operator === "subtract" || value.operator === "monus")) {
    const { operator } = value;
    const { start, terms } = sumOf(target, value.left, isNeeded);
    return { start, terms: [...terms, ...operands(value.right, "add").map((part) => termOf(operator, part))] };
  }
  const parts = operands(value, "add");
  const isDifference = (part: Expression): boolean =>
    part.kind === "binary" && (part.operator === "subtract" || part.operator === "monus");
  const choices = [
    (part: Expression) => sameExpression(part, target),
    isDifference,
    ({ kind }: Expression) => kind === "variable",
  ];
  const place = choices.map((choice) => parts.findIndex(choice)).find((index) => index !== -1);
  const first = place === undefined ? undefined : parts[place];
  const added = parts.filter((_, index) => index !== place).map((part) => termOf("add", part));
  if (!first || first.kind === "variable") return { start: first, terms: added };
  const { start, terms } = sumOf(target, first, isNeeded);
  return { start, terms: [...terms, ...added] };
}

export const reads = (terms: readonly Term[], name: string): boolean =>
  terms.some(({ factors }) => factors.some((factor) => mentions(factor, name)));

/** Whether one loop can do both. Steps up and steps down that stop at 0 cannot be mixed. */
export function shareLoop(first: Term, second: Term): boolean {
  const [a] = first.factors;
  const [b] = second.factors;
  if (!a || !b || !sameExpression(a, b)) return false;
  return first.target.name !== second.target.name || first.direction === second.direction;
}
