/**
 * The one place where evidence becomes a verdict, for every command, the library and the playground. A reader takes
 * `proved` and `tested` to mean "this program does the job", so four rules stand between the evidence and a success:
 *
 * 1. No success over nothing: some input must get both programs past reading (`witness`).
 * 2. Nothing in the second program shrinks the question (`spaceOf` for the range, `overrun` for the list of inputs).
 * 3. Rounding excuses only rounding (`judge`, which replays such a run in exact arithmetic).
 * 4. A broken solver is no verdict (`SolverError`).
 */
import { formatExact } from "../../model/number.js";
import { counted } from "../../syntax/phrases.js";
import { UsageError } from "../../syntax/usage-error.js";
import { countSetAside, type Example, type Finding, type Input, type Divergence } from "./verdict.js";
import type { Proof, Tally, Verdict } from "./verdict.js";

/** Fewer agreements than this are too few, unless they are most of the inputs that there are. */
const FEW = 8;

/** What testing found. */
export interface Evidence {
  readonly tally: Tally;
  readonly difference?: { readonly counterexample: Example; readonly divergence: Divergence };
  /** One side ended here and the other, with no excuse, did not. */
  readonly suspect?: Example;
  /** All that the second program takes, and too little for the first. */
  readonly overrun?: Input;
  readonly witness?: Input;
  readonly ranOutOfTime: boolean;
  readonly ranOutOfEffort: boolean;
  /** Tests the programs again without rounding. */
  agreeExactly(): boolean;
}

/** Throws a `UsageError` if the programs cannot be compared. */
export function decide(evidence: Evidence): Finding {
  const { tally, difference, suspect, overrun, witness } = evidence;
  if (difference) return { verdict: "different", ...difference };
  if (overrun) {
    const needs = `the first needs more after "${overrun.map(formatExact).join(" ")}"`;
    const takes = `The second program takes only ${counted(overrun.length, "input")}`;
    throw new UsageError(`${takes}, but ${needs}, so they cannot be compared.`);
  }
  if (suspect) return { verdict: "inconclusive", reason: "one-sided", example: suspect };
  if (evidence.ranOutOfTime) return { verdict: "inconclusive", reason: "deadline" };

  const compared = tally.agreed - tally.ranOutOfInput;
  if (!witness || compared === 0) return { verdict: "inconclusive", reason: "too-few" };
  const unfinished = countSetAside(tally) - tally.setAside.unfit;
  const isEnough = compared >= FEW || (unfinished < compared && !evidence.ranOutOfEffort);
  // Where most runs round, the few that do not are enough if the programs also agree in exact arithmetic.
  if (isEnough || (tally.setAside.rounded > 0 && evidence.agreeExactly())) return { verdict: "tested" };
  return { verdict: "inconclusive", reason: "too-few" };
}

/** A proof also holds where no run does anything, so it counts only beside an input on which both do something. */
export function decideWithProof(tested: Verdict, proof: Proof): Verdict {
  const { range, given, seed, tally, witness, notes } = tested;
  if (witness) return { verdict: "proved", proof, range, given, seed, tally, witness, notes };
  const unproved =
    tally.setAside.rounded > 0
      ? "a proof would hold only where nothing rounds, and no such run was found"
      : "no input was found on which both get as far as a result";
  return { ...tested, unproved };
}

/** The solver could not start, or crashed. That says nothing about the programs. */
export class SolverError extends UsageError {
  constructor(cause: unknown) {
    const [reason] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
    const advice = "Check that the package z3-solver is installed, or compare by testing alone.";
    super(`The solver failed (${reason}), so there is no verdict. ${advice}`, { cause });
  }
}
