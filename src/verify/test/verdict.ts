/** What comparing two programs can find. docs/verification.md says what each verdict promises. */
import type { Exact, Value } from "../../model/number.js";
import type { Failure } from "../../model/program.js";
import type { Range } from "../../model/range.js";

export type Input = readonly Exact[];
export type Side = "a" | "b";
export type Pair<Item> = Readonly<Record<Side, Item>>;

export const SIDES = ["a", "b"] as const;
export const both = <Item>(make: (side: Side) => Item): Pair<Item> => ({ a: make("a"), b: make("b") });

/** How a run came out. `limit` says nothing about the program: the run was cut off. */
export type Termination =
  | { readonly status: "halted" }
  | { readonly status: "failed"; readonly error: Failure }
  /** It repeated a state. The last `period` outputs come again and again. */
  | { readonly status: "endless"; readonly period: number }
  | { readonly status: "limit" };

/** What one program did on one input. */
export type Behaviour = Termination & {
  readonly outputs: readonly Value[];
  readonly steps: bigint;
  /** The source line of the instruction begun last. */
  readonly line: number | undefined;
};

export interface Example extends Pair<Behaviour> {
  readonly input: Input;
}

/**
 * Why an input counts neither as agreement nor as difference. `withheld`: both runs are endless, and one keeps its
 * outputs for an end that never comes. `unfit`: one of the caller's own cases is out of range or incomplete.
 */
export const SET_ASIDE = ["limit", "rounded", "withheld", "unfit"] as const;
export type SetAside = (typeof SET_ASIDE)[number];

/** Counts of distinct inputs. */
export interface Tally {
  readonly tried: number;
  readonly agreed: number;
  /** Agreements that show little: a program ran out of input before it gave its result. */
  readonly ranOutOfInput: number;
  readonly setAside: Readonly<Record<SetAside, number>>;
  /** Each program's steps, added up over the agreements on small inputs that both ran to the end. */
  readonly steps: Pair<bigint> & { readonly runs: number };
}

export const countSetAside = ({ setAside }: Tally): number => SET_ASIDE.reduce((sum, why) => sum + setAside[why], 0);

/** A pair of places that the two programs reach together, and what holds whenever they do. */
export interface ProofPoint {
  /** A program that has not yet begun has no line. */
  readonly lines: Pair<number | undefined>;
  readonly facts: readonly string[];
  /** What falls each time round a loop that one program goes through alone. */
  readonly decreasing: readonly string[];
}

/** A counting loop and what the rounds before its last come to, or the loops of a known `algorithm` and their result. */
export interface ProofLoop {
  readonly side: Side;
  readonly line: number | undefined;
  readonly algorithm?: string;
  readonly effects: readonly string[];
}

export interface Proof {
  /** A sentence each. */
  readonly conditions: readonly string[];
  readonly invariants?: readonly ProofPoint[];
  readonly closedForms?: readonly ProofLoop[];
}

/** The first thing that two runs do differently. */
export interface Divergence {
  /** Its number among the outputs, from 1. Absent if only the endings differ. */
  readonly output: number | undefined;
  readonly lines: Pair<number | undefined>;
}

export type Finding =
  | { readonly verdict: "proved"; readonly proof: Proof }
  | { readonly verdict: "tested" }
  | { readonly verdict: "different"; readonly counterexample: Example; readonly divergence: Divergence }
  | { readonly verdict: "inconclusive"; readonly reason: "one-sided"; readonly example: Example }
  | { readonly verdict: "inconclusive"; readonly reason: "too-few" | "deadline" };

export type Verdict = Finding & {
  readonly range: Range;
  /** The shape of the inputs, as it was written. */
  readonly given?: string;
  readonly seed: number;
  readonly tally: Tally;
  /** An input on which both programs did the same thing, beyond running out of input. Every success has one. */
  readonly witness?: Input;
  /** What else a reader should know, a sentence or two each. */
  readonly notes: readonly string[];
  /** Why a proof that was asked for was not found. It completes "It is not proved, because ...". */
  readonly unproved?: string;
};
