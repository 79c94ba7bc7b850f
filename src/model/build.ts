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
import type { Node } from "./walk.js";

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

/** A node that may still lack its note. */
export type Unnoted<Kind extends Node = Node> = Kind extends Node ? Omit<Kind, "note"> : never;

/**
 * The node with this note. Use it where nodes are made in bulk: on Node 20, `{ ...node, note }` gives each object a
 * shape of its own if the field is new, which slows every later pass.
 */
export function noted<Kind extends Unnoted>(node: Kind, note: Note): Extract<Node, { kind: Kind["kind"] }>;
export function noted(node: Unnoted, note: Note): Node {
  switch (node.kind) {
    case "assign":
      return { kind: "assign", target: node.target, value: node.value, note };
    case "read":
      return { kind: "read", target: node.target, note };
    case "write":
      return { kind: "write", value: node.value, note };
    case "skip":
      return node.signal ? { kind: "skip", signal: node.signal, note } : { kind: "skip", note };
    case "jump":
      return { kind: "jump", target: node.target, note };
    case "branch":
      return { kind: "branch", condition: node.condition, whenTrue: node.whenTrue, whenFalse: node.whenFalse, note };
    case "halt":
      return { kind: "halt", note };
    case "fail":
      return node.address === undefined ? { kind: "fail", failure: node.failure, note } : { ...node, note };
  }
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
