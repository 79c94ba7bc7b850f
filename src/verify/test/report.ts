/** A verdict in words for people. */
import { formatExact, formatValue } from "../../model/number.js";
import { describeRange } from "../../model/range.js";
import { hasEnded, outputAt } from "./judge.js";
import { countSetAside, SET_ASIDE } from "./verdict.js";
import type { Behaviour, Divergence, Example, Input, Pair, Proof, SetAside, Tally, Verdict } from "./verdict.js";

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
  const [summary, ...details] = describeFinding(verdict, { a: nameA, b: nameB });
  const unproved = verdict.unproved === undefined ? "" : ` It is not proved, because ${verdict.unproved}.`;
  return [summary + unproved, ...details, ...verdict.notes.map((note) => `  ${note}`)].join("\n");
}

function describeFinding(verdict: Verdict, names: Pair<string>): [summary: string, ...details: string[]] {
  const { a: nameA, b: nameB } = names;
  const both = `${nameA} and ${nameB}`;
  const { tally } = verdict;
  const counts = `(${describeRange(verdict.range)}; ${describeTally(tally)})`;
  switch (verdict.verdict) {
    case "proved": {
      const { conditions, invariants } = verdict.proof;
      const { rounded } = tally.setAside;
      const rounding = rounded > 0 ? ` Of ${tally.tried} inputs tried, ${rounded} rounded.` : "";
      const summary = `proved: ${both} behave alike on every input. ${conditions.join(" ")}${rounding}`;
      return [summary, ...(invariants ? describeInvariants(verdict.proof, names) : [])];
    }
    case "tested": {
      const scope = [describeRange(verdict.range), ...caveats(tally)].join("; ");
      return [`tested: ${both} agree on ${counted(tally.agreed, "input")} (${scope}).`];
    }
    case "different": {
      const example = verdict.counterexample;
      const summary = `different: ${both} differ on ${describeInput(example.input)} ${counts}.`;
      return [summary, ...describeExample(example, names), describeDivergence(example, verdict.divergence, names)];
    }
    case "inconclusive": {
      if (verdict.reason !== "one-sided") return [`inconclusive: ${shortfall(verdict.reason, tally, both)} ${counts}.`];
      const { example } = verdict;
      const [ended, stalled] = hasEnded(example.a) ? [nameA, nameB] : [nameB, nameA];
      const what = `on ${describeInput(example.input)}, ${ended} ends but ${stalled} reached a limit and may never end`;
      return [`inconclusive: ${what} ${counts}.`, ...describeExample(example, names)];
    }
  }
}

function shortfall(reason: "too-few" | "deadline", tally: Tally, both: string): string {
  if (reason === "deadline") return `time ran out while comparing ${both}`;
  if (tally.ranOutOfInput > 0 && tally.ranOutOfInput === tally.tried)
    return `${both} ran out of input on every run, so no result was compared`;
  if (2 * tally.setAside.rounded > tally.tried)
    return `most runs of ${both} rounded, and such runs show nothing either way`;
  return `too few runs of ${both} could be compared`;
}

/** The inputs that showed little or nothing, if there were any. */
function caveats(tally: Tally): string[] {
  const reasons = SET_ASIDE.filter((why) => tally.setAside[why] > 0);
  const causes = reasons.map((why) => (reasons.length === 1 ? WHY[why] : `${tally.setAside[why]} ${WHY[why]}`));
  return [
    ...(tally.ranOutOfInput > 0 ? [`${tally.ranOutOfInput} too short to give a result`] : []),
    ...(reasons.length > 0 ? [`${countSetAside(tally)} set aside: ${causes.join(", ")}`] : []),
  ];
}

export const describeTally = (tally: Tally): string => [`${tally.tried} tried`, ...caveats(tally)].join("; ");

/** Never abridged, since it is meant to be given to `--input`. */
function describeInput(input: Input): string {
  return input.length === 0 ? "the empty input" : `the input "${input.map(formatExact).join(" ")}"`;
}

function describeExample({ a, b }: Example, names: Pair<string>): string[] {
  return [`  ${names.a} ${describeBehaviour(a)}.`, `  ${names.b} ${describeBehaviour(b)}.`];
}

const place = (line: number | undefined, name: string): string =>
  `${line === undefined ? "the start" : `line ${line}`} of ${name}`;

function describeDivergence({ a, b }: Example, { output, lines }: Divergence, names: Pair<string>): string {
  const where = `  They part at ${place(lines.a, names.a)} and ${place(lines.b, names.b)}`;
  if (output === undefined) return `${where}.`;
  const [left, right] = [a, b]
    .map((run) => outputAt(run, output - 1))
    .map((value) => (value === undefined ? "none" : formatValue(value)));
  return `${where}, in output ${output}: ${left} against ${right}.`;
}

function describeInvariants({ invariants = [], closedForms = [] }: Proof, names: Pair<string>): string[] {
  if (invariants.length + closedForms.length === 0) return ["  No loop is reached, so the proof needs no invariants."];
  const loops = closedForms.flatMap(({ side, line, algorithm, effects }) => [
    algorithm === undefined
      ? `  From ${place(line, names[side])} until the loop there begins its last round:`
      : `  From ${place(line, names[side])} the code follows ${algorithm}, round for round. At its end:`,
    ...effects.map((effect) => `    ${effect}`),
  ]);
  const lines = invariants.flatMap(({ lines: { a, b }, facts, decreasing }) => [
    `  At ${place(a, names.a)} and ${place(b, names.b)}:`,
    ...(facts.length > 0 ? facts : ["nothing needs to hold"]).map((fact) => `    ${fact}`),
    ...decreasing.map((measure) => `    The loop ends, because ${measure} falls and cannot do so for ever.`),
  ]);
  return [...loops, ...lines, `  Names with a prime (') are those of ${names.b}, and input[0] is the first input.`];
}

export function describeBehaviour(run: Behaviour): string {
  const shown = run.outputs.slice(0, MOST_SHOWN).map(formatValue).join(" ");
  const goesOn = run.status === "endless" && run.period > 0;
  const more = goesOn ? " ..." : run.outputs.length > MOST_SHOWN ? ` ... (${run.outputs.length} values)` : "";
  const wrote = `outputs ${run.outputs.length === 0 ? "nothing" : shown + more}`;
  const where = run.line === undefined ? "" : ` at line ${run.line}`;
  switch (run.status) {
    case "halted":
      return `${wrote} and halts after ${counted(run.steps, "step")}`;
    case "failed":
      return `${wrote} and fails${where} (${run.error})`;
    case "endless":
      return `${wrote} and ${goesOn ? "goes on writing" : "runs"} for ever: it repeats a state${where}`;
    case "limit":
      return `${wrote} and is still running${where} after ${counted(run.steps, "step")}`;
  }
}
