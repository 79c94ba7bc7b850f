/**
 * The fast engine has three tiers. An interpreter starts at once and can run anything. At the head of a hot loop it
 * skips ahead by a closed form if there is one, and otherwise calls compiled code for as long as machine words do.
 */
import { CountingLoops } from "../../passes/analysis/counting/counting-loops.js";
import { cyclesOf, type Cycles } from "../../passes/analysis/cycles.js";
import type { Value } from "../../model/number.js";
import type { Origin } from "../../model/program.js";
import { Cells, spellCells } from "../cells.js";
import {
  MOST_STEPLESS,
  type Ending,
  type Engine,
  type Fault,
  type Machine,
  type Ports,
  type State,
} from "../machine.js";
import { shortenBlocks, type Shortened } from "../native/region.js";
import { Routine } from "../native/routine.js";
import { openWorkspace, type Workspace } from "../native/workspace.js";
import { Stop } from "../stop.js";
import { LoopAccelerator } from "./loop-acceleration.js";
import { Operations, type Operation } from "./operations.js";
import { Layout, Store } from "./store.js";

export interface Tuning {
  /** The steps that each run interprets before it may call compiled code. */
  readonly warmUp: number;
  /** The visits to a loop's head before it is compiled. */
  readonly visits: number;
  readonly closedForms: boolean;
}

/** Compiled steps in the time of one interpreted step. */
const SPEED_UP = 32;
const MOST_FUEL = 2 ** 30;
/** Interpreted steps in the time of one use of a closed form. */
const ACCELERATION_COST = 50;
const STEPS_PER_ROUND = 8;
const LONGEST_STAY = 50_000;

/** A block where the interpreter looks for a faster way: the head of a loop, or what follows a compiled region. */
interface TierEntry {
  readonly accelerator?: LoopAccelerator;
  readonly routine: Routine;
}

/** What all runs of a program share. */
interface Prepared extends Shortened {
  readonly layout: Layout;
  readonly cycles: Cycles;
  readonly operations: Operations;
  readonly entries: (TierEntry | undefined)[];
}

export function tieredEngine({ warmUp = 20_000, visits = 100, closedForms = true }: Partial<Tuning> = {}): Engine {
  return (original) => {
    const { program, starts } = shortenBlocks(original);
    const layout = new Layout(program);
    const cycles = cyclesOf(program.blocks);
    const loops = new CountingLoops(program, cycles);
    const entryAt = (head: number): TierEntry => ({
      accelerator: closedForms ? new LoopAccelerator(head, loops, layout) : undefined,
      routine: new Routine(head, layout, cycles, visits),
    });
    const entries = program.blocks.map((_, block) => (cycles.isHead(block) ? entryAt(block) : undefined));
    const prepared = { program, starts, layout, cycles, operations: new Operations(layout), entries };
    return (ports) => new TieredMachine(prepared, ports, warmUp);
  };
}

class TieredMachine implements Machine {
  fault: Fault | undefined;
  private readonly store: Store;
  private readonly firstCells = new Cells();
  private workspace: Workspace | undefined;
  private next: Operation;
  private started = false;
  /** Whether the run is in a counting loop that it never leaves, so that no closed form need be tried again. */
  private isEndless = false;
  private ending: Ending | undefined;
  /** The steps are kept as a sum of two, so that counting one needs no bigint. */
  private settled = 0n;
  private recent = 0;

  constructor(
    private readonly prepared: Prepared,
    ports: Ports,
    /** For how many more steps the interpreter keeps the run from compiled code. */
    private stay: number,
  ) {
    this.store = new Store(prepared.layout, ports, this.firstCells);
    this.next = prepared.operations.at(0);
  }

  get steps(): bigint {
    this.settled += BigInt(this.recent);
    this.recent = 0;
    return this.settled;
  }

  get rounded(): boolean {
    return this.store.rounded;
  }

  get last(): Origin | undefined {
    return this.store.last;
  }

  get position(): Machine["position"] {
    const { block, index } = this.next;
    const start = this.prepared.starts.get(block);
    return start ? { block: start.block, index: start.index + index } : { block, index };
  }

  state(): State {
    return { variables: this.variables(), cells: spellCells(this.store.cells.entries()) };
  }

