/** Grades one submission: reads it, holds it to the rules, runs the cases, and compares it with the model. */
import type { Source } from "../../machines/dialect.js";
import { memoise } from "../../model/memoise.js";
import { formatExact, formatValue } from "../../model/number.js";
import { describeRange } from "../../model/range.js";
import { doubtAboutInputs } from "../../passes/analysis/input-registers.js";
import { acceptedRange } from "../../syntax/header/loaded.js";
import { counted } from "../../syntax/phrases.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Prover } from "../prove/question.js";
import { settle } from "../prove/settle.js";
import { Recent } from "../test/recent.js";
import type { Example, Finding, Verdict } from "../test/verdict.js";
import { verify, type VerifyOptions } from "../test/verify.js";
import { MOST_CASES_PASSED_ON, programsToCompare, unfitExample } from "./agreement.js";
import type { Assignment } from "./assignment.js";
import { decideCases, PATIENCE, runCases, type CaseResult } from "./cases.js";
import { fingerprintOf } from "./fingerprint.js";
import { listingOf, type Grade, type Mark } from "./mark.js";
import { bySize, doubtfulRun, plainMistake, tooSlow, unfitInput, wrongRun, type Mistake } from "./mistake.js";
import { outputRegisters } from "./registers.js";
import { brokenRule } from "./rules.js";
import { readSubmission, type Submission } from "./submission.js";

/** What running a program has shown. */
interface Runs {
  readonly results: readonly CaseResult[];
  /** A valid input that its machine cannot hold. */
  readonly unfit?: Example;
  readonly comparison?: Comparison;
  /** Why there is no comparison, although there is a model. */
  readonly mismatch?: string;
}

/** A submission that keeps the rules. */
interface Examination extends Runs {
  readonly file: string;
  readonly source: Source;
  readonly lines: readonly string[];
  readonly warnings: readonly string[];
}

interface Comparison {
  readonly options: VerifyOptions;
  readonly verdict: Verdict;
}

const MOST_PROGRAMS_REMEMBERED = 256;
const recentRuns = memoise<Assignment, Recent<Runs>>(() => new Recent(MOST_PROGRAMS_REMEMBERED));

const POINTS_FOR_AGREEING = 1;

/** On longer inputs a right program, or the model, may merely have run out of room. */
const LONG_INPUT = 16;

/** Whatever is wrong with the submission is in the result. */
export function gradeSubmission(assignment: Assignment, submission: Submission): Mark {
  const examined = examine(assignment, submission);
  return "grade" in examined ? examined : markOf(assignment, examined);
}

/** Grades, and then tries to prove agreement with the model. Rejects with a `SolverError` if the solver breaks. */
export async function proveSubmission(
  assignment: Assignment,
  submission: Submission,
  prover: Prover,
  timeout?: number,
): Promise<Mark> {
  const examined = examine(assignment, submission);
  if ("grade" in examined) return withProved(examined, false);
  const { source, comparison, unfit, results } = examined;
  if (!assignment.model || !comparison || unfit || results.some(({ outcome }) => outcome === "wrong"))
    return withProved(markOf(assignment, examined), false);
  const programs = programsToCompare(assignment, assignment.model, source);
  const verdict = await settle(programs, comparison.verdict, { ...comparison.options, timeout }, prover);
  return withProved(
    markOf(assignment, { ...examined, comparison: { ...comparison, verdict } }),
    verdict.verdict === "proved",
  );
}

export const withProved = (mark: Mark, proved: boolean): Mark => ({ ...mark, grade: { ...mark.grade, proved } });

/** The row of a file that could not even be fetched. */
export const unreadMark = (assignment: Assignment, file: string, reason: string): Mark =>
  markWith(assignment, { file, lines: [], warnings: [] }, "error", 0, plainMistake(reason));

/** Gives the mark at once where there is nothing to run. */
function examine(assignment: Assignment, submission: Submission): Examination | Mark {
  const reading = { file: submission.file, ...readSubmission(assignment, submission) };
  if ("error" in reading) return markWith(assignment, reading, "error", 0, reading.error);
  const { source } = reading;
  const warnings = [...reading.warnings];
  const broken = brokenRule(assignment, source, warnings);
  if (broken) return markWith(assignment, { ...reading, warnings }, "failed", 0, broken);

  const fingerprint = fingerprintOf(source);
  const run = (): Runs => runProgram(assignment, source);
  return {
    ...reading,
    warnings,
    ...(fingerprint === undefined ? run() : recentRuns(assignment).get(fingerprint, run)),
  };
}

