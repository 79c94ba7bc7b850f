/** Emits basic operations and constants as the instructions of one machine. */
import { binary, constant } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import { ACCUMULATOR, instantiate, type Step } from "../../model/effect.js";
import { formatExact, type Exact } from "../../model/number.js";
import type { Condition, VariableUse } from "../../model/program.js";
import { at } from "../../model/walk.js";
import type { Code } from "./code.js";
import { missing } from "./missing.js";
import type { Matcher } from "./patterns.js";
import { isLoopFree, planFor, type Plan } from "./plan.js";
import { assign, type Operation } from "./recipes.js";

/** Up to these numbers, counting by single instructions is better than a short addition, and than a loop. */
const MOST_COUNTED = { short: 2n, loop: 12n };

/** The registers that are set once, before the program starts, by their names. */
export type Presets = Map<string, Exact>;

export class Operations {
  private readonly plan: Plan;

  constructor(
    private readonly code: Code,
    private readonly target: Capabilities,
    private readonly match: Matcher,
    private readonly accumulator: VariableUse,
    private readonly presets: Presets,
  ) {
    this.plan = planFor(target);
  }

  /** A register that holds this value throughout. */
  constantRegister(value: Exact): VariableUse {
    const name = value === 0n ? "zero" : value === 1n ? "one" : `const${formatExact(value).replace("-", "Minus")}`;
    return this.preset(name, value);
  }

  /** Emits the first of these steps that is an instruction, if any is. */
  tryOne(...steps: Step[]): boolean {
    const step = steps.find((each) => this.match([each]));
    if (step) this.step(step, () => 0);
    return step !== undefined;
  }

  branch(condition: Condition, whenTrue: number): void {
    const whenFalse = this.code.newBlock();
    this.code.emit({ kind: "branch", condition, whenTrue, whenFalse });
    this.code.enter(whenFalse);
  }

  /** A test jumps to the block `yes`, or goes on. */
  run(operation: Operation, operands: readonly VariableUse[], yes = 0): void {
    const { code } = this;
    const recipe = this.plan.get(operation)?.recipe;
    if (!recipe) throw missing(this.target, operation);
    const blocks = new Map([["yes", yes]]);
    const blockOf = (label: string): number => {
      const block = blocks.get(label) ?? code.newBlock();
      blocks.set(label, block);
      return block;
    };
    const registerOf = (name: string): VariableUse => {
      if (name === "x" || name === "y") return at(operands, name === "x" ? 0 : 1);
      if (name === ACCUMULATOR) return this.accumulator;
      if (name === "zero" || name === "one") return this.constantRegister(name === "one" ? 1n : 0n);
      const owner = TEST_NAMES[operation] ?? operation;
      const own = `${owner}${name.charAt(0).toUpperCase()}${name.slice(1)}`;
      return name === "spare" ? this.preset(own, 0n) : code.named(own);
    };
    for (const item of recipe) {
      if (item.kind === "instruction") {
        for (const step of item.effect) this.step(instantiate(step, registerOf, String), blockOf);
      } else if (item.kind === "operation") {
        const inner = item.operands.map(({ name }) => registerOf(name));
        this.run(item.operation, inner, item.target === undefined ? undefined : blockOf(item.target));
      } else {
        const target = blockOf(item.kind === "goto" ? item.target : item.name);
        code.emit({ kind: "jump", target });
        code.enter(item.kind === "goto" ? code.newBlock() : target);
      }
    }
  }

  /** Whether adding or subtracting this much is best done one by one. */
  countsBy(direction: "increment" | "decrement", amount: bigint): boolean {
    const whole = direction === "increment" ? "add" : "subtract";
    if (amount === 1n) return true;
    const most = isLoopFree(this.plan, whole) ? MOST_COUNTED.short : MOST_COUNTED.loop;
    return amount >= 0n && amount <= most && isLoopFree(this.plan, direction);
  }

  /** `isZero` says that the register holds 0 so far. */
  setConstant(register: VariableUse, value: Exact, isZero = false): void {
    if (value === 0n && isZero) return;
    if (this.tryOne(assign(register, constant(value)))) return;
    if (this.plan.has("store") && this.tryOne(assign(this.accumulator, constant(value))))
      return this.run("store", [register]);
    if (typeof value !== "bigint") throw missing(this.target, "divide");
    if (value === 0n) return this.run("clear", [register]);

    const added = assign(register, binary("add", register, constant(value)));
    if (this.match([added])) {
      this.setConstant(register, 0n, isZero);
      this.tryOne(added);
    } else if (value === 1n) {
      const counts = isZero && !isLoopFree(this.plan, "setOne") && isLoopFree(this.plan, "increment");
      this.run(counts ? "increment" : "setOne", [register]);
    } else if (value < 0n && this.plan.has("negate") && !(value === -1n && isLoopFree(this.plan, "decrement"))) {
      this.setConstant(register, -value, isZero);
      this.run("negate", [register]);
    } else if (value < 0n) {
      this.setConstant(register, 0n, isZero);
      this.run("decrement", [register]);
      if (value !== -1n) throw missing(this.target, "negate");
    } else if (this.countsBy("increment", value)) {
      this.setConstant(register, 0n, isZero);
      for (let done = 0n; done < value; done++) this.run("increment", [register]);
    } else {
      const digits = value.toString(2);
      this.setConstant(register, 1n, isZero);
      for (const digit of digits.slice(1)) {
        this.run("double", [register]);
        if (digit === "1") this.run("increment", [register]);
      }
    }
  }

  /** Sets a register that has not been used yet. */
  initialise(register: VariableUse, value: Exact): void {
    const isZero = !this.target.needsInitialValues;
    const counted = binary("add", register, constant(value));
    const isDirect = this.match([assign(register, constant(value))]) !== undefined;
    if (isZero && value !== 0n && !isDirect && this.tryOne(assign(register, counted))) return;
    this.setConstant(register, value, isZero);
  }

  private preset(name: string, value: Exact): VariableUse {
    this.presets.set(name, value);
    return this.code.named(name);
  }

  private step(step: Step, blockOf: (label: string) => number): void {
    if (step.kind === "branch") this.branch(step.condition, blockOf(step.target));
    else if (step.kind === "assign" || step.kind === "read" || step.kind === "write") this.code.emit(step);
  }
}

const TEST_NAMES: Partial<Record<Operation, string>> = {
  "==": "equal",
  "!=": "unequal",
  "<": "below",
  "<=": "atMost",
  ">": "above",
  ">=": "atLeast",
};
