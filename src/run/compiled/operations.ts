/** The first tier: each node becomes a closure when its block is first reached. It can run anything, on any numbers. */
import { holds } from "../../model/arithmetic.js";
import { bitLength, type Exact, type Value } from "../../model/number.js";
import type { Binary, Condition, Expression, Origin, Place } from "../../model/program.js";
import { at, nodesOf, type Node } from "../../model/walk.js";
import { fail } from "../stop.js";
import type { Layout, Store } from "./store.js";

export interface Operation {
  readonly block: number;
  readonly index: number;
  readonly step: boolean;
  readonly origin: Origin | undefined;
  /** Gives the operation to go on with, or nothing after a halt. */
  readonly run: (store: Store) => Operation | undefined;
}

type Reader = (store: Store) => Value;

/** Results strictly between these need neither a check of their size nor extra effort. */
const HIGH = 1n << 2048n;
const LOW = -HIGH;

const admitted = (store: Store, result: bigint): Value =>
  result < HIGH && result > LOW ? result : store.admit(result);

const isSmall = (value: Exact): value is bigint => typeof value === "bigint" && value === BigInt.asIntN(32, value);

export class Operations {
  private readonly blocks: (Operation[] | undefined)[];
  /** Whether every value is a bigint of any size. */
  private readonly whole: boolean;

  constructor(private readonly layout: Layout) {
    const { blocks, domain, strictness } = layout.program;
    this.blocks = blocks.map(() => undefined);
    this.whole = (domain === "natural" || domain === "integer") && !strictness?.word;
  }

  at(block: number, index = 0): Operation {
    return at((this.blocks[block] ??= this.prepare(block)), index);
  }

  private prepare(block: number): Operation[] {
    return nodesOf(at(this.layout.program.blocks, block)).map((node, index) => {
      const { step, origins } = node.note;
      return { block, index, step, origin: origins[0], run: this.action(node, block, index) };
    });
  }

  private action(node: Node, block: number, index: number): Operation["run"] {
    let next: Operation | undefined;
    let other: Operation | undefined;
    switch (node.kind) {
      case "assign":
      case "read": {
        const value: Reader = node.kind === "read" ? (store) => store.input() : this.reader(node.value);
        return this.assignment(node.target, value, block, index);
      }
      case "write": {
        const value = this.reader(node.value);
        return (store) => {
          store.ports.write(value(store));
          return (next ??= this.at(block, index + 1));
        };
      }
      case "skip":
        return (store) => {
          if (node.signal) store.ports.signal?.(node.signal);
          return (next ??= this.at(block, index + 1));
        };
      case "jump":
        return () => (next ??= this.at(node.target));
      case "branch": {
        const test = this.test(node.condition);
        return (store) => (test(store) ? (next ??= this.at(node.whenTrue)) : (other ??= this.at(node.whenFalse)));
      }
      case "halt":
        return halt;
      case "fail":
        return () => fail(node.failure, { value: node.address });
    }
  }

  private assignment(target: Place, value: Reader, block: number, index: number): Operation["run"] {
    let next: Operation | undefined;
    if (target.kind === "cell") {
      const address = this.reader(target.address);
      return (store) => {
        store.save(value(store), address(store));
        return (next ??= this.at(block, index + 1));
      };
    }
    const slot = this.layout.slotOf(target.name);
    return (store) => {
      store.variables[slot] = value(store);
      return (next ??= this.at(block, index + 1));
    };
  }

  private test({ relation, left, right }: Condition): (store: Store) => boolean {
    const a = this.reader(left);
    const b = this.reader(right);
    if (this.whole && relation === "==" && right.kind === "constant" && right.value === 0n) {
      return (store) => a(store) === 0n;
    }
    return (store) => holds(relation, a(store), b(store));
  }

  private reader(expression: Expression): Reader {
    switch (expression.kind) {
      case "constant": {
        const { value } = expression;
        const plain = isSmall(value);
        if (plain && this.whole) return () => value;
        if (!plain || this.layout.program.domain !== "float") return (store) => store.admit(value);
        const float = Number(value);
        return () => float;
      }
      case "variable": {
        const slot = this.layout.slotOf(expression.name);
        return (store) => store.variable(slot);
      }
      case "cell": {
        const address = this.reader(expression.address);
        return (store) => store.load(address(store));
      }
      case "binary":
        return this.arithmetic(expression);
    }
  }

  private arithmetic({ operator, left, right }: Binary): Reader {
    const first = this.reader(left);
    const second = this.reader(right);
    const [a, b] = [first, second] as [(store: Store) => bigint, (store: Store) => bigint];
    const general: Reader = (store) => store.operate(operator, first(store), second(store));
    const small = right.kind === "constant" && isSmall(right.value) ? right.value : undefined;
    switch (this.whole && operator) {
      case "add":
        return (store) => admitted(store, a(store) + b(store));
      case "subtract":
        return (store) => admitted(store, a(store) - b(store));
      case "monus":
        return (store) => {
          const result = a(store) - b(store);
          return result > 0n ? admitted(store, result) : 0n;
        };
      case "multiply":
        return small === undefined ? general : (store) => admitted(store, a(store) * small);
      case "quotient": {
        // Halving is common, and shifting a large number is several times faster than dividing it.
        if (small === undefined || small <= 0n || (small & (small - 1n)) !== 0n) return general;
        const shift = BigInt(bitLength(small) - 1);
        return (store) => {
          const dividend = a(store);
          return admitted(store, dividend < 0n ? dividend / small : dividend >> shift);
        };
      }
      default:
        return general;
    }
  }
}

function halt(store: Store): undefined {
  const { layout, ports } = store;
  const io = layout.program.interface;
  if (io.kind === "registers") for (const name of io.outputs) ports.write(store.variable(layout.slotOf(name)));
}
