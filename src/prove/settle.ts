/** Takes a verdict from testing and tries to make it a proof or a difference. */
import type { Loaded } from "../header/loaded.js";
import type { Pair, Verdict } from "../verify/verdict.js";
import { verify, type VerifyOptions } from "../verify/verify.js";
import { DEFAULT_TIMEOUT, type Outcome, type Prover } from "./question.js";

export interface SettleOptions extends VerifyOptions {
  /** In seconds. */
  readonly timeout?: number;
  readonly invariants?: boolean;
}

export async function settle(
  { a, b }: Pair<Loaded>,
  tested: Verdict,
  options: SettleOptions,
  prover: Prover,
): Promise<Verdict> {
  if (tested.verdict === "different") return tested;
  const { range, seed, tally } = tested;
  if (tally.setAside.rounded > 0 && tally.agreed === tally.starved) {
    return { ...tested, unproved: "a proof would hold only where nothing rounds, and no such run was found" };
  }
  const bare = ({ program, header }: Loaded): Loaded => ({ program, header });
  const question = {
    a: bare(a),
    b: bare(b),
    range,
    timeout: (options.timeout ?? DEFAULT_TIMEOUT) * 1000,
    invariants: options.invariants,
  };
  const outcome = await prover(question).catch((error: unknown): Outcome => {
    const cause = error instanceof Error ? error.message : String(error);
    return { status: "open", because: `the solver failed (${cause.split("\n")[0]})`, doubtful: [] };
  });
  switch (outcome.status) {
    case "proved":
      return { verdict: "proved", proof: outcome.proof, range, seed, tally };
    case "refuted":
      return verify(a, b, { ...options, cases: [...(options.cases ?? []), outcome.input] });
    case "open": {
      const again = outcome.doubtful.length > 0 ? verify(a, b, { ...options, leads: outcome.doubtful }) : tested;
      return again.verdict === "different" ? again : { ...again, unproved: outcome.because };
    }
  }
}
