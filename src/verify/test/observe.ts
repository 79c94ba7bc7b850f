/** Watches one run until it ends, repeats a state or has used up its effort. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { absolute, denominatorOf, numeratorOf, sameValue, type Exact, type Value } from "../../model/number.js";

import { Run } from "../../run/execute.js";
import type { Ending, Machine, Ports, State } from "../../run/machine.js";
import type { Behaviour, Termination, Input } from "./verdict.js";
import { outputCodec } from "../../syntax/header/encodings.js";

export interface Observation {
  readonly behaviour: Behaviour;
  readonly rounded: boolean;
  /** For a run that rounded: the same run in exact arithmetic, which is made when it is first asked for. */
  readonly exactly?: () => Observation;
  /** Whether outputs may be waiting in registers or in an encoding, to be seen only if the run ends. */
  readonly withholds: boolean;
  /** How many values of the input were asked for: one more than there are, if the run met its end. */
  readonly asked: number;
  /** About how much computing it took, which may be far less than its steps. */
  readonly effort: number;
  /** The effort that it was allowed. The same budget gives the same observation. */
  readonly budget: number;
}

const FIRST_SLICE = 256;
const LONGEST_SLICE = 4096;

/** The share of the effort so far that a search for a repeated state may take. */
const SEARCH_SHARE = 1 / 12;

/** A memory that is larger than this is searched for a repeat only once that share pays for one copy of it. */
const FEW_CELLS = 1024;

/** Past these a run is cut off, since effort no longer measures what it costs. */
const HUGE = 1n << (1n << 17n);
const MOST_OUTPUTS = 200_000;

/** Exact fractions can double their digits in each round of a loop, and reducing them is slow, so they are watched closely. */
const FRACTION_SLICE = 8;
const HUGE_DENOMINATOR = 1n << 1024n;

/** A float that counts for ever must round at last. After this many steps, the length of the run is what matters. */
const LONG_RUN = 2n ** 26n;

const CUT_OFF: Termination = { status: "limit" };

export function observe(loaded: Loaded, start: (ports: Ports) => Machine, input: Input, budget: number): Observation {
  return new Observer(loaded, start, input).watch(budget);
}

class Observer {
  private readonly run: Run;
  private readonly outputs: Value[] = [];
  private asked = 0;
  private effort = 0;
  private reads = 0;
  private writes = 0;
  /** How many outputs are known to have come before any rounding. */
  private exactOutputs = 0;
  /** Values written by the machine that its encodings have not yet made into an output. */
  private undecoded = 0;

  constructor(
    private readonly loaded: Loaded,
    start: (ports: Ports) => Machine,
    input: Input,
  ) {
    this.run = new Run(loaded, start, {
      input: this.supply(input),
      write: (value) => {
        this.outputs.push(value);
        this.undecoded = 0;
      },
      raw: {
        read: () => void this.reads++,
        write: () => {
          this.writes++;
          this.undecoded++;
        },
      },
    });
  }

  watch(budget: number): Observation {
    const termination = this.termination(budget);
    const { steps, last } = this.run.machine;
    const rounded = this.run.machine.rounded && !(termination === CUT_OFF && steps > LONG_RUN);
    const outputs = this.run.machine.rounded && !rounded ? this.outputs.slice(0, this.exactOutputs) : this.outputs;
    const { program, header } = this.loaded;
    const streams = header.output.every((encoding) => outputCodec(encoding).streams);
    return {
      behaviour: Object.assign({ outputs, steps, line: last?.line }, termination),
      rounded,
      withholds: program.interface.kind === "registers" || !streams,
      asked: this.asked,
      effort: this.effort,
      budget,
    };
  }

  private *supply(input: Input): Generator<Exact> {
    for (const value of input) {
      this.asked++;
      yield value;
    }
    this.asked++;
  }

  private termination(budget: number): Termination {
    let nextSearch = FIRST_SLICE;
    let nextLook = 0;
    const longest = this.loaded.program.domain === "rational" ? FRACTION_SLICE : LONGEST_SLICE;
    while (this.effort < budget) {
      const termination = this.advance(Math.min(Math.max(this.effort, FIRST_SLICE), longest, budget - this.effort));
      if (termination) return termination;
      const { rounded, steps } = this.run.machine;
      if ((rounded && steps > LONG_RUN) || this.outputs.length > MOST_OUTPUTS) break;
      if (this.effort < nextLook) continue;
      // Copying the state takes as long as the state is large, so a large one is looked at seldom.
      const state = this.run.machine.state();
      const pause = longest === FRACTION_SLICE ? 1 : state.cells.size > FEW_CELLS ? 128 : 8;
      nextLook = this.effort + pause * sizeOf(state);
      if (holdsHuge(state.variables) || holdsHuge(state.cells)) break;
      if (this.effort < nextSearch) continue;
      nextSearch = 2 * this.effort;
      if (state.cells.size > Math.max(FEW_CELLS, this.effort * SEARCH_SHARE)) continue;
      const found = this.searchForRepeat(state);
      if (found) return found;
    }
    return CUT_OFF;
  }

  private advance(effort: number): Termination | undefined {
    const before = this.run.machine.steps;
    if (!this.run.machine.rounded) this.exactOutputs = this.outputs.length;
    const ending = this.run.advance(effort);
    this.effort += ending ? Math.min(effort, Number(this.run.machine.steps - before)) : effort;
    return ending && terminationOf(ending);
  }

  /** Single-steps, looking for a repeated state. As in Brent's method, searches double in length, so any cycle is found. */
  private searchForRepeat(state: State): Termination | undefined {
    const { machine } = this.run;
    const { block, index } = machine.position;
    const { steps } = machine;
    const { reads, writes, undecoded } = this;
    const written = this.outputs.length;
    let copies = 0;

    for (let left = this.effort * SEARCH_SHARE; left > 0; left--) {
      const termination = this.advance(1);
      if (termination || this.reads !== reads) return termination;
      if (machine.position.block !== block || machine.position.index !== index || machine.steps === steps) continue;
      const variables = machine.variables();
      if (holdsHuge(variables)) return CUT_OFF;
      left -= variables.size;
      // The outputs repeat only if the decoder, too, is as it was.
      const inPhase = this.writes === writes || (undecoded === 0 && this.undecoded === 0);
      if (!inPhase || !sameTable(state.variables, variables)) continue;
      const { cells } = machine.state();
      if (sameTable(state.cells, cells)) return { status: "endless", period: this.outputs.length - written };
      // A copy also looks through the empty cells that a pointer has passed, so each is charged more than the last.
      left -= cells.size + copies++;
    }
    return undefined;
  }
}

const terminationOf = (ending: Ending): Termination => (ending.status === "limit" ? CUT_OFF : ending);
const sizeOf = ({ variables, cells }: State): number => variables.size + cells.size;

function isHuge(value: Value): boolean {
  return typeof value !== "number" && (absolute(numeratorOf(value)) > HUGE || denominatorOf(value) > HUGE_DENOMINATOR);
}

const holdsHuge = (table: ReadonlyMap<string, Value>): boolean => [...table.values()].some(isHuge);

function sameTable(first: ReadonlyMap<string, Value>, second: ReadonlyMap<string, Value>): boolean {
  if (first.size !== second.size) return false;
  for (const [key, value] of first) {
    const other = second.get(key);
    if (other === undefined || !sameValue(value, other)) return false;
  }
  return true;
}
