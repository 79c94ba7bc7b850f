/** Whether two runs on one input agree. This file is the definition of "the same behaviour". */
import { sameValue, type Value } from "../../model/number.js";
import type { Observation } from "./observe.js";
import { both, type Behaviour, type Pair, type SetAside, type Side } from "./verdict.js";

export type Judgement = "agree" | "differ" | Exclude<SetAside, "unfit">;

export const hasEnded = ({ status }: Behaviour): boolean => status === "halted" || status === "failed";
export const isCutOff = ({ status }: Behaviour): boolean => status === "limit";
export const lacksInput = (run: Behaviour): boolean => run.status === "failed" && run.error === "end-of-input";

/** Rounding excuses only what it causes: a fault that shows in exact arithmetic too is a fault. */
export function judge(runs: Pair<Observation>): Judgement {
  const asRun = compare(runs);
  if (!runs.a.rounded && !runs.b.rounded) return asRun;
  if (asRun === "agree" || asRun === "withheld") return "rounded";
  const exact = both((side) => runs[side].exactly?.() ?? runs[side]);
  const exactly = compare(exact);
  if (asRun === "differ" && exactly === "differ") return "differ";
  const stalls = (side: Side): boolean => !hasEnded(runs[side].behaviour) && !hasEnded(exact[side].behaviour);
  const ends = (side: Side): boolean => hasEnded(runs[side].behaviour) && hasEnded(exact[side].behaviour);
  return (stalls("a") && ends("b")) || (stalls("b") && ends("a")) ? "limit" : "rounded";
}

function compare({ a, b }: Pair<Observation>): Judgement {
  if (firstDisagreement(a.behaviour, b.behaviour) !== undefined) return "differ";
  if (writesMore(a, b) || writesMore(b, a)) return "differ";
  if (isCutOff(a.behaviour) || isCutOff(b.behaviour)) return "limit";
  if (a.behaviour.status !== b.behaviour.status) return "differ";
  return outputCount(a.behaviour) === outputCount(b.behaviour) ? "agree" : "withheld";
}

/** The index of the first output that both runs have, and that is not the same in both. */
export function firstDisagreement(a: Behaviour, b: Behaviour): number | undefined {
  // Two periodic sequences that agree for the sum of their periods agree for ever (Fine and Wilf).
  const enough = Math.max(a.outputs.length, b.outputs.length) + periodOf(a) + periodOf(b);
  for (let index = 0; index < enough; index++) {
    const left = outputAt(a, index);
    const right = outputAt(b, index);
    if (left === undefined || right === undefined) break;
    if (!sameValue(left, right)) return index;
  }
  return undefined;
}

/** Whether one run has already written more than the other ever will. */
function writesMore(one: Observation, other: Observation): boolean {
  const complete = hasEnded(other.behaviour) || (other.behaviour.status === "endless" && !other.withholds);
  return complete && outputCount(one.behaviour) > outputCount(other.behaviour);
}

const periodOf = (run: Behaviour): number => (run.status === "endless" ? run.period : 0);
const outputCount = (run: Behaviour): number => (periodOf(run) > 0 ? Infinity : run.outputs.length);

export function outputAt(run: Behaviour, index: number): Value | undefined {
  const { length } = run.outputs;
  const period = periodOf(run);
  return run.outputs[index < length || period === 0 ? index : length - period + ((index - length) % period)];
}
