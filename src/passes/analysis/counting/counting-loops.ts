/**
 * Finds closed forms for loops that count. A loop with tests and subtractions that stop at 0 has too many paths to
 * list, so each form is derived along the path of one sample state, and its guards say for which others it holds.
 */
import type { Program } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import type { Cycles } from "../cycles.js";
import { applies, countRounds, type Effect, type Passage, type Repetition, type Sample } from "./closed-form.js";
import { Path } from "./path.js";
import { giveUp, NoClosedForm } from "./polynomial.js";
import { repetitionOf } from "./recurrence.js";

const MOST_BLOCKS = 500;
/** How many rounds, or runs of equal rounds, may make up one period of a loop, and how many the whole of it. */
const LONGEST_PERIOD = 4;
const MOST_PHASES = 8;
const MOST_FORMS = 12;
const MOST_WORK = 20_000;
/** A term with quotients holds further terms, and its key shows about how many. */
const KEY_LENGTH_A_TERM = 16;

export interface LoopForms {
  readonly repetitions: readonly Repetition[];
  readonly passages: readonly Passage[];
}

interface Loop extends LoopForms {
  readonly head: number;
  readonly body: ReadonlySet<number> | undefined;
  readonly repetitions: Repetition[];
  readonly passages: Passage[];
}

/** It remembers what it has found, since the form of an outer loop is built from those of its inner loops. */
export class CountingLoops {
  private readonly loops = new Map<number, Loop>();
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly cycles: Cycles,
  ) {}

  /** What is known so far about the loop with this head. */
  formsOf(head: number): LoopForms {
    return this.loopAt(head);
  }

  /** Looks for forms that apply to a state at this head. `work` is about the number of terms that it took. */
  study(head: number, sample: Sample): { readonly found: boolean; readonly work: number } {
    const loop = this.loopAt(head);
    this.work = 0;
    const repetition = attempt(() => this.repetition(loop, sample, LONGEST_PERIOD));
    const passage = loop.repetitions.length > 0 ? attempt(() => this.passage(loop, sample)) : undefined;
    return { found: (passage ?? repetition) !== undefined, work: this.work };
  }

  private loopAt(head: number): Loop {
    let loop = this.loops.get(head);
    if (!loop) {
      loop = { head, body: this.cycles.bodyOf(head, MOST_BLOCKS), repetitions: [], passages: [] };
      this.loops.set(head, loop);
    }
    return loop;
  }

  private repetition(loop: Loop, sample: Sample, longestPeriod: number): Repetition {
    const known = loop.repetitions.find((repetition) => applies(repetition, sample));
    if (known) return known;
    const path = new Path(this.program, sample);
    for (let period = 1; period <= longestPeriod; period++) {
      const part = period > 1 ? attempt(() => this.repetition(loop, path.sample, 1)) : undefined;
      if (part) path.repeat(this.charged(part));
      else if (this.goRound(loop, path) !== loop.head) break;
      const round = this.charged(path.effect());
      const found = attempt(() => repetitionOf(round, sample, this.program.domain === "natural"));
      if (found && countRounds(found, sample) !== 1n) return remember(loop.repetitions, found);
      if (path.dividesChanging()) break;
    }
    return giveUp();
  }

  private passage(loop: Loop, sample: Sample): Passage {
    const known = loop.passages.find((passage) => applies(passage, sample));
    if (known) return known;
    const path = new Path(this.program, sample);
    for (let phase = 0; phase < MOST_PHASES; phase++) {
      // A first round often differs from the rest, so longer periods are tried only after it.
      const repetition = attempt(() => this.repetition(loop, path.sample, phase === 0 ? 1 : LONGEST_PERIOD));
      if (repetition) path.repeat(this.charged(repetition));
      else if (phase >= LONGEST_PERIOD && loop.repetitions.length === 0) break;
      const exit = repetition ? loop.head : this.goRound(loop, path);
      if (exit !== loop.head) return remember(loop.passages, { ...path.effect(), exit });
    }
    return giveUp();
  }

  /** Extends a path from the head until it is there again or has left the loop, and gives the block. */
  private goRound({ head, body = giveUp() }: Loop, path: Path): number {
    let block = head;
    do {
      if (block !== head && this.cycles.isHead(block)) {
        const passage = this.passage(this.loopAt(block), path.sample);
        path.append(this.charged(passage));
        block = passage.exit;
      } else {
        const code = at(this.program.blocks, block);
        this.charge(code.statements.length + 1);
        block = path.follow(code);
      }
    } while (block !== head && body.has(block));
    return block;
  }

  private charged<Form extends Effect>(form: Form): Form {
    for (const formula of [form.steps, ...form.guards, ...form.values.values()]) {
      for (const key of formula.keys()) this.charge(1 + Math.floor(key.length / KEY_LENGTH_A_TERM));
    }
    return form;
  }

  private charge(work: number): void {
    this.work += work;
    if (this.work > MOST_WORK) giveUp();
  }
}

function attempt<Form>(derive: () => Form): Form | undefined {
  try {
    return derive();
  } catch (thrown) {
    if (thrown instanceof NoClosedForm) return undefined;
    throw thrown;
  }
}

function remember<Form>(forms: Form[], form: Form): Form {
  if (forms.push(form) > MOST_FORMS) forms.shift();
  return form;
}
