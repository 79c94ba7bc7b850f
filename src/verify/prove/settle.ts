/** Takes a verdict from testing and tries to make it a proof or a difference. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { decideWithProof, SolverError } from "../test/decide.js";
import { fixedLength } from "../given/shape.js";
import { withEveryInput } from "../test/open-inputs.js";
import { both, type Pair, type Verdict } from "../test/verdict.js";
import { comparedPrograms, verify, type VerifyOptions } from "../test/verify.js";
import { DEFAULT_TIMEOUT, type Prover } from "./question.js";

export interface SettleOptions extends VerifyOptions {
  /** In seconds. */
  readonly timeout?: number;
  readonly invariants?: boolean;
}

/** Rejects with a `SolverError` if the solver cannot start or crashes. */
export async function settle(
  { a, b }: Pair<Loaded>,
  tested: Verdict,
  options: SettleOptions,
  prover: Prover,
): Promise<Verdict> {
  if (tested.verdict === "different") return tested;
  const agreed = comparedPrograms({ a, b }, options);
  const varies = options.given && fixedLength(options.given) === undefined;
  const { a: first, b: second } = varies ? both((side) => withEveryInput(agreed[side])) : agreed;
  if (!first || !second)
    return { ...tested, unproved: "a list can reach more input registers than a proof can follow" };
  const compared = { a: first, b: second };
  const question = {
    ...both((side): Loaded => ({ program: compared[side].program, header: compared[side].header })),
    range: tested.range,
    given: options.given,
    timeout: (options.timeout ?? DEFAULT_TIMEOUT) * 1000,
    invariants: options.invariants,
  };
  const outcome = await prover(question).catch((error: unknown) => {
    throw new SolverError(error);
  });
  switch (outcome.status) {
    case "proved":
      return decideWithProof(tested, outcome.proof);
    case "refuted": {
      const again = verify(a, b, { ...options, cases: [outcome.input, ...(options.cases ?? [])] });
      if (again.verdict !== "tested") return again;
      throw new Error("The solver's counterexample did not show again when it was replayed.");
    }
    case "open": {
      const again = outcome.doubtful.length > 0 ? verify(a, b, { ...options, leads: outcome.doubtful }) : tested;
      return again.verdict === "different" ? again : { ...again, unproved: outcome.because };
    }
  }
}