function runProgram(assignment: Assignment, source: Source): Runs {
  const { task, model, given, cases } = assignment;
  const mostSteps = task.mostSteps === undefined ? undefined : BigInt(task.mostSteps);
  const results = runCases(source, cases, mostSteps, model ? PATIENCE.little : PATIENCE.full);
  const unfitCases = results.filter(({ outcome }) => outcome === "unfit");
  const [unfit] = [...unfitCases, unfitExample(assignment, source) ?? []].flat().sort(bySize);
  if (!model) return { results, unfit };

  // A wrong case goes first, so that the comparison shrinks it.
  const withOutcome = (wanted: string): CaseResult[] =>
    results.filter(({ outcome }) => outcome === wanted).sort(bySize);
  const passedOn = [...withOutcome("wrong"), ...withOutcome("right")].slice(0, MOST_CASES_PASSED_ON);
  const programs = programsToCompare(assignment, model, source);
  const options = { given, cases: passedOn.map(({ input }) => input) };
  try {
    const verdict = verify(programs.a, programs.b, options);
    // Long tries are dear, and wasted on a program that has not ended on a small input either.
    const isWorthWaiting = !("example" in verdict) && results.some(({ outcome }) => outcome === "stalled");
    const patience = verdict.verdict === "different" ? PATIENCE.some : PATIENCE.full;
    const final = isWorthWaiting ? runCases(source, cases, mostSteps, patience) : results;
    return { results: final, unfit, comparison: { options, verdict } };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const mismatch = error.message.replace(/he second program/, "he program").replace(/\bthe first\b/, "the model");
    return { results, unfit, mismatch };
  }
}

function markOf(assignment: Assignment, examination: Examination): Mark {
  const { source, results, unfit, comparison, mismatch } = examination;
  const findings = [
    ...(comparison ? [comparison.verdict] : []),
    ...(results.length > 0 ? [decideCases(source, results)] : []),
  ];
  const wrong = smallestWrongRun(findings, examination);
  const [slow] = results.filter(({ outcome }) => outcome === "slow").sort(bySize);
  const fault =
    wrong ?? (slow ? tooSlow(slow, assignment.task.mostSteps ?? "") : mismatch ? plainMistake(mismatch) : undefined);
  const doubt = doubtIn(findings);

  const isSuccess = (finding?: Finding): boolean => finding?.verdict === "tested" || finding?.verdict === "proved";
  const agrees =
    isSuccess(comparison?.verdict) &&
    !wrong &&
    !unfit &&
    results.every(({ outcome, b }) => outcome === "right" || b.status === "halted");
  const earned = results.filter(({ outcome }) => outcome === "right").map(({ points }) => points);
  const points = sum([...earned, agrees ? POINTS_FOR_AGREEING : 0]);
  const shown = { ...examination, warnings: [...examination.warnings, ...adviceOn(assignment, examination, fault)] };
  if (fault) return markWith(assignment, shown, "failed", points, fault);
  if (doubt) return markWith(assignment, shown, "inconclusive", points, doubt);
  return markWith(assignment, shown, "passed", points, praise(examination));
}

function smallestWrongRun(findings: readonly Finding[], { source, unfit }: Examination): Mistake | undefined {
  const differences = findings.flatMap((finding) => (finding.verdict === "different" ? [finding] : []));
  const [smallest] = differences.sort((first, second) => bySize(first.counterexample, second.counterexample));
  if (smallest && (!unfit || bySize(smallest.counterexample, unfit) <= 0))
    return wrongRun(smallest.counterexample, smallest.divergence.lines.b, outputRegisters(source));
  return unfit && unfitInput(unfit, source.dialect.name, describeRange(acceptedRange(source)));
}

