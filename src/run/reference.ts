/** The definition of the model. It is kept plain so that everything faster can be tested against it. */
import { calculate, calculateFloat, didRound, holds, isDivision } from "../model/arithmetic.js";
import { absolute, denominatorOf, formatExact, numeratorOf, sameValue, toExact, toFloat } from "../model/number.js";
import type { Exact, Value } from "../model/number.js";
import type { Binary, Expression, Failure, Origin, Place, Program } from "../model/program.js";
import { at, type Node } from "../model/walk.js";
import { MOST_BITS, MOST_CELLS, type Ending, type Engine, type Machine, type Ports, type State } from "./machine.js";

/** One spelling for each address, whether it is held as a float or exactly. */
export function addressKey(address: Value): string {
  const exact = toExact(address);
  return exact === undefined ? String(address) : formatExact(exact);
}

export const referenceEngine: Engine = (program) => {
  const names = new Map<string, string>();
  for (const [name, { address }] of program.variables) {
    if (address !== undefined) names.set(addressKey(program.domain === "float" ? toFloat(address) : address), name);
  }
  return (ports) => new ReferenceMachine(program, names, ports);
};

/** Thrown to end the run from inside an expression. */
class Stop {
  constructor(readonly ending: Ending) {}
}

function fail(error: Failure): never {
  throw new Stop({ status: "failed", error });
}

/** Arithmetic on numbers above this size counts as more effort, so that a slice of a run stays short. */
const LARGE = 1n << 4096n;
const LARGE_EFFORT = 1000;

class ReferenceMachine implements Machine {
  steps = 0n;
  rounded = false;
  last: Origin | undefined;
  position = { block: 0, index: 0 };

  private readonly variables = new Map<string, Value>();
  private readonly cells = new Map<string, Value>();
  private readonly zero: Value;
  private started = false;
  private warned = false;
  private effort = 0;
  private ending: Ending | undefined;

  constructor(
    private readonly program: Program,
    private readonly namesByAddress: ReadonlyMap<string, string>,
    private readonly ports: Ports,
  ) {
    this.zero = program.domain === "float" ? 0 : 0n;
    for (const [name, { role }] of program.variables) {
      if (role !== "register" || program.interface.kind === "registers") this.variables.set(name, this.zero);
    }
  }

  state(): State {
    const variables = [...this.program.variables.keys()].map(
      (name) => [name, this.variables.get(name) ?? this.zero] as const,
    );
    return { variables: new Map(variables), cells: new Map(this.cells) };
  }

  advance(effort: number, stepLimit?: bigint): Ending | undefined {
    this.effort = effort;
    try {
      if (!this.started) this.start();
      // A lowered program can loop through nodes that are no steps, so a long stretch of those pauses too.
      for (let stepless = 0; this.ending === undefined; stepless++) {
        const block = at(this.program.blocks, this.position.block);
        const node = block.statements[this.position.index] ?? block.terminator;
        if (node.note.step) {
          if (this.effort-- <= 0 || (stepLimit !== undefined && this.steps >= stepLimit)) break;
          this.steps++;
          this.last = node.note.origins[0];
          stepless = 0;
        } else if (stepless > 100_000) break;
        this.execute(node);
      }
    } catch (thrown) {
      if (!(thrown instanceof Stop)) throw thrown;
      this.ending = thrown.ending;
    }
    return this.ending;
  }

  private start(): void {
    this.started = true;
    const io = this.program.interface;
    if (io.kind === "tapes") return;
    for (const name of io.inputs) {
      this.variables.set(name, this.admit(this.ports.read() ?? (io.padded ? 0n : fail("end-of-input"))));
    }
  }

  private execute(node: Node): void {
    switch (node.kind) {
      case "assign":
        this.store(node.target, this.evaluate(node.value));
        break;
      case "read":
        this.store(node.target, this.admit(this.ports.read() ?? fail("end-of-input")));
        break;
      case "write":
        this.ports.write(this.evaluate(node.value));
        break;
      case "skip":
        if (node.signal) this.ports.signal?.(node.signal);
        break;
      case "jump":
        return this.enter(node.target);
      case "branch": {
        const { relation, left, right } = node.condition;
        return this.enter(holds(relation, this.evaluate(left), this.evaluate(right)) ? node.whenTrue : node.whenFalse);
      }
      case "halt":
        return this.halt();
      case "fail":
        return fail(node.failure);
    }
    this.position = { block: this.position.block, index: this.position.index + 1 };
  }

  private enter(block: number): void {
    this.position = { block, index: 0 };
  }

  private halt(): void {
    const io = this.program.interface;
    if (io.kind === "registers") for (const name of io.outputs) this.ports.write(this.variables.get(name) ?? this.zero);
    this.ending = { status: "halted" };
  }

  private evaluate(expression: Expression): Value {
    if (expression.kind === "constant") return this.admit(expression.value);
    if (expression.kind === "binary") return this.operate(expression);
    const [table, key] = this.locate(expression);
    const value = table.get(key);
    if (value !== undefined) return value;
    if (this.program.strictness?.unsetFails) fail("unset-cell");
    if (!this.warned) this.ports.unset?.(table === this.cells ? `r${key}` : key, this.last);
    this.warned = true;
    return this.zero;
  }

  private store(place: Place, value: Value): void {
    const [table, key] = this.locate(place);
    if (table.size >= MOST_CELLS && !table.has(key)) throw new Stop({ status: "limit", limit: "cells" });
    table.set(key, value);
  }

  private locate(place: Place): [table: Map<string, Value>, key: string] {
    if (place.kind === "variable") return [this.variables, place.name];
    const address = this.evaluate(place.address);
    const highest = this.program.strictness?.highestAddress;
    if (this.program.addresses === "natural" && holds("<", address, this.zero)) fail("bad-address");
    if (highest !== undefined && holds(">", address, highest)) fail("bad-address");
    const key = addressKey(address);
    const name = this.namesByAddress.get(key);
    return name === undefined ? [this.cells, key] : [this.variables, name];
  }

  private operate({ operator, left, right }: Binary): Value {
    const [a, b] = [this.evaluate(left), this.evaluate(right)];
    if (isDivision(operator) && b === this.zero) fail("division-by-zero");
    if (typeof a !== "number" && typeof b !== "number") return this.admit(calculate(operator, a, b));
    const result = calculateFloat(operator, toFloat(a), toFloat(b));
    this.rounded ||= didRound(operator, toFloat(a), toFloat(b), result);
    return result;
  }

  /** Brings a constant, an input or an exact result into the machine's own numbers. */
  private admit(value: Exact): Value {
    if (this.program.domain === "float") {
      this.rounded ||= !sameValue(toFloat(value), value);
      return toFloat(value);
    }
    const word = this.program.strictness?.word;
    if (word && typeof value === "bigint") {
      const wrapped = BigInt.asIntN(word.bits, value);
      return wrapped === value || word.overflow === "wrap" ? wrapped : fail("overflow");
    }
    for (const part of [absolute(numeratorOf(value)), denominatorOf(value)]) {
      if (part < LARGE) continue;
      if (part >> BigInt(MOST_BITS) !== 0n) throw new Stop({ status: "limit", limit: "number-size" });
      this.effort -= LARGE_EFFORT;
    }
    return value;
  }
}
