/** The definition of the model. It is kept plain so that everything faster can be tested against it. */
import { holds } from "../model/arithmetic.js";
import type { Value } from "../model/number.js";
import type { Expression, Origin, Place, Program } from "../model/program.js";
import { at, type Node } from "../model/walk.js";
import { Calculator } from "./calculator.js";
import { Cells, checkedAddress, namesByAddress, spellCells, type Address } from "./cells.js";
import {
  MOST_STEPLESS,
  type Ending,
  type Engine,
  type Fault,
  type Machine,
  type Ports,
  type State,
} from "./machine.js";
import { fail, Stop } from "./stop.js";

export const referenceEngine: Engine = (program) => {
  const names = namesByAddress(program);
  return (ports) => new ReferenceMachine(program, names, ports);
};

export type Location = { name: string; address?: undefined } | { name?: undefined; address: Address };

export class ReferenceMachine implements Machine {
  steps = 0n;
  last: Origin | undefined;
  fault: Fault | undefined;
  position = { block: 0, index: 0 };

  private readonly values = new Map<string, Value>();
  protected readonly cells = new Cells();
  private readonly calculator: Calculator;
  private started = false;
  private warned = false;
  private ending: Ending | undefined;

  constructor(
    private readonly program: Program,
    private readonly namesByAddress: ReadonlyMap<Address, string>,
    private readonly ports: Ports,
  ) {
    this.calculator = new Calculator(program);
    for (const [name, { role }] of program.variables) {
      if (role !== "register" || program.interface.kind === "registers") this.values.set(name, this.calculator.zero);
    }
  }

  get rounded(): boolean {
    return this.calculator.rounded;
  }

  state(): State {
    return { variables: this.variables(), cells: spellCells(this.cells.entries()) };
  }

  variables(): State["variables"] {
    const names = [...this.program.variables.keys()];
    return new Map(names.map((name) => [name, this.values.get(name) ?? this.calculator.zero]));
  }

  advance(effort: number, stepLimit?: bigint): Ending | undefined {
    this.calculator.effort = effort;
    try {
      if (!this.started) this.start();
      for (let stepless = 0; this.ending === undefined; stepless++) {
        const block = at(this.program.blocks, this.position.block);
        const node = block.statements[this.position.index] ?? block.terminator;
        if (node.note.step) {
          if (this.calculator.effort-- <= 0 || (stepLimit !== undefined && this.steps >= stepLimit)) break;
          this.steps++;
          this.last = node.note.origins[0];
          stepless = 0;
        } else if (stepless > MOST_STEPLESS) break;
        this.execute(node);
      }
    } catch (thrown) {
      if (!(thrown instanceof Stop)) throw thrown;
      this.ending = thrown.ending;
      this.fault = thrown.fault;
    }
    return this.ending;
  }

  private start(): void {
    this.started = true;
    const io = this.program.interface;
    if (io.kind === "tapes") return;
    for (const name of io.inputs) {
      const value = this.calculator.admit(this.ports.read() ?? (io.padded ? 0n : fail("end-of-input")));
      this.values.set(name, value);
      this.ports.effect?.({ kind: "store", name, value });
    }
  }

  protected execute(node: Node): void {
    switch (node.kind) {
      case "assign":
        this.store(node.target, this.evaluate(node.value));
        break;
      case "read": {
        const value = this.calculator.admit(this.ports.read() ?? fail("end-of-input"));
        this.ports.effect?.({ kind: "read", value });
        this.store(node.target, value);
        break;
      }
      case "write": {
        const value = this.evaluate(node.value);
        this.ports.effect?.({ kind: "write", value });
        this.ports.write(value);
        break;
      }
      case "skip":
        if (node.signal) this.ports.signal?.(node.signal);
        break;
      case "jump":
        return this.enter(node.target);
      case "branch": {
        const { condition } = node;
        const outcome = holds(condition.relation, this.evaluate(condition.left), this.evaluate(condition.right));
        // A test that no instruction stands for is the model's own, and nothing to show.
        if (node.note.origins.length > 0) this.ports.effect?.({ kind: "test", condition, outcome });
        return this.enter(outcome ? node.whenTrue : node.whenFalse);
      }
      case "halt":
        return this.halt();
      case "fail":
        return fail(node.failure, { value: node.address });
    }
    this.position = { block: this.position.block, index: this.position.index + 1 };
  }

  private enter(block: number): void {
    this.position = { block, index: 0 };
  }

  private halt(): void {
    const io = this.program.interface;
    if (io.kind === "registers")
      for (const name of io.outputs) this.ports.write(this.values.get(name) ?? this.calculator.zero);
    this.ending = { status: "halted" };
  }

  protected evaluate(expression: Expression): Value {
    if (expression.kind === "constant") return this.calculator.admit(expression.value);
    if (expression.kind === "binary") {
      const { operator, left, right } = expression;
      return this.calculator.operate(operator, this.evaluate(left), this.evaluate(right));
    }
    const { name, address } = this.locate(expression);
    const value = name === undefined ? this.cells.get(address) : this.values.get(name);
    if (value !== undefined) return value;
    if (this.program.strictness?.unsetFails) fail("unset-cell", { cell: name ?? `r${address}` });
    if (!this.warned) this.ports.unset?.(name ?? `r${address}`, this.last);
    this.warned = true;
    return this.calculator.zero;
  }

  protected store(place: Place, value: Value): void {
    const { name, address } = this.locate(place);
    if (name === undefined) this.cells.set(address, value);
    else this.values.set(name, value);
    this.ports.effect?.({ kind: "store", name: name ?? `r${address}`, value });
  }

  protected locate(place: Place): Location {
    if (place.kind === "variable") return place;
    const address = checkedAddress(this.program, this.evaluate(place.address));
    const name = this.namesByAddress.get(address);
    return name === undefined ? { address } : { name };
  }
}
