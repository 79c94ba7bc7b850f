/** Tries inputs on both programs, decides how long each run deserves, and keeps the tally. */
import { contains } from "../../model/range.js";
import { roundBudget, type Plan } from "./effort.js";
import { hasEnded, isCutOff, judge, lacksInput } from "./judge.js";
import type { Observation } from "./observe.js";
import { leastMagnitude, lengthen, magnitudeOf, type Space } from "./space.js";
import { keyOf, type Subject } from "./subject.js";
import {
  SIDES,
  type Behaviour,
  type Example,
  type Input,
  type Pair,
  type SetAside,
  type Side,
  type Tally,
} from "./verdict.js";

/** `aimed` inputs come from the programs' own text, and `given` ones from the caller. A `long` list is never small. */
export type Source = "general" | "aimed" | "given" | "long";

export interface Trial extends Pair<Observation> {
  readonly input: Input;
}

export const exampleOf = ({ input, a, b }: Trial): Example => ({ input, a: a.behaviour, b: b.behaviour });

const opposite = (side: Side): Side => (side === "a" ? "b" : "a");

/** A second try allows this much, and `SLOWDOWN` times the effort of the side that ended. */
const LEAST_RETRY_BUDGET = 200_000;
const SLOWDOWN = 2000;

/** A program that counts needs long to reach a number above this, so being slow on it is no sign of a fault. */
const LARGE_NUMBER = 1000;

/** A side that has already needed this share of a second try is merely slow if it needs more. */
const SLOW_SHARE = 1 / 16;

/** How many values are added to an input that the first program finds too short. */
const EXTENSION = 24;

/** A first try at a longer tape than this is long enough to work through it. */
const LONGEST_USUAL_TAPE = 48;
const STEPS_PER_VALUE = 32;

const MOST_LARGE_VALUES = 3;
const MOST_TAPES_WITH_SPARE = 8;
const FEWEST_SHORT_INPUTS = 8;

const ranOutBeforeOutput = (run: Behaviour): boolean => lacksInput(run) && run.outputs.length === 0;

export class Comparison {
  spent = 0;
  /** Tapes offered, whether new or not. */
  offered = 0;
  difference: Trial | undefined;
  /** An input on which one side ends and the other, with no excuse, does not. */
  suspect: Trial | undefined;
  /** All that the second program takes, and too little for the first. */
  overrun: Input | undefined;
  /** An input on which both do the same thing, beyond running out of input. */
  witness: Input | undefined;
  /** Whether any agreement was about an output. */
  sawOutput = false;
  /** The side that runs first, and shows how much of a tape is used. */
  readonly leader: Side;

  private readonly counts = { tried: 0, agreed: 0, ranOutOfInput: 0 };
  private readonly setAside: Record<SetAside, number> = { limit: 0, rounded: 0, withheld: 0, unfit: 0 };
  private steps = { a: 0n, b: 0n, runs: 0 };
  private readonly seen = new Set<string>();
  /** Tapes that both programs left unfinished, so that whatever follows them makes no new input. */
  private readonly closed = new Set<string>();
  /** The efforts of each side's finished runs on small inputs. */
  private readonly costs = { a: { runs: 0, sum: 0, most: 0 }, b: { runs: 0, sum: 0, most: 0 } };
  private longestClosed = 0;
  private small: number;
  /** The largest output on which the programs have agreed for a small input. */
  private largestAgreed = 0;
  private bothStalled = false;
  private tapesWithSpare = 0;

  constructor(
    readonly subjects: Pair<Subject>,
    readonly space: Space,
    readonly plan: Plan,
  ) {
    this.leader = subjects.a.readsAhead && !subjects.b.readsAhead ? "b" : "a";
    this.small = plan.small + Math.min(leastMagnitude(space), LARGE_NUMBER);
  }

  get tally(): Tally {
    return { ...this.counts, setAside: { ...this.setAside }, steps: this.steps };
  }

  get agreed(): number {
    return this.counts.agreed;
  }

  /** Otherwise an input is only as much of a tape as the programs read. */
  private get keepsLength(): boolean {
    return this.space.count !== undefined || this.space.valid !== undefined;
  }

  refuseCase(): void {
    this.counts.tried++;
    this.setAside.unfit++;
  }

