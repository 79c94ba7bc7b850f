/** The way into compiled code at one block: it compiles when the block is hot, and passes the state in and out. */
import type { Cycles } from "../../passes/analysis/cycles.js";
import { at } from "../../model/walk.js";
import type { Layout, Store } from "../compiled/store.js";
import { generate, type Exit, type Generated } from "./generate.js";
import { host, ifPermitted, type Module } from "./host.js";
import { regionFrom, type Region } from "./region.js";
import type { Workspace } from "./workspace.js";
import { OFFSET, type Words } from "./words.js";

export interface Stretch {
  readonly steps: number;
  readonly exit: Exit;
  /** Whether the exit leads on to hot code for which the region had no room. */
  readonly continues: boolean;
}

interface Compiled extends Generated {
  readonly module: Module;
}

/** A call costs about as much as interpreting this many steps. */
const WORTHWHILE_STEPS = 24;
const LONGEST_DELAY = 10_000;
/** After this many guesses at which variables can be absent, all are taken to be. */
const MOST_GUESSES = 4;

export class Routine {
  private region: Region | undefined;
  private slots: readonly number[] = [];
  /** For runs that have not rounded, and for those that have. */
  private readonly versions: (Compiled | undefined)[] = [];
  private readonly doubtful = new Set<string>();
  private guesses = 0;
  private backOff = 0;

  constructor(
    private readonly entry: number,
    private readonly layout: Layout,
    private readonly cycles: Cycles,
    /** How many more visits the interpreter takes by itself. */
    private delay: number,
  ) {}

  /** Counts a visit, and says whether to call this time. Calls that gain little become ever rarer. */
  isDue(): boolean {
    return this.delay-- <= 0;
  }

  /** Takes at most `fuel` steps. */
  call(store: Store, workspace: Workspace, fuel: number): Stretch | undefined {
    const region = this.region ?? this.chooseRegion();
    this.passIn(region, store, workspace);
    const compiled = (this.versions[Number(store.rounded)] ??= this.compile(region, workspace.words, store.rounded));
    const run = compiled && workspace.link(compiled.module);
    if (!run) this.delay = Infinity;
    if (!run || fuel < compiled.overdraft) return undefined;

    workspace.view.setInt32(OFFSET.fuel, fuel - compiled.overdraft, true);
    workspace.view.setInt32(OFFSET.last, -1, true);
    const exit = at(compiled.exits, workspace.lend(region, run));
    const { view } = workspace;
    const steps = fuel - compiled.overdraft - view.getInt32(OFFSET.fuel, true) - exit.refund;
    store.last = exit.last ?? compiled.origins[view.getInt32(OFFSET.last, true)] ?? store.last;
    this.passOut(region, store, workspace);

    this.delay = this.backOff = steps < WORTHWHILE_STEPS ? Math.min(2 * this.backOff + 1, LONGEST_DELAY) : 0;
    return { steps, exit, continues: region.cut && !region.blocks.includes(exit.block) };
  }

  private chooseRegion(): Region {
    this.region = regionFrom(this.layout.program, this.cycles, this.entry);
    this.slots = this.region.variables.map((name) => this.layout.slotOf(name));
    return this.region;
  }

  private compile(region: Region, words: Words, rounded: boolean): Compiled | undefined {
    if (++this.guesses > MOST_GUESSES) for (const name of region.variables) this.doubtful.add(name);
    const generated = generate(this.layout.program, region, words, { doubtful: this.doubtful, rounded });
    return ifPermitted(() => ({ ...generated, module: new (host().Module)(generated.bytes) }));
  }

  /** Drops the compiled code if it counts on a variable that is absent. */
  private passIn({ variables, assigned }: Region, store: Store, { view, words }: Workspace): void {
    this.slots.forEach((slot, position) => {
      const name = at(variables, position);
      const bits = words.encode(store.variables[slot] ?? (store.quiet && !assigned.has(name) ? store.zero : undefined));
      view.setBigInt64(OFFSET.variables + 8 * position, bits, true);
      if (bits !== words.absent || this.doubtful.has(name)) return;
      this.doubtful.add(name);
      this.versions.length = 0;
    });
  }

  private passOut({ variables, assigned }: Region, store: Store, { view, words }: Workspace): void {
    this.slots.forEach((slot, position) => {
      if (!assigned.has(at(variables, position))) return;
      const bits = view.getBigInt64(OFFSET.variables + 8 * position, true);
      if (bits !== words.absent) store.variables[slot] = words.decode(bits);
    });
  }
}
