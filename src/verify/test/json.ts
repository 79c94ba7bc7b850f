/** A verdict as JSON, for scripts and for the library. */
import { formatValue } from "../../model/number.js";
import type { Failure } from "../../model/program.js";
import { formatRange } from "../../model/range.js";
import type { Behaviour, Example, Pair, Divergence, Proof, Tally, Verdict } from "./verdict.js";

export interface BehaviourJson {
  readonly status: Behaviour["status"];
  readonly error?: Failure;
  readonly outputs: readonly string[];
  readonly steps: string;
  readonly line?: number;
}

export interface ExampleJson extends Pair<BehaviourJson> {
  readonly input: readonly string[];
}

export interface VerdictJson extends Omit<Tally, "steps" | "ranOutOfInput">, Partial<Proof> {
  /** Agreements in which a program ran out of input before it gave its result. */
  readonly starved: number;
  readonly verdict: Verdict["verdict"];
  readonly reason?: Extract<Verdict, { verdict: "inconclusive" }>["reason"];
  readonly unproved?: string;
  readonly notes?: readonly string[];
  readonly counterexample?: ExampleJson & { readonly parting: Divergence };
  readonly example?: ExampleJson;
  readonly steps: Pair<string> & { readonly runs: number };
  readonly range: string;
  readonly given?: string;
  readonly seed: number;
}

export function verdictToJson(verdict: Verdict): VerdictJson {
  const { tried, agreed, ranOutOfInput, ...otherCounts } = verdict.tally;
  const { runs, a, b } = verdict.tally.steps;
  return {
    verdict: verdict.verdict,
    ...("reason" in verdict && { reason: verdict.reason }),
    ...("counterexample" in verdict && {
      counterexample: { ...exampleToJson(verdict.counterexample), parting: verdict.divergence },
    }),
    ...("example" in verdict && { example: exampleToJson(verdict.example) }),
    ...("proof" in verdict && verdict.proof),
    ...(verdict.unproved !== undefined && { unproved: verdict.unproved }),
    ...(verdict.notes.length > 0 && { notes: verdict.notes }),
    tried,
    agreed,
    starved: ranOutOfInput,
    ...otherCounts,
    steps: { runs, a: a.toString(), b: b.toString() },
    range: formatRange(verdict.range),
    ...(verdict.given !== undefined && { given: verdict.given }),
    seed: verdict.seed,
  };
}

function exampleToJson({ input, a, b }: Example): ExampleJson {
  return { input: input.map(formatValue), a: behaviourToJson(a), b: behaviourToJson(b) };
}

function behaviourToJson(run: Behaviour): BehaviourJson {
  return {
    status: run.status,
    ...(run.status === "failed" && { error: run.error }),
    outputs: run.outputs.map(formatValue),
    steps: run.steps.toString(),
    ...(run.line !== undefined && { line: run.line }),
  };
}