  /** Tries as much of a tape as the programs use, unless that has been tried. */
  offer(tape: Input, source: Source): void {
    this.offered++;
    this.spent += this.plan.perInput / 4;
    if (this.isKnown(tape)) return;
    const follower = opposite(this.leader);
    const first = this.firstTry(this.leader, tape);
    // Most long tapes are too short for a program that takes the first value as a count. A sample of those will do.
    const plentyRanOut = this.counts.ranOutOfInput > FEWEST_SHORT_INPUTS + this.counts.agreed / 8;
    if ((source === "general" || source === "long") && plentyRanOut && ranOutBeforeOutput(first.behaviour)) return;
    const whole = this.keepsLength || source === "given" || isCutOff(first.behaviour);
    const input = whole ? tape : tape.slice(0, first.asked);
    const trial = this.seen.has(keyOf(input)) ? undefined : this.complete(input, first, source);
    if (this.difference || input.length === tape.length) return;
    if (trial && trial[follower].asked <= input.length) return;
    // The follower wanted more than the leader, so the rest of the tape may matter after all.
    if (!this.subjects[follower].readsAhead) this.complete(tape, first, source);
    else if (this.tapesWithSpare++ < MOST_TAPES_WITH_SPARE)
      this.complete(tape.slice(0, first.asked + 1), first, source);
    else this.close(keyOf(input));
  }

  firstTry(side: Side, input: Input): Observation {
    const { runs, sum } = this.costs[side];
    const magnitude = magnitudeOf(input);
    const counting = magnitude <= this.plan.countsTo ? 16 * magnitude : 0;
    const listing = input.length > LONGEST_USUAL_TAPE ? STEPS_PER_VALUE * input.length : 0;
    const usual = Math.max(
      this.plan.perRun,
      4 * this.subjects[side].size,
      (4 * sum) / Math.max(runs, 1),
      counting,
      listing,
    );
    const observation = this.subjects[side].run(input, roundBudget(usual));
    this.spent += observation.effort;
    return observation;
  }

  private close(key: string): void {
    this.closed.add(key);
    this.longestClosed = Math.max(this.longestClosed, key.length);
  }

  private isKnown(tape: Input): boolean {
    const key = keyOf(tape);
    if (this.space.valid) return this.seen.has(key);
    if (this.seen.has(key) || this.closed.has("") || this.closed.has(key)) return true;
    for (let end = key.indexOf(" "); end >= 0 && end <= this.longestClosed; end = key.indexOf(" ", end + 1)) {
      if (this.closed.has(key.slice(0, end))) return true;
    }
    return false;
  }

  /** `onTape` is the leader's run on a tape that starts with this input, and that it has read no further. */
  private complete(input: Input, onTape: Observation, source: Source): Trial {
    // Its replay in exact arithmetic might read further.
    const first = onTape.rounded ? this.subjects[this.leader].run(input, onTape.budget) : onTape;
    const follower = opposite(this.leader);
    const second = this.firstTry(follower, input);
    let trial: Trial = this.leader === "a" ? { input, a: first, b: second } : { input, a: second, b: first };
    if (judge(trial) === "limit" && !this.suspect && source !== "long") trial = this.secondTry(trial, source);
    if (this.space.mayOverrun && lacksInput(trial.a.behaviour) && input.length === this.space.count) {
      this.overrun ??= input;
      trial = this.withMoreInput(trial);
    }
    this.record(trial, source);
    return trial;
  }

  /** A difference on an input that is long enough for the first program says more than its running out. */
  private withMoreInput(trial: Trial): Trial {
    for (const filler of [0n, 1n]) {
      const input = lengthen(this.space.range, trial.input, trial.input.length + EXTENSION, filler);
      const longer = { input, a: this.firstTry("a", input), b: this.firstTry("b", input) };
      if (!lacksInput(longer.a.behaviour) && judge(longer) === "differ") return longer;
    }
    return trial;
  }

  /** Outputs before the end of the input count, unless a program was keeping its result for later. */
  private endsTooEarly(trial: Trial): boolean {
    return SIDES.some((side) => {
      const run = trial[side].behaviour;
      return ranOutBeforeOutput(run) || (lacksInput(run) && this.subjects[side].hasFinalOutput);
    });
  }

  private secondTry(trial: Trial, source: Source): Trial {
    const small = source === "given" || magnitudeOf(trial.input) <= this.small;
    const side = isCutOff(trial.a.behaviour) || hasEnded(trial.b.behaviour) ? "a" : "b";
    const other = trial[opposite(side)];
    if (!hasEnded(other.behaviour)) return small && !this.bothStalled ? this.retryBoth(trial, source) : trial;
    const largeOutput = magnitudeOf(other.behaviour.outputs) > Math.max(LARGE_NUMBER, 2 * this.largestAgreed);
    const excused = source !== "given" && largeOutput && this.counts.agreed > 0;
    // In a range far from 0 every input is large, so any of them may be the one that shows a fault.
    const isSpecial = source === "aimed" || leastMagnitude(this.space) > LARGE_NUMBER;
    const worthIt = (small && !excused) || (isSpecial && this.endsOnNeighbour(trial.input, side));
    if (!worthIt) return trial;

    const wanted = LEAST_RETRY_BUDGET + SLOWDOWN * other.effort + 100 * this.subjects[side].size;
    const budget = Math.min(roundBudget(wanted), this.plan.patience);
    const retried = this.retry(trial, side, budget);
    if (judge(retried) !== "limit") return retried;
    if (source === "given" || this.costs[side].most < budget * SLOW_SHARE) this.suspect = retried;
    else this.small = Math.min(this.small, magnitudeOf(trial.input)) / 2;
    return retried;
  }

