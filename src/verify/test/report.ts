/** A verdict in words for people. */
import { counted } from "../../syntax/phrases.js";
import { formatExact, formatValue } from "../../model/number.js";
import { describeRange } from "../../model/range.js";
import { at } from "../../model/walk.js";
import { hasEnded, outputAt } from "./judge.js";
import { countSetAside, SET_ASIDE } from "./verdict.js";
import type { Behaviour, Divergence, Example, Input, Pair, Proof, SetAside, Tally, Verdict } from "./verdict.js";

const MOST_SHOWN = 20;

/** A summary has at most so many characters, as long as the names are short. */
const WIDEST = 100;
const SHORT_NAME = 20;

const WHY: Readonly<Record<SetAside, string>> = {
  limit: "reached a limit",
  rounded: "rounded",
  withheld: "withheld outputs in an endless run",
  unfit: "out of range or incomplete",
};

/** A verdict in parts. Each string is one line, and all but the summary are indented. */
export interface VerdictReport {
  readonly summary: string;
  /** What the summary had no room for, and what the verdict rests on. */
  readonly conditions: readonly string[];
  /** What each program did, or the proof. */
  readonly evidence: readonly string[];
}

/** A summary line, and then further lines. No final line break. */
export function describeVerdict(verdict: Verdict, nameA: string, nameB: string): string {
  const { summary, conditions, evidence } = reportOn(verdict, { a: nameA, b: nameB });
  return [summary, ...conditions, ...evidence, ...verdict.notes.map(indented)].join("\n");
}

export const indented = (line: string): string => `  ${line}`;

export function reportOn(verdict: Verdict, names: Pair<string>): VerdictReport {
  const wordings = wordingsOf(verdict, names);
  // Long paths make a long line whatever is said, so they do not change the wording.
  const room = WIDEST + Math.max(0, names.a.length + names.b.length - 2 * SHORT_NAME);
  const summaryOf = ([text]: Wording): string => `${verdict.verdict}: ${text}.`;
  const wording = wordings.find((each) => summaryOf(each).length <= room) ?? at(wordings, wordings.length - 1);
  const unproved = verdict.unproved === undefined ? [] : [`It is not proved, because ${verdict.unproved}.`];
  return {
    summary: summaryOf(wording),
    conditions: [...wording.slice(1), ...unproved, ...conditionsOf(verdict)].map(indented),
    evidence: evidenceOf(verdict, names),
  };
}

/** A summary, and the sentences that then have to follow it. */
type Wording = readonly [summary: string, ...rest: string[]];

/** The fullest first. */
function wordingsOf(verdict: Verdict, names: Pair<string>): Wording[] {
  const both = `${names.a} and ${names.b}`;
  const { tally } = verdict;
  const input = verdict.given === undefined ? "input" : "valid input";
  switch (verdict.verdict) {
    case "proved":
      return [[`${both} behave alike on every ${input}`]];
    case "tested":
      return withSetAside(`${both} agree on ${counted(tally.agreed, input)}`, [], tally);
    case "different":
      return withInput(verdict.counterexample.input, (shown) => `${both} differ on ${shown}`);
    case "inconclusive": {
      if (verdict.reason !== "one-sided") {
        return withSetAside(shortfall(verdict.reason, tally, both), [`${tally.tried} tried`], tally);
      }
      const { example } = verdict;
      const [ended, stalled] = hasEnded(example.a) ? [names.a, names.b] : [names.b, names.a];
      const wordings = withInput(example.input, (shown) => `on ${shown}, ${ended} ends but ${stalled} may never end`);
      return wordings.map((wording) => [...wording, `Inputs: ${describeTally(tally)}.`]);
    }
  }
}

function withSetAside(finding: string, counts: readonly string[], tally: Tally): Wording[] {
  const bracketed = (parts: readonly string[]): string => (parts.length > 0 ? ` (${parts.join("; ")})` : "");
  const count = countSetAside(tally) > 0 ? [`${countSetAside(tally)} set aside`] : [];
  const inFull = `Inputs: ${[`${tally.tried} tried`, ...describeSetAside(tally)].join("; ")}.`;
  return [
    [finding + bracketed([...counts, ...describeSetAside(tally)])],
    [finding + bracketed([...counts, ...count]), inFull],
    [finding, inFull],
  ];
}

/** An input is never abridged, since it is meant to be given to `--input`. */
function withInput(input: Input, finding: (shown: string) => string): Wording[] {
  if (input.length === 0) return [[finding("the empty input")]];
  const values = `"${input.map(formatExact).join(" ")}"`;
  return [[finding(`the input ${values}`)], [finding("the input below"), `The input is ${values}.`]];
}

function shortfall(reason: "too-few" | "deadline", tally: Tally, both: string): string {
  if (reason === "deadline") return `time ran out while comparing ${both}`;
  if (tally.ranOutOfInput > 0 && tally.ranOutOfInput === tally.tried) return `${both} ran out of input on every run`;
  if (2 * tally.setAside.rounded > tally.tried) return `too many runs of ${both} rounded`;
  return `too few runs of ${both} could be compared`;
}

/** One phrase, or none if nothing was set aside. */
function describeSetAside(tally: Tally): string[] {
  const reasons = SET_ASIDE.filter((why) => tally.setAside[why] > 0);
  const causes = reasons.map((why) => (reasons.length === 1 ? WHY[why] : `${tally.setAside[why]} ${WHY[why]}`));
  return reasons.length > 0 ? [`${countSetAside(tally)} set aside: ${causes.join(", ")}`] : [];
}

export function describeTally(tally: Tally): string {
  const short = tally.ranOutOfInput > 0 ? [`${tally.ranOutOfInput} too short to give a result`] : [];
  return [`${tally.tried} tried`, ...short, ...describeSetAside(tally)].join("; ");
}

/** A difference rests on nothing but its input. */
function conditionsOf(verdict: Verdict): readonly string[] {
  if (verdict.verdict === "different") return [];
  if (verdict.verdict !== "proved") {
    const shape = verdict.given === undefined ? [] : [describeShape(verdict.given)];
    const count = "example" in verdict ? 0 : verdict.tally.ranOutOfInput;
    const short = count > 0 ? [`Too short to give a result: ${counted(count, "input")}.`] : [];
    return [`The inputs are ${describeRange(verdict.range)}.`, ...shape, ...short];
  }
  const { tried, setAside } = verdict.tally;
  const rounding = setAside.rounded > 0 ? [`Of ${counted(tried, "input")} tried, ${setAside.rounded} rounded.`] : [];
  return [...verdict.proof.conditions, ...rounding];
}

export const describeShape = (text: string): string => `They have the shape "${text}".`;

function evidenceOf(verdict: Verdict, names: Pair<string>): string[] {
  if ("proof" in verdict) return verdict.proof.invariants ? describeInvariants(verdict.proof, names) : [];
  if ("example" in verdict) return describeExample(verdict.example, names);
  if (verdict.verdict !== "different") return [];
  const { counterexample, divergence } = verdict;
  return [...describeExample(counterexample, names), describeDivergence(counterexample, divergence, names)];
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
      : `  In ${names[side]}:`,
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