function doubtIn(findings: readonly Finding[]): Mistake | undefined {
  const open = findings.filter((finding) => finding.verdict === "inconclusive");
  const [example] = open.flatMap((finding) => (finding.reason === "one-sided" ? [finding.example] : [])).sort(bySize);
  if (example) return doubtfulRun(example);
  if (open.length === 0) return undefined;
  const isLate = open.some(({ reason }) => reason === "deadline");
  return plainMistake(
    isLate
      ? "Time ran out before the program had been tested."
      : "Too few runs of the program ended with a result that could be compared.",
  );
}

function praise({ results, comparison }: Examination): string {
  const onCases = `is right on ${["the listed case", "both cases"][results.length - 1] ?? `all ${results.length} cases`}`;
  const verdict = comparison?.verdict;
  const onModel =
    verdict?.verdict === "proved"
      ? "is proved to agree with the model"
      : verdict && `agrees with the model on ${counted(verdict.tally.agreed, "input")}`;
  return `The program ${[results.length > 0 && onCases, onModel].filter(Boolean).join(" and ")}.`;
}

/** Where a verdict may come from a gap in the task, or leaves something open, the teacher should know. */
function adviceOn(
  { task, model, given, cases }: Assignment,
  { source, unfit, comparison }: Examination,
  fault?: Mistake,
): string[] {
  const advice: string[] = [];
  const example = fault?.example;
  const exclude = 'If that is no valid input, rule it out with "given".';
  if (example && example.a.status !== "halted")
    advice.push(`The model itself gives no result on this input. ${exclude}`);
  else if (example && example === unfit && !given) advice.push(`The model takes negative numbers. ${exclude}`);
  else if (example && example.input.length > LONG_INPUT && !cases.some(({ input }) => input === example.input))
    advice.push(`The shortest input that was found to go wrong has ${example.input.length} values. ${exclude}`);
  const io = source.program.interface;
  if (example && io.kind === "registers" && io.all && !(task.settings?.inputs && task.settings.outputs)) {
    advice.push(
      `In ${source.dialect.name} every register is an input and an output, unless the task's "set" names them.`,
    );
  }
  if (model && !given && cases.length === 0 && doubtAboutInputs(model.program) !== undefined) {
    advice.push('The number of inputs is a guess from the model. State it in "given".');
  }
  const verdict = comparison?.verdict;
  if (!verdict || fault) return advice;
  const { rounded } = verdict.tally.setAside;
  if (rounded > 0)
    advice.push(
      `Of ${verdict.tally.tried} inputs, ${rounded} ${rounded === 1 ? "was" : "were"} set aside because a run rounded.`,
    );
  if (verdict.unproved !== undefined) advice.push(`It is not proved, because ${verdict.unproved}.`);
  return advice;
}

/** Points have at most six decimals, so this undoes what floats do to 0.1 + 0.2. */
const sum = (points: readonly number[]): number => Number(points.reduce((total, each) => total + each, 0).toFixed(6));

type Read = Pick<Examination, "file" | "lines" | "warnings"> & { readonly source?: Source };

function markWith(
  { task, model }: Assignment,
  read: Read,
  verdict: Grade["verdict"],
  points: number,
  why: Mistake | string,
): Mark {
  const { file, source, lines, warnings } = read;
  const { sentence, kind, line, example }: Partial<Mistake> & { sentence: string } =
    typeof why === "string" ? { sentence: why } : why;
  const grade: Grade = {
    file,
    verdict,
    points,
    outOf: sum([...task.cases.map((each) => each.points), model ? POINTS_FOR_AGREEING : 0]),
    reason: sentence,
    ...(line !== undefined && { line }),
    ...(example && { counterexample: spellExample(example) }),
    ...(source && { dialect: source.dialect.name }),
    ...(warnings.length > 0 && { warnings }),
  };
  return { grade, mistake: kind, listing: listingOf(lines, line) };
}

/** A run that writes without end is cut to this many values beyond those expected. */
const MOST_SURPLUS = 100;

const spellExample = ({ input, a, b }: Example): Grade["counterexample"] => ({
  input: input.map(formatExact),
  expected: a.outputs.map(formatValue),
  got: b.outputs.slice(0, a.outputs.length + MOST_SURPLUS).map(formatValue),
});
