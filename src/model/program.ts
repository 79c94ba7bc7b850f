/**
 * The one model that every dialect is read into and written from: blocks of statements over variables, a memory and
 * two tapes. `run/reference.ts` defines what it means.
 */
import type { Exact } from "./number.js";
import type { Word } from "./word.js";

/** The numbers that a program computes with. No machine is `rational`: that is `float` without the rounding. */
export type Domain = "natural" | "integer" | "rational" | "float";

/**
 * `monus` is subtraction that stops at 0. `quotient` cuts toward 0 and `remainder` is what it leaves. `divide` is true
 * division. All three fail on a divisor of 0. A `natural` program uses `subtract` only where it cannot go below 0.
 */
export type Operator = "add" | "subtract" | "monus" | "multiply" | "quotient" | "remainder" | "divide";

export interface Constant {
  readonly kind: "constant";
  /** Exactly as written. The float domain computes with the nearest float. */
  readonly value: Exact;
}

export interface VariableUse {
  readonly kind: "variable";
  readonly name: string;
}

/** The memory cell at a computed address, which is a variable if one has that address. */
export interface Cell {
  readonly kind: "cell";
  readonly address: Expression;
}

/** Evaluates left, then right. */
export interface Binary {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Place = VariableUse | Cell;
export type Expression = Constant | Place | Binary;

export type Relation = "==" | "!=" | "<" | "<=" | ">" | ">=";

export interface Condition {
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
}

/** One instruction of the source text. */
export interface Origin {
  readonly file: string;
  /** Line and column in the file, from 1. */
  readonly line: number;
  readonly column: number;
  /** The instruction's number as its own machine counts. */
  readonly index: number;
  /** The instruction as written, without label or comment. */
  readonly text: string;
}

export interface Comment {
  /** One line, without the comment mark. */
  readonly text: string;
  readonly placement: "above" | "beside";
}

/** What a statement or terminator carries besides its meaning. */
export interface Note {
  /** The instructions it stands for: one as read, several after folding, none if it is implied or inserted. */
  readonly origins: readonly Origin[];
  readonly comments: readonly Comment[];
  /** Whether running it counts as a step. Each source instruction has exactly one such node: its first. */
  readonly step: boolean;
}

/** A request to show the machine's state, or its next output as a character. It is no part of the behaviour. */
export type Signal = "dump" | "breakpoint" | "character";

/** `assign` and `read` obtain the value before they compute the target's address. */
export type Statement =
  | { readonly kind: "assign"; readonly target: Place; readonly value: Expression; readonly note: Note }
  | { readonly kind: "read"; readonly target: Place; readonly note: Note }
  | { readonly kind: "write"; readonly value: Expression; readonly note: Note }
  | { readonly kind: "skip"; readonly signal?: Signal; readonly note: Note };

export const FAILURES = [
  "division-by-zero",
  "end-of-input",
  "bad-address",
  "bad-jump",
  "unset-cell",
  "overflow",
] as const;
export type Failure = (typeof FAILURES)[number];

/** Targets are indices into `Program.blocks`. */
export type Terminator =
  | { readonly kind: "jump"; readonly target: number; readonly note: Note }
  | {
      readonly kind: "branch";
      readonly condition: Condition;
      readonly whenTrue: number;
      readonly whenFalse: number;
      readonly note: Note;
    }
  | { readonly kind: "halt"; readonly note: Note }
  /** `address` is the one at fault, where the text fixes it. It serves only the message. */
  | { readonly kind: "fail"; readonly failure: Failure; readonly address?: Exact; readonly note: Note };

export interface Block {
  /** The author's name for this place, if it has one. */
  readonly label?: string;
  readonly statements: readonly Statement[];
  readonly terminator: Terminator;
}

/** Every variable starts at 0. Numbered cells and registers are named `r0`, `r1`, ... after their number. */
export interface Variable {
  /** Accumulators and temporaries only carry values between instructions, so passes try to fold them away. */
  readonly role: "register" | "accumulator" | "temporary";
  /** Where pointers find it. Without an address they cannot. */
  readonly address?: Exact;
}

/** A machine with registers takes its inputs before the first step, and gives its outputs only when it halts. */
export interface RegisterInterface {
  readonly kind: "registers";
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Whether inputs left out are 0, rather than an `end-of-input` failure. */
  readonly padded: boolean;
  /**
   * Where the machine only says that inputs fill the registers from this number up. `inputs` is then a guess at how many
   * the program takes.
   */
  readonly openFrom?: bigint;
  /** What the names of those registers have before their numbers, if not `r`. */
  readonly openPrefix?: string;
  /** All registers, where the original simulator takes and shows them all and the two lists are a choice. */
  readonly all?: readonly string[];
}

export type Interface = { readonly kind: "tapes" } | RegisterInterface;

/** Where an original simulator is narrower than the ideal machine. Only a strict reading sets these. */
export interface Strictness {
  /** Reading a register or cell that was never set fails. An accumulator is always set. */
  readonly unsetFails: boolean;
  readonly word?: Word;
  readonly highestAddress?: bigint;
}

export interface Program {
  /** The file's name without folder or extension. */
  readonly name: string;
  /** The comment lines that open the file. */
  readonly description: readonly string[];
  readonly domain: Domain;
  /** With `natural` addresses, a negative one is a `bad-address` failure. */
  readonly addresses: "natural" | "any";
  readonly interface: Interface;
  readonly variables: ReadonlyMap<string, Variable>;
  /** In the order of the text. The run starts in the first, which may also be the target of jumps. */
  readonly blocks: readonly Block[];
  readonly strictness?: Strictness;
}
