/**
 * What a run costs, by the two criteria of Aho, Hopcroft and Ullman. The uniform cost of a step is 1. Its logarithmic
 * cost is the length in bits of each constant, value and register number that it uses, and at least 1.
 */
import { bitLength, denominatorOf, numeratorOf, toExact, type Value } from "../model/number.js";
import type { Expression, Origin, Place, Program } from "../model/program.js";
import { nodesOf, type Node } from "../model/walk.js";
import { namesByAddress } from "./cells.js";
import type { Engine, Machine, Ports } from "./machine.js";
import { ReferenceMachine, type Location } from "./reference.js";

export interface LineStatistics {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** How often the instruction ran. */
  readonly count: string;
  readonly logarithmicCost: string;
}

/** Numbers are strings, as in the rest of a report. */
export interface Statistics {
  readonly steps: string;
  /** The registers that were used, with the accumulator, and the cells that were set through pointers. */
  readonly cells: string;
  readonly uniformCost: string;
  readonly logarithmicCost: string;
  readonly lines: readonly LineStatistics[];
}

/** The cost depends on every value of every step, so there is nothing to skip, and this engine interprets. */
export const meteredEngine: Engine = (program) => (ports) => new MeteredMachine(program, ports);

/** Nothing unless the machine is one of `meteredEngine`. */
export function statisticsOf(machine: Machine): Statistics | undefined {
  return machine instanceof MeteredMachine ? machine.statistics() : undefined;
}

const FLOAT_BITS = 64;

/** 0 takes one bit, a sign none, and a fraction those of both its parts. */
function lengthOf(value: Value): number {
  const small = typeof value === "object" ? NaN : Math.abs(Number(value));
  if (small === small >>> 0) return 32 - Math.clz32(small | 1);
  const exact = toExact(value);
  if (exact === undefined) return FLOAT_BITS;
  return bitLength(numeratorOf(exact)) + (typeof exact === "bigint" ? 0 : bitLength(denominatorOf(exact)));
}

interface Tally {
  readonly origin: Origin;
  count: number;
  cost: number;
}

class MeteredMachine extends ReferenceMachine {
  private readonly tallies = new Map<Node, Tally>();
  /** What it costs to name each numbered register. An accumulator is implied, and a name has no length. */
  private readonly numberLengths = new Map<string, number>();
  private readonly used = new Set<string>();
  private node: Node | undefined;
  private bits = 0;

  constructor(program: Program, ports: Ports) {
    super(program, namesByAddress(program), ports);
    const byPlace = new Map<string, Tally>();
    for (const node of program.blocks.flatMap(nodesOf)) {
      const [origin] = node.note.origins;
      if (!origin) continue;
      // A pipeline may call one file twice.
      const key = `${origin.index} ${origin.file}`;
      const tally = byPlace.get(key) ?? { origin, count: 0, cost: 0 };
      byPlace.set(key, tally);
      this.tallies.set(node, tally);
    }
    for (const [name, { role, address }] of program.variables) {
      const number = address ?? (/^r\d+$/.test(name) ? BigInt(name.slice(1)) : undefined);
      if (role === "register" && number !== undefined) this.numberLengths.set(name, lengthOf(number));
    }
  }

  statistics(): Statistics {
    const tallies = [...new Set(this.tallies.values())];
    const steps = String(this.steps);
    return {
      steps,
      cells: String(this.used.size + this.cells.size),
      uniformCost: steps,
      logarithmicCost: String(tallies.reduce((sum, { cost }) => sum + cost, 0)),
      lines: tallies.map(({ origin: { file, line, text }, count, cost }) => {
        return { file, line, text, count: String(count), logarithmicCost: String(cost) };
      }),
    };
  }

  protected override execute(node: Node): void {
    [this.node, this.bits] = [node, 0];
    try {
      super.execute(node);
    } finally {
      const tally = this.tallies.get(node);
      const steps = Number(node.note.step);
      if (tally) [tally.count, tally.cost] = [tally.count + steps, tally.cost + Math.max(this.bits, steps)];
    }
  }

  protected override evaluate(expression: Expression): Value {
    const value = super.evaluate(expression);
    // The 0 that a jump compares with is no operand.
    const implied = this.node?.kind === "branch" && expression.kind === "constant" && expression.value === 0n;
    if (expression.kind !== "binary" && !implied) this.bits += lengthOf(value);
    return value;
  }

  protected override store(place: Place, value: Value): void {
    if (this.node?.kind === "read") this.bits += lengthOf(value);
    super.store(place, value);
  }

  protected override locate(place: Place): Location {
    const location = super.locate(place);
    if (location.name !== undefined) this.used.add(location.name);
    if (place.kind === "variable") this.bits += this.numberLengths.get(place.name) ?? 0;
    return location;
  }
}
