/** Which lists of values are inputs at all. A shape is plain data, so it can pass between threads. */
import type { Constant, Relation, VariableUse } from "../../model/program.js";

export interface Arithmetic {
  readonly kind: "binary";
  readonly operator: "add" | "subtract" | "multiply" | "quotient" | "remainder";
  readonly left: Quantity;
  readonly right: Quantity;
}

/** An expression of the model over the shape's names and whole numbers. */
export type Quantity = (Constant & { readonly value: bigint }) | VariableUse | Arithmetic;

/** A comparison that divides by 0 does not hold. There is no `not`: reading turns it into the opposite relations. */
export type Formula =
  | { readonly kind: "compare"; readonly relation: Relation; readonly left: Quantity; readonly right: Quantity }
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] };

/** It must hold for every way of choosing one value for each of its names. A list's name offers all of its values. */
export interface Requirement {
  readonly text: string;
  readonly formula: Formula;
  readonly names: readonly string[];
  /** The name on the left of an equation that has been solved for it. */
  readonly solves?: string;
}

/** Its bounds use only single values that come before it. */
export interface List {
  readonly kind: "list";
  readonly name: string;
  readonly least: Quantity;
  readonly most: Quantity | undefined;
  /** Whether it has just one length, so that `least` and `most` are the same. */
  readonly isCounted: boolean;
}

export type Item =
  { readonly kind: "value"; readonly name: string } | { readonly kind: "constant"; readonly value: bigint } | List;

export interface Shape {
  /** As it was written. */
  readonly text: string;
  readonly items: readonly Item[];
  readonly requirements: readonly Requirement[];
}

export const whole = (value: bigint): Quantity => ({ kind: "constant", value });
export const named = (name: string): Quantity => ({ kind: "variable", name });

export function namesIn(quantity: Quantity): string[] {
  if (quantity.kind === "binary") return [...namesIn(quantity.left), ...namesIn(quantity.right)];
  return quantity.kind === "variable" ? [quantity.name] : [];
}

const sidesOf = (formula: Formula): Quantity[] =>
  formula.kind === "compare" ? [formula.left, formula.right] : formula.parts.flatMap(sidesOf);

export const requirement = (formula: Formula, text = ""): Requirement => ({
  text,
  formula,
  names: [...new Set(sidesOf(formula).flatMap(namesIn))],
});

/** Whether a condition compares with a number below 0, as a shape that is meant for naturals hardly does. */
export const namesNegative = ({ requirements }: Shape): boolean =>
  requirements.flatMap(({ formula }) => sidesOf(formula)).some((side) => side.kind === "constant" && side.value < -1n);

export const listsOf = ({ items }: Shape): List[] => items.filter((item) => item.kind === "list");

/** No longer list is generated. */
export const LONGEST_LIST = 12_000;

/** The length of every valid input, if the shape spells it out and such an input can be made. */
export function fixedLength({ items }: Shape): number | undefined {
  let length = 0;
  for (const item of items) {
    if (item.kind !== "list") length++;
    else if (item.isCounted && item.least.kind === "constant") length += Number(item.least.value);
    else return undefined;
  }
  return length >= 0 && length <= LONGEST_LIST ? length : undefined;
}
