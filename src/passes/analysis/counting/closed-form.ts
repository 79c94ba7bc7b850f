/** What a stretch of a run does, as formulas in the values that the variables have before it. */
import type { Origin } from "../../../model/program.js";
import { evaluate, type Polynomial } from "./polynomial.js";
import { firstNegative } from "./rounds.js";

/** It holds for every state in which the variables of `reads` are whole numbers and no guard is negative. */
export interface Effect {
  /** The variables that are read before they are set. No formula names any other. */
  readonly reads: readonly string[];
  readonly guards: readonly Polynomial[];
  /** The new value of each variable that is set. */
  readonly values: ReadonlyMap<string, Polynomial>;
  readonly steps: Polynomial;
  /** The instruction begun last, if there are any steps. */
  readonly last: Origin | undefined;
}

/** One or more equal rounds, from a loop's head back to it. In `values` and `steps`, `ROUND` is their number. */
export interface Repetition extends Effect {
  /**
   * The round numbered `ROUND`, from 0, is made if none of these is negative. The guards ensure the first round, and
   * that each limit falls for as long as those before it hold. Without limits the loop never ends.
   */
  readonly limits: readonly Polynomial[];
}

/** All that remains of a loop, from its head to a block outside it. */
export interface Passage extends Effect {
  readonly exit: number;
}

/** A state, with nothing for a variable that holds no whole number. */
export type Sample = (name: string) => bigint | undefined;

export const wholeValues = (sample: Sample) => (name: string) => sample(name) ?? 0n;

export function applies({ reads, guards }: Effect, sample: Sample): boolean {
  if (reads.some((name) => sample(name) === undefined)) return false;
  return guards.every((guard) => evaluate(guard, wholeValues(sample)) >= 0n);
}

/** How often a repetition that applies goes round, as far as `firstNegative` can tell, or nothing if for ever. */
export function countRounds({ limits }: Repetition, sample: Sample): bigint | undefined {
  let rounds: bigint | undefined;
  for (const limit of limits) rounds = firstNegative(limit, wholeValues(sample), rounds);
  return rounds;
}
