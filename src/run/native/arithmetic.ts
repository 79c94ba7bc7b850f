/** What compiled code needs of a kind of number. Wherever a word cannot give the exact result, the code bails out. */
import type { Exact } from "../../model/number.js";
import type { Operator, Relation } from "../../model/program.js";
import type { Code } from "./assembler.js";

/** A value that is already computed, so that its code may be repeated. */
export interface Operand {
  readonly code: Code;
  /** What is known of a whole number within its block. Floats have the widest bounds. */
  readonly low: bigint;
  readonly high: bigint;
  /** Whether it is a float constant that is a power of two. */
  readonly scales?: boolean;
}

/** Leaves the node to the interpreter if the condition holds. Without a condition, always. */
export type Bail = (condition?: Code) => void;

export interface Arithmetic {
  constant(value: Exact): Operand;
  operate(operator: Operator, left: Operand, right: Operand): Operand;
  compare(relation: Relation, left: Operand, right: Operand): Code;
  /** As an i32, if it is a whole number from 0 to `highest`. */
  address(value: Operand, highest: number): Code;
  toBits(value: Code): Code;
  fromBits(bits: Code): Code;
}
