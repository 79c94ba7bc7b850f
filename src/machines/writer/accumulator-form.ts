/** Names the one instruction that each node of a program in accumulator form stands for. */
import { ZERO } from "../../model/build.js";
import type { Expression, Operator, Program, Relation } from "../../model/program.js";
import type { Instruction } from "./layout.js";

export type Operation =
  | { readonly kind: "load" | "store" | "read" | "write" | Operator; readonly operand: Expression }
  | { readonly kind: "jump"; readonly target: number; readonly test?: Relation }
  | { readonly kind: "halt" };

/** `division` is the machine's own, by which it fails on purpose. */
export function operationOf({ node }: Instruction, { variables }: Program, division: Operator): Operation {
  switch (node.kind) {
    case "assign":
      if (node.target.kind === "cell" || variables.get(node.target.name)?.role !== "accumulator") {
        return { kind: "store", operand: node.target };
      }
      return node.value.kind === "binary"
        ? { kind: node.value.operator, operand: node.value.right }
        : { kind: "load", operand: node.value };
    case "read":
      return { kind: "read", operand: node.target };
    case "write":
      return { kind: "write", operand: node.value };
    case "jump":
      return { kind: "jump", target: node.target };
    case "branch":
      return { kind: "jump", target: node.whenTrue, test: node.condition.relation };
    case "halt":
      return { kind: "halt" };
    case "fail":
      return { kind: division, operand: ZERO };
  }
}

/** Looks up how a dialect spells something. A miss means that its capabilities promise more than its writer knows. */
export function spelling<Key extends string>(table: Partial<Record<Key, string>>, key: Key): string {
  const word = table[key];
  if (word === undefined) throw new TypeError(`The writer has no spelling for ${key}.`);
  return word;
}
