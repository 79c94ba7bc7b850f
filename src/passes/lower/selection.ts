/** Instruction selection: each statement that is no instruction of the target becomes several that are. */
import { isConstant, sameExpression, wholeConstant } from "../analysis/effects.js";
import { predecessors } from "../analysis/graph.js";
import { binary, compare, NO_NOTE, variable, ZERO } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Step } from "../../model/effect.js";
import type { Binary, Expression, Place, Program, Statement, VariableUse } from "../../model/program.js";
import { at, mapOperands, rewrite, someNode, type Node } from "../../model/walk.js";
import { threadJumps } from "../simplify/jumps.js";
import type { Code } from "./code.js";
import { directTest, SOME_REGISTER, testOf } from "./direct-tests.js";
import { expand } from "./expand.js";
import { missing } from "./missing.js";
import { Operations, type Presets } from "./operations.js";
import type { Lowering, Pass } from "./pass.js";
import { accumulatorOf, matcher, type Matcher } from "./patterns.js";
import { assign } from "./recipes.js";

type Branch = Extract<Node, { kind: "branch" }>;

/** The one instruction by which a machine fails on purpose, if it has one. */
export function failingStep(target: Capabilities, accumulator: string | undefined, match: Matcher): Step | undefined {
  const held = variable(accumulator ?? "");
  const steps: Step[] = [{ kind: "fail", failure: "bad-address" }];
  if (accumulator !== undefined) steps.push(assign(held, binary(divisionOf(target), held, ZERO)));
  return steps.find((step) => match([step]));
}

const divisionOf = ({ operators }: Capabilities): "divide" | "quotient" =>
  operators.includes("divide") ? "divide" : "quotient";

const mayJump = ({ blocks }: Program): boolean => blocks.some(({ terminator }) => terminator.kind !== "halt");

export const selection: Pass = {
  name: "instructions",
  run(state, target) {
    const { program, inAccumulator = {} } = state;
    const accumulator = accumulatorOf(program);
    const match = matcher(target, accumulator);
    const failsAtOnce = target.failure === "missing-target" || failingStep(target, accumulator, match) !== undefined;
    const isInstruction = (node: Node): boolean => {
      if (node.kind === "branch") return match([testOf(node.condition)]) !== undefined;
      if (node.kind === "fail") return failsAtOnce;
      if (node.kind === "halt") return inAccumulator.output === undefined;
      return node.kind === "skip" || node.kind === "jump" || match([node]) !== undefined;
    };
    const needsRegister = target.jump?.register !== undefined && mayJump(program);
    if (!needsRegister && inAccumulator.input === undefined && !someNode(program, (node) => !isInstruction(node)))
      return undefined;
    return {
      ...select(state, target, match, isInstruction),
      reason: "What the target has no instruction for is built from those that it has.",
    };
  },
};

function select(
  { program, inAccumulator = {} }: Lowering,
  target: Capabilities,
  match: Matcher,
  isInstruction: (node: Node) => boolean,
): Partial<Lowering> {
  const accumulator = variable(accumulatorOf(program) ?? "");
  const presets: Presets = new Map();
  const fused = fusedDecrements(program, match);
  const { input, output } = inAccumulator;
  let jumpRegister: string | undefined;

  const attempt = (jumps: boolean): Program => {
    const operationsOf = (code: Code): Operations => new Operations(code, target, match, accumulator, presets);
    const prologue = (code: Code): void => {
      const operations = operationsOf(code);
      if (input !== undefined) operations.run("store", [variable(input)]);
      // Small constants come first, since the others, and every loop, may need them.
      const rank = (value: unknown): number => (value === 0n ? 0 : value === 1n ? 1 : 3);
      const all = [...presets].map(([name, value]) => ({ name, value, rank: rank(value) }));
      if (jumps && target.jump?.register !== undefined) {
        all.push({ name: "always", value: target.jump.register, rank: 2 });
        jumpRegister = code.named("always").name;
      }
      all.sort((a, b) => a.rank - b.rank);
      for (const { name, value } of all) operations.initialise(code.named(name), value);
    };
    return expand(
      program,
      (node, { code, block, index }) => {
        const operations = operationsOf(code);
        if (index === 0 && fused.has(block)) return;
        if (node.kind === "branch" && fused.has(node.whenFalse)) {
          operations.branch(node.condition, node.whenTrue);
          code.emit(at(at(program.blocks, node.whenFalse).statements, 0));
          return code.emit({ kind: "jump", target: node.whenFalse });
        }
        if (node.kind === "halt" && output !== undefined) operations.run("load", [variable(output)]);
        if (node.kind === "halt" || isInstruction(node)) return code.emit(node);
        new Selector(code, operations, target, match, accumulator).node(node);
      },
      prologue,
    );
  };

  // Only an attempt shows which constants are needed, and whether there are jumps.
  let selected = attempt(mayJump(program));
  for (let known = -1; known !== presets.size;) {
    known = presets.size;
    selected = attempt(mayJump(threadJumps(selected)));
  }
  const io = selected.interface;
  if (io.kind === "tapes") return { program: selected, jumpRegister };
  const inputs = io.inputs.map((name) => (name === input ? accumulator.name : name));
  const outputs = output === undefined ? io.outputs : [accumulator.name];
  return { program: { ...selected, interface: { ...io, inputs, outputs } }, jumpRegister };
}

