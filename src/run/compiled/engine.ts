/** The fast engine. It interprets until a loop proves hot, and then leaps through it if it has a closed form. */
import { CountingLoops } from "../../analysis/counting/counting-loops.js";
import { cyclesOf } from "../../analysis/cycles.js";
import type { Origin } from "../../model/program.js";
import { spellCells } from "../cells.js";
import { MOST_STEPLESS, type Ending, type Engine, type Machine, type Ports, type State } from "../machine.js";
import { Stop } from "../stop.js";
import { Leaper } from "./leaps.js";
import { Operations, type Operation } from "./operations.js";
import { Layout, Store } from "./store.js";

/** What all runs of a program share. */
interface Prepared {
  readonly layout: Layout;
  readonly operations: Operations;
  /** By block, for the heads of loops. */
  readonly leapers: readonly (Leaper | undefined)[];
}

export const compiledEngine: Engine = (program) => {
  const layout = new Layout(program);
  const cycles = cyclesOf(program.blocks);
  const loops = new CountingLoops(program, cycles);
  const leapers = program.blocks.map((_, head) => (cycles.isHead(head) ? new Leaper(head, loops, layout) : undefined));
  const prepared = { layout, operations: new Operations(layout), leapers };
  return (ports) => new TieredMachine(prepared, ports);
};

class TieredMachine implements Machine {
  private readonly store: Store;
  private next: Operation;
  private started = false;
  private ending: Ending | undefined;
  /** The steps are kept as a sum of two, so that counting one needs no bigint. */
  private settled = 0n;
  private recent = 0;

  constructor(
    private readonly prepared: Prepared,
    ports: Ports,
  ) {
    this.store = new Store(prepared.layout, ports);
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
    return { block: this.next.block, index: this.next.index };
  }

  state(): State {
    const { layout, variables, cells, zero } = this.store;
    return {
      variables: new Map(layout.names.map((name, slot) => [name, variables[slot] ?? zero])),
      cells: spellCells(cells.entries()),
    };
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
    const { leapers } = this.prepared;
    let allowed = this.stepsUntil(stepLimit);
    for (let stepless = 0; stepless <= MOST_STEPLESS; stepless++) {
      const { next } = this;
      const leaper = next.index === 0 ? leapers[next.block] : undefined;
      if (leaper && store.effort > 1 && allowed > 0 && this.leap(leaper, stepLimit)) {
        allowed = this.stepsUntil(stepLimit);
        continue;
      }
      if (next.step) {
        if (store.effort-- <= 0 || allowed-- <= 0) return;
        this.recent++;
        store.last = next.origin;
        stepless = 0;
      }
      this.next = next.run(store);
    }
  }

  /** Exact wherever one slice could use it up. */
  private stepsUntil(stepLimit: bigint | undefined): number {
    return stepLimit === undefined ? Infinity : Number(stepLimit - this.steps);
  }

  private leap(leaper: Leaper, stepLimit: bigint | undefined): boolean {
    const leap = leaper.leap(this.store, stepLimit === undefined ? undefined : stepLimit - this.steps);
    if (!leap) return false;
    this.settled += leap.steps;
    this.next = this.prepared.operations.at(leap.block);
    return true;
  }
}
