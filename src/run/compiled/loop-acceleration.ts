/** Takes a run through a counting loop at once, by the closed forms that the analysis finds as the run needs them. */
import { countRounds, wholeValues } from "../../passes/analysis/counting/closed-form.js";
import type { Effect, Passage, Repetition, Sample } from "../../passes/analysis/counting/closed-form.js";
import type { CountingLoops } from "../../passes/analysis/counting/counting-loops.js";
import { evaluate, fixed, minus } from "../../passes/analysis/counting/polynomial.js";
import { firstNegative, isLinear, shifted } from "../../passes/analysis/counting/rounds.js";
import { bitLength } from "../../model/number.js";
import { wordsOf } from "../size.js";
import { formula, guard, type Formula } from "./formulas.js";
import type { Layout, Store } from "./store.js";

export interface Advance {
  readonly steps: bigint;
  readonly block: number;
}

/** How often a loop goes round before it is first studied. */
const FIRST_THRESHOLD = 16;
/** A study costs as much as thousands of rounds. It may fail by bad luck, so the first few follow each other closely. */
const LARGEST_GROWTH = 16;
/** For each bit of a number of rounds that has to be searched for. */
const SEARCH_EFFORT = 4;

/** One loop, for all runs of its program. */
export class LoopAccelerator {
  private passages: Shortcut<Passage>[] = [];
  private repetitions: Shortcut<Repetition>[] = [];
  private threshold = FIRST_THRESHOLD;
  private growth = 2;
  private roundsSeen = 0;

  constructor(
    private readonly head: number,
    private readonly loops: CountingLoops,
    private readonly layout: Layout,
  ) {}

  /** Counts rounds that were made one by one. */
  addRounds(rounds: number): void {
    this.roundsSeen += rounds;
  }

  /** Goes as far from the head as `allowed` steps and the known forms permit. */
  accelerate(store: Store, allowed: bigint | undefined): Advance | "endless" | undefined {
    for (const passage of this.passages) {
      if (!passage.applies(store)) continue;
      const steps = passage.steps();
      if (allowed !== undefined && steps > allowed) break;
      passage.take(store, steps);
      return { steps, block: passage.form.exit };
    }
    if (++this.roundsSeen >= this.threshold) {
      this.study(store);
      return this.accelerate(store, allowed);
    }
    for (const repetition of this.repetitions) {
      if (!repetition.applies(store)) continue;
      const rounds = roundsWithin(repetition.form, this.sampleOf(store), allowed);
      if (rounds === undefined) return "endless";
      const { limits } = repetition.form;
      store.effort -= limits.every(isLinear) ? limits.length : SEARCH_EFFORT * bitLength(rounds);
      if (rounds === 0n) continue;
      const steps = repetition.steps(rounds);
      repetition.take(store, steps);
      return { steps, block: this.head };
    }
    return undefined;
  }

  private study(store: Store): void {
    const { found, work } = this.loops.study(this.head, this.sampleOf(store));
    const { passages, repetitions } = this.loops.formsOf(this.head);
    const prepare = <Form extends Effect>(forms: readonly Form[], known: Shortcut<Form>[]): Shortcut<Form>[] =>
      forms.map((form) => known.find((shortcut) => shortcut.form === form) ?? new Shortcut(form, this.layout));
    this.passages = prepare(passages, this.passages);
    this.repetitions = prepare(repetitions, this.repetitions);
    this.threshold = Math.max(this.growth * this.threshold, found ? 0 : work) + 1;
    this.growth = found ? 1.5 : Math.min(2 * this.growth, LARGEST_GROWTH);
    this.roundsSeen = 0;
    store.effort -= work;
  }

  private sampleOf(store: Store): Sample {
    return (name) => wholeValue(store, this.layout.slotOf(name));
  }
}

/** A loop that never ends is accelerated only toward a step limit. Without one it is left to run out of time. */
function roundsWithin(form: Repetition, sample: Sample, allowed: bigint | undefined): bigint | undefined {
  const rounds = countRounds(form, sample);
  if (allowed === undefined || form.steps.size === 0) return rounds;
  if (rounds !== undefined && evaluate(form.steps, wholeValues(sample), rounds) <= allowed) return rounds;
  return firstNegative(minus(fixed(allowed), shifted(form.steps, 1n)), wholeValues(sample), rounds);
}

function wholeValue(store: Store, slot: number): bigint | undefined {
  const value = store.variables[slot];
  if (typeof value === "bigint") return value;
  if (value === undefined) return store.quiet ? 0n : undefined;
  return typeof value === "number" && Number.isInteger(value) && !Object.is(value, -0) ? BigInt(value) : undefined;
}

/** A closed form, made quick to try. `steps` and `take` work on the values that `applies` has just gathered. */
class Shortcut<Form extends Effect> {
  private readonly values: bigint[] = [];
  private readonly reads: readonly number[];
  private readonly guards: readonly Formula<boolean>[];
  private readonly changes: readonly { readonly slot: number; readonly value: Formula }[];
  private readonly stepCount: Formula;

  constructor(
    readonly form: Form,
    layout: Layout,
  ) {
    const { reads, guards, values, steps } = form;
    this.reads = reads.map((name) => layout.slotOf(name));
    this.guards = guards.map((polynomial) => guard(polynomial, reads));
    this.changes = Array.from(values, ([name, value]) => ({ slot: layout.slotOf(name), value: formula(value, reads) }));
    this.stepCount = formula(steps, reads);
  }

  applies(store: Store): boolean {
    let index = 0;
    for (const slot of this.reads) {
      const value = wholeValue(store, slot);
      if (value === undefined) return false;
      this.values[index++] = value;
    }
    for (const holds of this.guards) if (!holds(this.values)) return false;
    return true;
  }

  steps(rounds = 0n): bigint {
    this.values[this.reads.length] = rounds;
    return this.stepCount(this.values);
  }

  take(store: Store, steps: bigint): void {
    store.last = this.form.last ?? store.last;
    store.effort--;
    store.spendOn(wordsOf(steps));
    for (const { slot, value } of this.changes) store.variables[slot] = store.admit(value(this.values));
  }
}
