import type { Effect } from "./effect.js";
import type { Domain, Operator, Relation } from "./program.js";
import type { Word } from "./word.js";

/** The effect of one instruction, and what may fill its holes: a register, any constant, or one constant only. */
export interface Pattern {
  readonly effect: Effect;
  readonly holes: ReadonlyMap<string, "register" | "constant" | bigint>;
}

export interface InstructionSet {
  readonly domain: Domain;
  readonly patterns: readonly Pattern[];
  /** Whether the accumulator has a number, by which it can stand wherever a register can. */
  readonly namesAccumulator: boolean;
  /** The size of the original simulator's signed literals, where they are bounded. */
  readonly literalBits?: number;
  readonly hasNegativeLiterals: boolean;
}

/** A register by its number, or the accumulator. */
export type Location = bigint | "accumulator";

/** Where a machine takes its inputs from and leaves a result, unless a program says otherwise. */
export interface Convention {
  /** A list, or the first register of an endless one. */
  readonly inputs: readonly Location[] | bigint;
  readonly output: Location;
}

/** Instructions that together always jump. They use the variable `x`, may read 0 from `y`, and jump to `yes`. */
export interface Jump {
  readonly instructions: readonly Effect[];
  /** What `x` has to start as, in a register of its own. Without it, any register will do. */
  readonly register?: bigint;
  readonly changesAccumulator: boolean;
}

/** What a machine can do. The lowering passes are chosen from this record alone. */
export interface Capabilities extends InstructionSet {
  /** For messages. */
  readonly name: string;
  /** A `counting` machine needs a loop to add two registers. The writer of a `nested` one takes whole expressions. */
  readonly form: "accumulator" | "three-address" | "counting" | "nested";
  readonly hasAccumulator: boolean;
  /** Those that it has, or gets from a few instructions. */
  readonly operators: readonly Operator[];
  /** Whether its `quotient` is right only where neither operand is negative. */
  readonly roundsDown: boolean;
  /** Whether it has fractions, and all that it takes to compute with them, store them and write them. */
  readonly hasFractions: boolean;
  /** The comparisons with 0 that one jump can make. */
  readonly tests: readonly Relation[];
  readonly jump?: Jump;
  /** `natural`: cells from 1 up are free for use. `any`: every number is an address. */
  readonly pointers: "none" | "natural" | "any";
  readonly interface:
    | { readonly kind: "tapes" }
    | { readonly kind: "registers"; readonly padded: boolean; readonly convention?: Convention };
  /** How it ends a run as a failure on purpose, if it can. */
  readonly failure?: "instruction" | "division" | "missing-target" | "reading";
  /** Whether the original simulator insists that a cell or register is set before it is read. */
  readonly needsInitialValues: boolean;
  /** The size of the original simulator's signed words, where they are bounded. */
  readonly word?: Word;
  /** Where the writer itself puts the memory of pointers behind the program: the highest address that the original has. */
  readonly memoryEnd?: bigint;
}