  variables(): State["variables"] {
    const { layout, variables, zero } = this.store;
    const named = new Map<string, Value>();
    layout.names.forEach((name, slot) => named.set(name, variables[slot] ?? zero));
    return named;
  }

  advance(effort: number, stepLimit?: bigint): Ending | undefined {
    if (this.ending) return this.ending;
    this.store.effort = effort;
    try {
      if (!this.started) this.start();
      this.interpret(stepLimit);
    } catch (thrown) {
      if (!(thrown instanceof Stop)) throw thrown;
      this.ending = thrown.ending;
      this.fault = thrown.fault;
    }
    return this.ending;
  }

  private start(): void {
    this.started = true;
    const { store } = this;
    const io = store.layout.program.interface;
    if (io.kind === "tapes") return;
    for (const name of io.inputs) store.variables[store.layout.slotOf(name)] = store.input(io.padded ? 0n : undefined);
  }

  private interpret(stepLimit: bigint | undefined): void {
    const { store } = this;
    const { entries } = this.prepared;
    let allowed = this.stepsUntil(stepLimit);
    for (let stepless = 0; stepless <= MOST_STEPLESS; stepless++) {
      const { next } = this;
      const entry = next.index === 0 ? entries[next.block] : undefined;
      if (entry && store.effort > 1 && allowed > 0 && this.tryFasterTiers(entry, stepLimit, allowed)) {
        [allowed, stepless] = [this.stepsUntil(stepLimit), 0];
        continue;
      }
      if (next.step) {
        if (store.effort-- <= 0 || allowed-- <= 0) return;
        this.recent++;
        this.stay--;
        store.last = next.origin;
        stepless = 0;
      }
      const following = next.run(store);
      if (!following) return void (this.ending = { status: "halted" });
      this.next = following;
    }
  }

  /** Exact wherever one slice could use it up. */
  private stepsUntil(stepLimit: bigint | undefined): number {
    return stepLimit === undefined ? Infinity : Number(stepLimit - this.steps);
  }

  /** Compiled code keeps no exact `last`, so the allowance and the effort for one interpreted step are left over. */
  private tryFasterTiers(entry: TierEntry, stepLimit: bigint | undefined, allowed: number): boolean {
    const moved = this.accelerate(entry, stepLimit) || this.runCompiled(entry, allowed - 1);
    this.store.effort = Math.max(this.store.effort, 1);
    return moved;
  }

  private accelerate({ accelerator }: TierEntry, stepLimit: bigint | undefined): boolean {
    if (this.isEndless && stepLimit === undefined) return false;
    const skipped = accelerator?.accelerate(this.store, stepLimit === undefined ? undefined : stepLimit - this.steps);
    this.isEndless = skipped === "endless";
    if (!skipped || skipped === "endless") return false;
    this.settled += skipped.steps;
    this.next = this.prepared.operations.at(skipped.block);
    // Compiled code makes every round, so the interpreter keeps the run for as long as its closed forms put it ahead.
    const lead = Math.floor(Math.min(Number(skipped.steps) / SPEED_UP, LONGEST_STAY)) - ACCELERATION_COST;
    this.stay = Math.min(Math.max(this.stay, 0) + lead, LONGEST_STAY);
    return true;
  }

  private runCompiled({ routine, accelerator }: TierEntry, allowed: number): boolean {
    if (this.stay > 0 || !routine.isDue()) return false;
    const { store, prepared } = this;
    this.workspace ??= openWorkspace(store, this.firstCells);
    if (!this.workspace) this.stay = Infinity;
    const fuel = Math.min(SPEED_UP * store.effort, allowed, MOST_FUEL);
    const stretch = this.workspace && routine.call(store, this.workspace, fuel);
    if (!stretch) return false;

    const { steps, exit, continues } = stretch;
    const effort = 1 + Math.floor(steps / SPEED_UP);
    store.effort -= effort;
    accelerator?.addRounds(effort / STEPS_PER_ROUND);
    this.settled += BigInt(steps);
    this.next = prepared.operations.at(exit.block, exit.index);
    if (continues) {
      prepared.entries[exit.block] ??= { routine: new Routine(exit.block, prepared.layout, prepared.cycles, 1) };
    }
    return true;
  }
}
