/** Runs programs on a task's listed cases. */
import { fitsFloat, formatValue, parseExact, sameValue, type Exact, type Value } from "../../model/number.js";
import { describeRange } from "../../model/range.js";
import { accepts } from "../../run/input.js";
import { withRoomFor } from "../../run/open-inputs.js";
import { acceptedRange, type Loaded } from "../../syntax/header/loaded.js";
import { quote } from "../../syntax/printable.js";
import { checkCase } from "../given/membership.js";
import type { Shape } from "../given/shape.js";
import { decide } from "../test/decide.js";
import { findDivergence } from "../test/divergence.js";
import { PLANS } from "../test/effort.js";
import { isCutOff } from "../test/judge.js";
import type { Observation } from "../test/observe.js";
import { subjectOf } from "../test/subject.js";
import type { Behaviour, Example, Finding, Input } from "../test/verdict.js";
import { bySize, describeInput, describeRun, describeValues } from "./mistake.js";
import { refuse } from "./task/mistakes.js";
import type { Case } from "./task/task.js";

export interface SolvedCase {
  readonly listed: Case;
  readonly input: Input;
  readonly expected: readonly Value[];
  /** What the model needed, if there is one. */
  readonly effort?: number;
}

/**
 * `unfit`: the machine cannot hold the input. `slow`: the run broke the limit on steps. `stalled`: it was cut off.
 * `rounded`: only rounding made it wrong.
 */
export type CaseOutcome = "right" | "wrong" | "unfit" | "slow" | "stalled" | "rounded";

export interface CaseResult extends Example {
  readonly outcome: CaseOutcome;
  readonly points: number;
}

/** The teacher chose the cases, so a run that is expected to be long may take this much. */
const MOST_EFFORT = 2 ** 27;
/** With the least patience, a submission may be this many times slower than the model. */
const SLOWDOWN = 16;

/** Checks a case against the shape and the model, which also gives its output where the task does not. */
export function solveCase(
  listed: Case,
  model: Loaded | undefined,
  given: Shape | undefined,
  warnings: string[],
): SolvedCase {
  const { place } = listed;
  const valuesOf = (texts: readonly string[]): Exact[] =>
    texts.map((text) => parseExact(text) ?? refuse(place, `${quote(text)} is not a number.`));
  const input = valuesOf(listed.input);
  const stated = listed.output && valuesOf(listed.output);
  if (given) checkCase(given, input, place);
  if (!model)
    return {
      listed,
      input,
      expected: stated ?? refuse(place, "This case has no output, and there is no model to give it."),
    };

  const on = `On ${describeInput(input)}`;
  if (!canTake(model, input))
    refuse(place, `The model takes only ${describeRange(acceptedRange(model))}, so not ${describeInput(input)}.`);
  const { behaviour, rounded, effort } = run(model, input, MOST_EFFORT);
  if (behaviour.status !== "halted") refuse(place, `${on} the model ${describeRun(behaviour, true)}.`);
  if (stated && !printAlike(stated, behaviour.outputs)) {
    refuse(place, `${on} the output should be ${describeValues(stated)}, but the model ${describeRun(behaviour)}.`);
  }
  if (rounded && !stated)
    warnings.push(`${place}: ${on} the model rounds, and its output ${describeValues(behaviour.outputs)} counts.`);
  return { listed, input, expected: stated ?? behaviour.outputs, effort };
}

/** The effort that a run may take: at first, for a program that is wrong elsewhere, and for one that may be right. */
export const PATIENCE = { little: 2 ** 15, some: 2 ** 19, full: PLANS.thorough.patience } as const;

