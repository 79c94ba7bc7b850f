/** What the prover is asked and what it answers. Both are plain data, which can pass between threads. */
import type { Loaded } from "../../syntax/header/loaded.js";
import type { Range } from "../../model/range.js";
import type { Shape } from "../given/shape.js";
import type { Input, Pair, Proof } from "../test/verdict.js";

export interface Question extends Pair<Loaded> {
  readonly range?: Range;
  readonly given?: Shape;
  /** The work that the search may do, in the solver's units. By default it is what the `timeout` allows for. */
  readonly work?: number;
  /** In milliseconds, and only a backstop. The clock is read between questions to the solver, so a hard deadline is the caller's to keep. */
  readonly timeout: number;
  /** Whether to describe the invariants, which takes time because needless ones are dropped first. */
  readonly invariants?: boolean;
}

export type Outcome =
  | { readonly status: "proved"; readonly proof: Proof }
  | { readonly status: "refuted"; readonly input: Input }
  /** On the `doubtful` inputs one program ended and the other was cut off. */
  | { readonly status: "open"; readonly because: string; readonly doubtful: readonly (readonly bigint[])[] };

/** Runs `prove` somewhere, and stops it when the question's time is up. It rejects if the solver breaks. */
export type Prover = (question: Question) => Promise<Outcome>;

/** In seconds. */
export const DEFAULT_TIMEOUT = 60;

/** It takes about a fifth of the default timeout. A longer timeout raises it in proportion. */
const DEFAULT_WORK = 3_500_000;

export const workFor = ({ work, timeout }: Question): number =>
  work ?? DEFAULT_WORK * Math.max(1, timeout / 1000 / DEFAULT_TIMEOUT);

export const OUT_OF_TIME = "the solver ran out of time";
export const OUT_OF_WORK = "the solver found no proof within its limit of work";
