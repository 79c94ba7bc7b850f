/** What comparing two programs can find. docs/verification.md says what each verdict promises. */
import type { Exact, Value } from "../model/number.js";
import type { Failure } from "../model/program.js";
import type { Range } from "../model/range.js";

export type Input = readonly Exact[];
export type Side = "a" | "b";
export type Pair<Item> = Readonly<Record<Side, Item>>;

/** How a run came out. `limit` says nothing about the program: the run was cut off. */
export type Fate =
  | { readonly status: "halted" }
  | { readonly status: "failed"; readonly error: Failure }
  /** It repeated a state. The last `period` outputs come again and again. */
  | { readonly status: "endless"; readonly period: number }
  | { readonly status: "limit" };

/** What one program did on one input. */
export type Behaviour = Fate & {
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
  /** Agreements that show little: both programs ran out of input before they wrote anything. */
  readonly starved: number;
  readonly setAside: Readonly<Record<SetAside, number>>;
}

export const countSetAside = ({ setAside }: Tally): number => SET_ASIDE.reduce((sum, why) => sum + setAside[why], 0);

export type Finding =
  | { readonly verdict: "tested" }
  | { readonly verdict: "different"; readonly counterexample: Example }
  | { readonly verdict: "inconclusive"; readonly reason: "one-sided"; readonly example: Example }
  | { readonly verdict: "inconclusive"; readonly reason: "too-few" | "deadline" };

export type Verdict = Finding & { readonly range: Range; readonly seed: number; readonly tally: Tally };
