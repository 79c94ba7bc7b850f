/** Puts summaries in the place of loops, from the inside out. This folder only guesses: `system/summary.ts` decides. */
import type { Block } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Valuation } from "../logic/evaluate.js";
import type { Oracle } from "../logic/oracle.js";
import type { Ground } from "../system/input.js";
import { exitsOf, innermostCycles, loopOf, type Cycle, type Loop, type Shortened } from "../system/loops.js";
import { withSummary, type Summary } from "../system/summary.js";
import { countingSummaries } from "./counting.js";
import { fittedSummaries } from "./fitted.js";
import { visitsOf } from "./visits.js";

export interface Setting {
  readonly ground: Ground;
  readonly inputs: readonly (readonly bigint[])[];
  readonly oracle: Oracle;
}

/** The charges for guessing, in the solver's units. */
const WORK = { runs: 100_000, fit: 50_000 };

export class Summariser {
  /** What has been tried in vain. */
  private readonly failed = new Set<string>();

  constructor(
    private readonly loaded: Loaded,
    private readonly setting: Setting,
  ) {}

  /** Summarises the loops whose formulas show what they compute. */
  countingLoops(start: Shortened): Shortened {
    return this.insideOut(start, () => (shortened, cycle) => this.byCounting(shortened, cycle));
  }

  /**
   * Also summarises those that have to be run first. If some blocks are `spared`, the loops through them are left, and
   * so are those that no run reaches: it is cheaper to show that none does.
   */
  allLoops(start: Shortened, spared?: ReadonlySet<number>): Shortened {
    return this.insideOut(start, (level) => {
      let visits: ReadonlyMap<number, Valuation[]> | undefined;
      const seenAt = (head: number): Valuation[] => {
        if (!visits) this.setting.oracle.budget.spend(WORK.runs);
        visits ??= visitsOf(this.loaded, level, this.setting.ground, this.setting.inputs);
        return visits.get(head) ?? [];
      };
      return (shortened, cycle) =>
        spared && ([...cycle.body].some((block) => spared.has(block)) || seenAt(cycle.head).length === 0)
          ? undefined
          : (this.byCounting(shortened, cycle) ?? this.byFitting(shortened, cycle, seenAt));
    });
  }

  private insideOut(
    start: Shortened,
    methodFor: (level: Shortened) => (shortened: Shortened, cycle: Cycle) => Shortened | undefined,
  ): Shortened {
    let shortened = start;
    for (let level; level !== shortened;) {
      level = shortened;
      const summarise = methodFor(level);
      const done = new Set<number>();
      for (const cycle of innermostCycles(level.skeleton)) {
        const shorter = done.has(cycle.head) ? undefined : summarise(shortened, cycle);
        if (shorter) done.add(cycle.head);
        shortened = shorter ?? shortened;
      }
    }
    return shortened;
  }

  private byCounting(shortened: Shortened, cycle: Cycle): Shortened | undefined {
    return this.firstShown(shortened, cycle, "counting", [undefined], (loop) =>
      countingSummaries(loop, this.isNatural),
    );
  }

  private byFitting(shortened: Shortened, cycle: Cycle, seenAt: (head: number) => Valuation[]): Shortened | undefined {
    const exits = exitsOf(shortened.skeleton, cycle).filter((block) => block < this.loaded.program.blocks.length);
    // The copies of a shared routine learn from each other's callers, of which some give it only a few numbers.
    const testAt = (block: Block): unknown => (block.terminator.kind === "branch" ? block.terminator.condition : block);
    const { blocks } = this.loaded.program;
    const copies = [...blocks.keys()].filter((index) => testAt(at(blocks, index)) === testAt(at(blocks, cycle.head)));
    return this.firstShown(shortened, cycle, "fitting", [...exits, undefined], (loop) => {
      this.setting.oracle.budget.spend(WORK.fit);
      return fittedSummaries(loop, copies.flatMap(seenAt), this.isNatural);
    });
  }

  private firstShown(
    shortened: Shortened,
    cycle: Cycle,
    method: string,
    exits: readonly (number | undefined)[],
    guess: (loop: Loop) => Iterable<Summary>,
  ): Shortened | undefined {
    const key = [method, shortened.shortcuts.get(cycle.head)?.length, ...cycle.body].join();
    for (const exit of this.failed.has(key) ? [] : exits) {
      const loop = loopOf(shortened, cycle, exit, analyseLiveness(this.loaded.program));
      for (const summary of loop ? guess(loop) : []) {
        const shorter = loop && withSummary(shortened, loop, summary, this.setting.oracle);
        if (shorter) return shorter;
      }
    }
    this.failed.add(key);
    return undefined;
  }

  private get isNatural(): boolean {
    return this.loaded.program.domain === "natural";
  }
}