  /** Neither has ended, but they may simply have much to do. Such runs are retried until one retry is in vain. */
  private retryBoth(trial: Trial, source: Source): Trial {
    const budget = source === "given" ? this.plan.patience : roundBudget(this.plan.total);
    let retried = trial;
    for (const side of SIDES.filter((each) => isCutOff(trial[each].behaviour))) {
      retried = this.retry(retried, side, budget);
      if (judge(retried) !== "limit" || hasEnded(retried[side].behaviour)) {
        return judge(retried) === "limit" ? this.secondTry(retried, source) : retried;
      }
    }
    this.bothStalled = true;
    return retried;
  }

  /** A second try that fails is not charged, so that the search for a plain difference can go on. */
  private retry(trial: Trial, side: Side, budget: number): Trial {
    const observation = this.subjects[side].run(trial.input, budget);
    if (!isCutOff(observation.behaviour)) this.spent += observation.effort;
    return { ...trial, [side]: observation };
  }

  /**
   * Whether the side ends at once when a large value is changed by 1. Then its size is not the cause. Among several, every
   * such change must do, since subtracting to find a common divisor is quick on a few pairs.
   */
  private endsOnNeighbour(input: Input, side: Side): boolean {
    const large = [...input.entries()].filter(([, value]) => magnitudeOf([value]) > this.small);
    if (large.length > MOST_LARGE_VALUES) return false;
    const neighbours = large.flatMap(([index, value]) =>
      (typeof value === "bigint" ? [value - 1n, value + 1n] : [])
        .filter((near) => contains(this.space.range, near))
        .map((near) => input.with(index, near)),
    );
    const ends = (near: Input): boolean => hasEnded(this.firstTry(side, near).behaviour);
    return large.length > 1 && neighbours.length > 0 ? neighbours.every(ends) : neighbours.some(ends);
  }

  private record(trial: Trial, source: Source): void {
    const judgement = judge(trial);
    const asked = this.keepsLength ? Infinity : Math.max(trial.a.asked, trial.b.asked);
    const whole = keyOf(trial.input);
    const used = asked < trial.input.length ? keyOf(trial.input.slice(0, asked)) : whole;
    const repeated = this.seen.has(used) && judgement !== "differ";
    this.seen.add(whole).add(used);
    if (asked <= trial.input.length) this.close(used);
    if (repeated) return;

    this.spent += this.plan.perInput * (3 / 4);
    this.counts.tried++;
    if (judgement === "differ") this.difference = trial;
    else if (judgement !== "agree") this.setAside[judgement]++;
    else {
      this.counts.agreed++;
      if (this.endsTooEarly(trial)) this.counts.ranOutOfInput++;
    }
    // Runs that write for ever are always cut off, but what they wrote until then has been compared.
    const bothWrote = SIDES.every((side) => trial[side].behaviour.outputs.length > 0 && !trial[side].rounded);
    if ((judgement === "agree" || (judgement === "limit" && bothWrote)) && !this.endsTooEarly(trial)) {
      this.witness ??= trial.input;
      this.sawOutput ||= bothWrote;
    }
    if (this.suspect === trial) this.suspect = { ...trial, input: trial.input.slice(0, asked) };
    if (source === "long" || magnitudeOf(trial.input) > this.small) return;
    for (const side of SIDES) this.learnCost(side, trial[side]);
    if (judgement !== "agree") return;
    const { a, b } = exampleOf(trial);
    this.largestAgreed = Math.max(this.largestAgreed, magnitudeOf(a.outputs));
    if (!hasEnded(a) || this.endsTooEarly(trial)) return;
    this.steps = { a: this.steps.a + a.steps, b: this.steps.b + b.steps, runs: this.steps.runs + 1 };
  }

  private learnCost(side: Side, { behaviour, effort }: Observation): void {
    if (!hasEnded(behaviour)) return;
    const { runs, sum, most } = this.costs[side];
    this.costs[side] = { runs: runs + 1, sum: sum + effort, most: Math.max(most, effort) };
  }
}