/** The blocks that start by counting down what was just found not to be 0, where one instruction does both. */
function fusedDecrements({ blocks }: Program, match: Matcher): Set<number> {
  const sources = predecessors(blocks);
  const fused = new Set<number>();
  for (const { terminator } of blocks) {
    if (terminator.kind !== "branch") continue;
    const { whenFalse, condition } = terminator;
    const [first] = at(blocks, whenFalse).statements;
    const isOnlyWay = whenFalse !== 0 && at(sources, whenFalse).length === 1 && whenFalse !== terminator.whenTrue;
    if (first?.kind === "assign" && isOnlyWay && match([testOf(condition), first])) fused.add(whenFalse);
  }
  return fused;
}

/** For statements with at most one operation. The accumulator is needed afterwards only if it is what they set. */
class Selector {
  constructor(
    private readonly code: Code,
    private readonly operations: Operations,
    private readonly target: Capabilities,
    private readonly match: Matcher,
    private readonly accumulator: VariableUse,
  ) {}

  node(node: Node): void {
    const { code, operations } = this;
    if (node.kind === "branch") return this.branch(node);
    if (node.kind === "fail") return this.fail(node);
    if (node.kind === "jump" || node.kind === "halt" || node.kind === "skip") return code.emit(node);
    if (node.kind === "assign") return this.assign(node.target, node.value);
    if (this.tryStatement(node)) return;
    if (node.kind === "write") return operations.run("write", [this.inRegister(node.value)]);
    const register = this.isRegister(node.target) ? node.target : code.temporary("value");
    operations.run("read", [register]);
    this.assign(node.target, register);
  }

  private isRegister(value: Expression): value is VariableUse {
    return value.kind === "variable" && value.name !== this.accumulator.name;
  }

  /** One instruction, if need be with its constants kept in registers. */
  private tryStatement(statement: Statement): boolean {
    const replace = (isMoved: (part: Expression) => boolean, register: (part: Expression) => Expression): Statement =>
      mapOperands(statement, (operand) => rewrite(operand, (part) => (isMoved(part) ? register(part) : part)));
    const isAny = (part: Expression): boolean => part.kind === "constant";
    for (const isMoved of [() => false, isAny]) {
      if (!this.match([replace(isMoved, () => SOME_REGISTER)])) continue;
      this.code.emit(replace(isMoved, (part) => this.inRegister(part)));
      return true;
    }
    return false;
  }

  private tryAssign(target: Place, value: Expression): boolean {
    return this.tryStatement({ kind: "assign", target, value, note: NO_NOTE });
  }

  private inRegister(value: Expression): VariableUse {
    if (this.isRegister(value)) return value;
    if (value.kind === "constant") return this.operations.constantRegister(value.value);
    const register = this.code.temporary();
    this.assign(register, value);
    return register;
  }

  private assign(target: Place, value: Expression): void {
    const { operations, code } = this;
    if (sameExpression(target, value) || operations.tryOne(assign(target, value))) return;
    if (value.kind === "constant" && this.isRegister(target) && this.target.form === "counting")
      return operations.setConstant(target, value.value);
    if (value.kind === "binary" && this.tryRewritten(target, value)) return;
    if (this.tryAssign(target, value)) return;
    if (target.kind === "cell") {
      const stored = this.inRegister(value);
      return operations.run("deposit", [this.inRegister(target.address), stored]);
    }
    if (!this.isRegister(target)) return operations.run("load", [this.inRegister(value)]);
    if (value.kind === "binary") return this.compute(target, value);
    if (value.kind === "constant") return operations.setConstant(target, value.value);
    if (value.kind === "variable") return operations.run(this.isRegister(value) ? "copy" : "store", [target, value]);
    const address = this.inRegister(value.address);
    if (!sameExpression(address, target)) return operations.run("fetch", [target, address]);
    const fetched = code.temporary();
    operations.run("fetch", [fetched, address]);
    this.assign(target, fetched);
  }

