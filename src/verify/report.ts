/** A verdict in words for people, and as JSON for scripts. */
import { formatExact, formatValue } from "../model/number.js";
import type { Failure } from "../model/program.js";
import { describeRange, formatRange } from "../model/range.js";
import { firstDisagreement, isCutOff, outputAt } from "./judge.js";
import { countSetAside, SET_ASIDE } from "./verdict.js";
import type { Behaviour, Example, Input, Pair, SetAside, Tally, Verdict } from "./verdict.js";

const MOST_SHOWN = 20;

const WHY: Readonly<Record<SetAside, string>> = {
  limit: "reached a limit",
  rounded: "rounded",
  withheld: "withheld outputs in an endless run",
  unfit: "out of range or incomplete",
};

const counted = (count: number | bigint, noun: string): string => `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

/** The first line is a whole summary. Further lines, if any, say what each program did. No final line break. */
export function describeVerdict(verdict: Verdict, nameA: string, nameB: string): string {
  const names = { a: nameA, b: nameB };
  const both = `${nameA} and ${nameB}`;
  const { tally } = verdict;
  const counts = `(${describeRange(verdict.range)}; ${describeTally(tally)})`;
  switch (verdict.verdict) {
    case "tested":
      return `tested: ${both} agree on ${counted(tally.agreed, "input")} ${counts}.`;
    case "different": {
      const example = verdict.counterexample;
      const summary = `different: ${both} differ on ${describeInput(example.input)} ${counts}.`;
      return [summary, ...describeExample(example, names)].join("\n");
    }
    case "inconclusive": {
      if (verdict.reason !== "one-sided") return `inconclusive: ${shortfall(verdict.reason, tally, both)} ${counts}.`;
      const { example } = verdict;
      const [ended, stalled] = isCutOff(example.a) ? [nameB, nameA] : [nameA, nameB];
      const what = `on ${describeInput(example.input)}, ${ended} ends but ${stalled} reached a limit and may never end`;
      return [`inconclusive: ${what} ${counts}.`, ...describeExample(example, names)].join("\n");
    }
  }
}

function shortfall(reason: "too-few" | "deadline", tally: Tally, both: string): string {
  if (reason === "deadline") return `time ran out while comparing ${both}`;
  if (tally.starved > 0 && tally.starved === tally.tried) return `${both} ran out of input on every run`;
  return `too few runs of ${both} could be compared`;
}

function describeTally(tally: Tally): string {
  const reasons = SET_ASIDE.filter((why) => tally.setAside[why] > 0).map((why) => `${tally.setAside[why]} ${WHY[why]}`);
  const starved = tally.starved > 0 ? `, ${tally.starved} of them too short for both` : "";
  const because = reasons.length > 0 ? `: ${reasons.join(", ")}` : "";
  return `${tally.tried} tried${starved}, ${countSetAside(tally)} set aside${because}`;
}

/** Never abridged, since it is meant to be given to `--input`. */
function describeInput(input: Input): string {
  return input.length === 0 ? "the empty input" : `the input "${input.map(formatExact).join(" ")}"`;
}

function describeExample({ a, b }: Example, names: Pair<string>): string[] {
  const lines = [`  ${names.a} ${describeBehaviour(a)}`, `  ${names.b} ${describeBehaviour(b)}`];
  const index = firstDisagreement(a, b);
  if (index === undefined || index === 0) return lines;
  const [left, right] = [a, b].map((run) => formatValue(outputAt(run, index) ?? 0n));
  return [...lines, `  Output ${index + 1} is the first to differ: ${left} against ${right}.`];
}

function describeBehaviour(run: Behaviour): string {
  const shown = run.outputs.slice(0, MOST_SHOWN).map(formatValue).join(" ");
  const goesOn = run.status === "endless" && run.period > 0;
  const more = goesOn ? " ..." : run.outputs.length > MOST_SHOWN ? ` ... (${run.outputs.length} values)` : "";
  const wrote = `outputs ${run.outputs.length === 0 ? "nothing" : shown + more}`;
  const where = run.line === undefined ? "" : ` at line ${run.line}`;
  switch (run.status) {
    case "halted":
      return `${wrote} and halts after ${counted(run.steps, "step")}.`;
    case "failed":
      return `${wrote} and fails${where} (${run.error}).`;
    case "endless":
      return `${wrote} and ${goesOn ? "goes on writing" : "runs"} for ever: it repeats a state${where}.`;
    case "limit":
      return `${wrote} and is still running${where} after ${counted(run.steps, "step")}.`;
  }
}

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

export interface VerdictJson extends Tally {
  readonly verdict: Verdict["verdict"];
  readonly reason?: Extract<Verdict, { verdict: "inconclusive" }>["reason"];
  readonly counterexample?: ExampleJson;
  readonly example?: ExampleJson;
  readonly range: string;
  readonly seed: number;
}

export function verdictToJson(verdict: Verdict): VerdictJson {
  return {
    verdict: verdict.verdict,
    ...("reason" in verdict && { reason: verdict.reason }),
    ...("counterexample" in verdict && { counterexample: exampleToJson(verdict.counterexample) }),
    ...("example" in verdict && { example: exampleToJson(verdict.example) }),
    ...verdict.tally,
    range: formatRange(verdict.range),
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