/** Once a run has used up the `patience` in vain, the others get little. A case that takes the model long gets more. */
export function runCases(
  program: Loaded,
  cases: readonly SolvedCase[],
  mostSteps: bigint | undefined,
  patience: number = PATIENCE.full,
): CaseResult[] {
  let hasStalled = false;
  return cases.map(({ listed: { points }, input, expected, effort = 0 }): CaseResult => {
    const a = halting(expected);
    if (!canTake(program, input)) return { outcome: "unfit", input, a, b: halting([]), points };
    const scale = Math.max(1, (SLOWDOWN * effort) / PATIENCE.little);
    const budget = Math.min(Math.ceil(scale * (hasStalled ? PATIENCE.little : patience)), MOST_EFFORT);
    const observation = mostSteps === undefined ? run(program, input, budget) : runWithin(program, input, mostSteps);
    const outcome = outcomeOf(observation, expected, input, mostSteps);
    hasStalled ||= outcome === "stalled";
    return { outcome, input, a, b: observation.behaviour, points };
  });
}

/** What the cases say about the program's results. Being slow is a broken rule, and no part of this. */
export function decideCases(program: Loaded, results: readonly CaseResult[]): Finding {
  const smallest = (...outcomes: CaseOutcome[]): CaseResult | undefined =>
    results.filter(({ outcome }) => outcomes.includes(outcome)).sort(bySize)[0];
  const count = (outcome: CaseOutcome): number => results.filter((result) => result.outcome === outcome).length;
  const wrong = smallest("wrong");

  return decide({
    tally: {
      tried: results.length,
      agreed: count("right"),
      ranOutOfInput: 0,
      setAside: {
        limit: count("stalled") + count("slow"),
        rounded: count("rounded"),
        withheld: 0,
        unfit: count("unfit"),
      },
      steps: { a: 0n, b: 0n, runs: 0 },
    },
    difference: wrong && {
      counterexample: wrong,
      divergence: findDivergence({ b: withRoomFor(program, wrong.input) }, wrong),
    },
    suspect: smallest("stalled", "rounded"),
    witness: smallest("right")?.input,
    ranOutOfTime: false,
    ranOutOfEffort: false,
    agreeExactly: () => false,
  });
}

function outcomeOf(
  observation: Observation,
  expected: readonly Value[],
  input: Input,
  mostSteps?: bigint,
): CaseOutcome {
  const { behaviour, exactly } = observation;
  const isRight = ({ status, outputs }: Behaviour): boolean => status === "halted" && printAlike(expected, outputs);
  const isSlow = mostSteps !== undefined && behaviour.steps > mostSteps;
  if (isRight(behaviour)) return isSlow ? "slow" : "right";
  // Rounding excuses a result, but not an input that is too large for the machine's floats.
  const holdsInput = input.every((value) => typeof value !== "bigint" || fitsFloat(value));
  if (exactly && holdsInput && isRight(exactly().behaviour)) return isSlow ? "slow" : "rounded";
  const isRightSoFar = printAlike(expected.slice(0, behaviour.outputs.length), behaviour.outputs);
  if (isCutOff(behaviour) && isRightSoFar) return isSlow ? "slow" : "stalled";
  return "wrong";
}

/** A teacher who writes 0.1 means the float that prints so too. */
const printAlike = (expected: readonly Value[], got: readonly Value[]): boolean =>
  expected.length === got.length &&
  expected.every((value, index) => {
    const other = got[index] ?? NaN;
    return sameValue(value, other) || formatValue(value) === formatValue(other);
  });

export const halting = (outputs: readonly Value[]): Behaviour => ({
  status: "halted",
  outputs,
  steps: 0n,
  line: undefined,
});

const canTake = (program: Loaded, input: Input): boolean => input.every((value) => accepts(program, value));

export const run = (program: Loaded, input: Input, budget: number): Observation =>
  subjectOf(withRoomFor(program, input)).replay(input, budget);

/** Runs only as long as it takes to see whether the limit on steps is kept. */
function runWithin(program: Loaded, input: Input, mostSteps: bigint): Observation {
  for (let budget = 2 ** 12; ; budget *= 8) {
    const observation = run(program, input, budget);
    if (!isCutOff(observation.behaviour) || observation.behaviour.steps > mostSteps || budget >= MOST_EFFORT)
      return observation;
  }
}
