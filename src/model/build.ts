/** Constructors for the model's nodes, so that code which builds them reads like the code it builds. */
import type { Exact } from "./number.js";
import type {
  Binary,
  Cell,
  Condition,
  Constant,
  Expression,
  Note,
  Operator,
  Origin,
  Relation,
  VariableUse,
} from "./program.js";

export const NO_NOTE: Note = { origins: [], comments: [], step: false };

export const constant = (value: Exact): Constant => ({ kind: "constant", value });
export const variable = (name: string): VariableUse => ({ kind: "variable", name });
export const cell = (address: Expression): Cell => ({ kind: "cell", address });

export const ZERO = constant(0n);
export const ONE = constant(1n);
export const TWO = constant(2n);

export function binary(operator: Operator, left: Expression, right: Expression): Binary {
  return { kind: "binary", operator, left, right };
}

export function compare(left: Expression, relation: Relation, right: Expression): Condition {
  return { relation, left, right };
}

/** The opposite of each relation. Among floats that holds only for `==` and `!=`, because of NaN. */
export const NEGATED: Readonly<Record<Relation, Relation>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** Each relation with its operands swapped. */
export const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** Shares a list where the other is empty, as most lists of comments are. */
function concatenate<Item>(first: readonly Item[], second: readonly Item[]): readonly Item[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

/** Each origin once. The code that stands for one instruction shares one list. */
function mergeOrigins(first: readonly Origin[], second: readonly Origin[]): readonly Origin[] {
  return first === second ? first : [...new Set(concatenate(first, second))];
}

export function mergeNotes(first: Note, second: Note): Note {
  if (first === NO_NOTE) return second;
  if (second === NO_NOTE) return first;
  return {
    origins: mergeOrigins(first.origins, second.origins),
    comments: concatenate(first.comments, second.comments),
    step: first.step || second.step,
  };
}