  /** The same value in other words: with the operands swapped, or with a constant of the other sign. */
  private tryRewritten(target: Place, { operator, left, right }: Binary): boolean {
    const values: Expression[] = [];
    if (operator === "add" || operator === "multiply") values.push(binary(operator, right, left));
    const amount = wholeConstant(right);
    if (amount !== undefined && this.target.domain !== "natural" && (operator === "add" || operator === "subtract"))
      values.push(binary(operator === "add" ? "subtract" : "add", left, { kind: "constant", value: -amount }));
    if (this.operations.tryOne(...values.map((value) => assign(target, value)))) return true;
    const isPossible = this.match([assign(target, binary(operator, left, SOME_REGISTER))]) !== undefined;
    return !isPossible && amount !== undefined && amount > 1n && values.some((value) => this.tryAssign(target, value));
  }

  private compute(target: VariableUse, value: Binary): void {
    const { operations, code } = this;
    const operator = value.operator === "monus" ? "subtract" : value.operator;
    const commutes = operator === "add" || operator === "multiply";
    const turns =
      commutes && this.isRegister(value.right) && (value.right.name === target.name || value.left.kind === "constant");
    const [left, right] = turns ? [value.right, value.left] : [value.left, value.right];

    if (operator === "subtract" && isConstant(left, 0n) && this.target.domain !== "natural") {
      this.assign(target, right);
      return operations.run("negate", [target]);
    }
    if (operator === "add" && sameExpression(left, right)) {
      this.assign(target, left);
      return operations.run("double", [target]);
    }
    if (operator === "subtract" && this.subtractsByNegating(target, left, right)) {
      this.assign(target, right);
      operations.run("negate", [target]);
      return this.assign(target, binary("add", target, left));
    }
    const overwrites = sameExpression(right.kind === "cell" ? right.address : right, target);
    const result = overwrites ? code.temporary() : target;
    this.assign(result, left);
    const amount = wholeConstant(right);
    const direction = operator === "add" ? "increment" : operator === "subtract" ? "decrement" : undefined;
    const changed = binary(value.operator, result, right);
    if (!operations.tryOne(assign(result, changed)) && !this.tryRewritten(result, changed)) {
      if (direction && amount !== undefined && operations.countsBy(direction, amount))
        for (let done = 0n; done < amount; done++) operations.run(direction, [result]);
      else operations.run(operator, [result, this.inRegister(right)]);
    }
    this.assign(target, result);
  }

  /** Where a machine adds and negates but does not subtract, `a - b` is shortest as `-b + a`. */
  private subtractsByNegating(target: VariableUse, left: Expression, right: Expression): boolean {
    const has = (value: Expression): boolean => this.match([assign(target, value)]) !== undefined;
    if (!this.isRegister(left) || !this.isRegister(right) || left.name === target.name) return false;
    if (this.target.domain === "natural" || has(binary("subtract", target, left))) return false;
    return has(binary("subtract", ZERO, target)) && has(binary("add", target, left));
  }

  private branch({ condition, whenTrue, whenFalse }: Branch): void {
    const { code, operations } = this;
    const { left, relation, right } = condition;
    const direct = directTest(condition, this.target, this.match, this.accumulator);
    if (direct) {
      const { test, isOpposite, needsRegisters, setsFlag } = direct;
      const held = (side: Expression): Expression =>
        needsRegisters && side.kind === "constant" ? this.inRegister(side) : side;
      const written = compare(held(test.left), test.relation, held(test.right));
      if (setsFlag) code.assign(this.accumulator, binary("subtract", written.left, written.right));
      const targets = isOpposite ? { whenTrue: whenFalse, whenFalse: whenTrue } : { whenTrue, whenFalse };
      return code.emit({
        kind: "branch",
        condition: setsFlag ? compare(this.accumulator, test.relation, ZERO) : written,
        ...targets,
      });
    }
    if (!isConstant(right, 0n)) throw missing(this.target, relation);
    operations.run(relation, [this.inRegister(left)], whenTrue);
    code.emit({ kind: "jump", target: whenFalse });
  }

  private fail(node: Extract<Node, { kind: "fail" }>): void {
    const { code, operations, target } = this;
    const register = code.temporary();
    if (target.failure === "division") {
      code.comment(`Fail on purpose, by dividing by 0: ${node.failure}.`);
      if (target.needsInitialValues) operations.setConstant(register, 0n);
      operations.run(divisionOf(target), [register, operations.constantRegister(0n)]);
      return code.emit({ kind: "halt" });
    }
    if (target.failure !== "reading") throw missing(target, "fail");
    code.comment(`Fail on purpose, by reading until the input runs out: ${node.failure}.`);
    code.loop(() => operations.run("read", [register]));
  }
}
