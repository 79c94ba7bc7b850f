/** How much computing a comparison may take. The unit is the engine's effort, never the clock, so verdicts repeat. */

export type Effort = "quick" | "thorough";

export interface Plan {
  /** For all runs together. */
  readonly total: number;
  /** Charged for each input besides its runs, which bounds the number of inputs. */
  readonly perInput: number;
  /** For a first try at one run. */
  readonly perRun: number;
  /** A first try is long enough to count up to an input of this size. */
  readonly countsTo: number;
  /** A run that is cut off on values no larger than this gets a second, far longer try. */
  readonly small: number;
  /** For the longest second try. */
  readonly patience: number;
  /** Slow programs may overdraw the total, up to `patience`, until this many inputs have been tried. */
  readonly fewestInputs: number;
}

export const PLANS: Readonly<Record<Effort, Plan>> = {
  quick: {
    total: 40_000,
    perInput: 240,
    perRun: 1024,
    countsTo: 128,
    small: 16,
    patience: 2 ** 22,
    fewestInputs: 24,
  },
  thorough: {
    total: 200_000,
    perInput: 400,
    perRun: 2048,
    countsTo: 10_000,
    small: 64,
    patience: 2 ** 23,
    fewestInputs: 48,
  },
};

/** Budgets are powers of two, so that different comparisons ask for the very same runs. */
export const roundBudget = (effort: number): number => 2 ** Math.ceil(Math.log2(effort));
