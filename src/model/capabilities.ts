import type { Domain, Operator, Relation } from "./program.js";

/** What a machine can do. The lowering passes are chosen from this record alone. */
export interface Capabilities {
  readonly domain: Domain;
  /** `counting` machines have only constants, `x + 1` and `x - 1`, and cannot copy. */
  readonly form: "accumulator" | "three-address" | "counting";
  readonly operators: readonly Operator[];
  /** The comparisons with 0 that one jump can make. */
  readonly tests: readonly Relation[];
  /** `natural`: cells from 1 up are free for use. `any`: every number is an address. */
  readonly pointers: "none" | "natural" | "any";
  /** On tapes: whether it reads and writes any operand, its accumulator too, or only cells named directly. */
  readonly interface:
    { readonly kind: "tapes"; readonly anyOperand: boolean } | { readonly kind: "registers"; readonly padded: boolean };
  /** Whether it can end a run as a failure on purpose, which it does by dividing by 0. */
  readonly canFail: boolean;
  /** Whether the original simulator insists that a cell or register is set before it is read. */
  readonly needsInitialValues: boolean;
  /** The size of the original simulator's signed words and of its literals, where they are bounded. */
  readonly wordBits?: number;
  readonly literalBits?: number;
}
