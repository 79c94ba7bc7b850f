/** One machine on the stepper: a run that moves by single instructions, and what it has read and written. */
import type { Source } from "../../../machines/dialect.js";
import { bitLength, formatValue, type Exact, type Value } from "../../../model/number.js";
import type { Origin } from "../../../model/program.js";
import { at, type Node } from "../../../model/walk.js";
import { defaultEngine } from "../../../run/engines.js";
import { Run } from "../../../run/execute.js";
import type { Ending, Machine } from "../../../run/machine.js";
import { remarkOnEnding } from "../../../run/remarks.js";

/** The latest values of a tape that may be endless. */
export interface TapeView {
  readonly values: readonly string[];
  readonly count: number;
}

export interface Register {
  readonly name: string;
  readonly value: string;
  readonly accumulator: boolean;
}

export interface MachineView {
  readonly dialect: string;
  readonly status: "running" | Ending["status"];
  readonly remark?: string;
  readonly steps: bigint;
  readonly rounded: boolean;
  readonly next?: string;
  /** Where the next instruction stands, or the one with which the run ended. */
  readonly at?: Origin;
  readonly block: number;
  readonly registers: readonly Register[];
  readonly hiddenRegisters: number;
  /** The input around the head, and how many of these values have been read. */
  readonly input: TapeView & { readonly read: number };
  readonly output: TapeView;
  /** What the machine itself took and gave, where an encoding stands in between. */
  readonly rawInput?: TapeView;
  readonly rawOutput?: TapeView;
}

const MOST_REGISTERS = 200;
const MOST_VALUES = 60;

/** Spelling a larger number in decimal would take longer than computing it. */
const MOST_BITS_SPELT = 4096;

class Tape {
  count = 0;
  private latest: Value[] = [];

  readonly add = (value: Value): void => {
    this.count++;
    if (this.latest.push(value) > 2 * MOST_VALUES) this.latest = this.latest.slice(-MOST_VALUES);
  };

  view(): TapeView {
    return { values: this.latest.slice(-MOST_VALUES).map(spell), count: this.count };
  }
}

export class Track {
  ending: Ending | undefined;
  readonly output = new Tape();
  readonly rawInput = new Tape();
  private readonly rawOutput = new Tape();
  private readonly run: Run;
  private taken = 0;

  constructor(
    readonly source: Source,
    private readonly input: readonly Exact[],
  ) {
    const raw = { read: this.rawInput.add, write: this.rawOutput.add };
    this.run = new Run(source, defaultEngine(source.program), { input: this.feed(), write: this.output.add, raw });
    this.advance(0);
  }

  get position(): Machine["position"] {
    return this.run.machine.position;
  }

  /** The node that runs next. */
  get next(): Node {
    const { block, index } = this.position;
    const { statements, terminator } = at(this.source.program.blocks, block);
    return statements[index] ?? terminator;
  }

  /** An effort of 1 is exactly one step. With more, the engine may pass through a whole counting loop at once. */
  advance(effort: number): void {
    this.ending = this.run.advance(effort);
  }

  view(): MachineView {
    const { ending, input, taken, source } = this;
    const { steps, rounded, last, position } = this.run.machine;
    const origin = ending ? last : this.next.note.origins[0];
    // A machine may run an instruction of its own before the first line.
    const isWritten = origin && source.texts.get(origin.file)?.[origin.line - 1]?.includes(origin.text);
    const registers = this.registers();
    const first = Math.max(0, Math.min(taken - MOST_VALUES / 2, input.length - MOST_VALUES));
    return {
      dialect: source.dialect.name,
      status: ending?.status ?? "running",
      remark: ending && remarkOnEnding(ending, steps, this.run)?.message,
      steps,
      rounded,
      next: ending ? undefined : origin?.text,
      at: isWritten ? origin : undefined,
      block: position.block,
      registers: registers.slice(0, MOST_REGISTERS).map(([name, value]) => ({
        name,
        value: spell(value),
        accumulator: this.isAccumulator(name),
      })),
      hiddenRegisters: Math.max(0, registers.length - MOST_REGISTERS),
      input: { values: input.slice(first, first + MOST_VALUES).map(spell), count: input.length, read: taken - first },
      output: this.output.view(),
      rawInput: source.header.input.length > 0 ? this.rawInput.view() : undefined,
      rawOutput: source.header.output.length > 0 ? this.rawOutput.view() : undefined,
    };
  }

  /** The accumulator, then numbered registers and cells by their numbers, then named ones in the program's order. */
  private registers(): (readonly [name: string, value: Value])[] {
    const { variables, cells } = this.run.machine.state();
    const all = [...variables, ...Array.from(cells, ([address, value]) => [`r${address}`, value] as const)];
    const rank = (name: string): number =>
      this.isAccumulator(name)
        ? -Number.MAX_VALUE
        : /^r-?[\d.]+$/.test(name)
          ? Number(name.slice(1))
          : Number.MAX_VALUE;
    const ranked = all.map((register) => ({ register, rank: rank(register[0]) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ register }) => register);
  }

  private isAccumulator(name: string): boolean {
    return this.source.program.variables.get(name)?.role === "accumulator";
  }

  private *feed(): Generator<Exact> {
    while (this.taken < this.input.length) yield at(this.input, this.taken++);
  }
}

function spell(value: Value): string {
  const bits = typeof value === "bigint" ? bitLength(value) : 0;
  if (bits <= MOST_BITS_SPELT) return formatValue(value);
  return `about ${(value as bigint) < 0n ? "-" : ""}10^${Math.floor(bits * Math.log10(2))}`;
}
