/** Compares two numbers by counting both down, until one of them is 0. */
import { asZeroTest } from "../../analysis/counting/counted-loops.js";
import { isConstant, sameExpression, wholeConstant } from "../../analysis/effects.js";
import { binary, compare, constant, NEGATED, ZERO } from "../../../model/build.js";
import type { Condition, Expression, VariableUse } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { branch } from "../recipes.js";
import type { Abilities } from "./abilities.js";
import type { Counter } from "./counter.js";

/** Up to this constant, the rounds of a race are written out. */
const LARGEST_UNROLLED = 4n;

/** A block that a comparison leads to. */
export interface Way {
  readonly block: number;
  readonly isLive: (name: string) => boolean;
  /** The operand that is to arrive with the other one taken from it, as a race leaves it anyway. */
  readonly reduced?: string;
}

/** The condition with `==` or `<=`, and whether that says the opposite. */
export function normalise(condition: Condition): { test: Condition; opposite: boolean } {
  const { left, relation, right } = asZeroTest(condition);
  if (relation === "!=" || relation === ">" || relation === ">=") {
    const { test, opposite } = normalise(compare(left, NEGATED[relation], right));
    return { test, opposite: !opposite };
  }
  const bound = wholeConstant(right) ?? 0n;
  if (relation === "<" && bound > 0n) return normalise(compare(left, "<=", constant(bound - 1n)));
  if (relation === "<") return { test: compare(right, "<=", left), opposite: true };
  if (isConstant(right, 0n) && left.kind === "binary" && (left.operator === "monus" || left.operator === "subtract"))
    return normalise(compare(left.left, "<=", left.right));
  return { test: compare(left, relation, right), opposite: false };
}

/** Whether the target needs no counting for a normalised test, once its sides are in registers. */
export function isDirect({ relation, right }: Condition, machine: Abilities): boolean {
  if (relation !== "==") return false;
  if (machine.comparesRegisters || isConstant(right, 0n)) return true;
  const register: Expression = { kind: "variable", name: " " };
  return right.kind === "constant" && machine.match([branch(register, "==", right)]) !== undefined;
}

/** The test is a normalised one. */
export function decide(counter: Counter, test: Condition, yes: Way, no: Way): void {
  const { code, machine } = counter;
  const { left, relation, right } = test;
  const inRegister = (side: Expression): VariableUse => (side.kind === "variable" ? side : counter.owned(side, "test"));
  const jumpIf = (condition: Condition): void =>
    code.emit({ kind: "branch", condition, whenTrue: yes.block, whenFalse: no.block });
  if (isDirect(test, machine))
    return jumpIf(compare(inRegister(left), relation, right.kind === "constant" ? right : inRegister(right)));
  const bound = wholeConstant(right);
  if (bound !== undefined && relation === "<=" && machine.addsConstants)
    return jumpIf(compare(counter.owned(binary("monus", left, right), "test"), "==", ZERO));
  if (bound !== undefined && bound <= LARGEST_UNROLLED && machine.countsDown)
    return countOff(counter, inRegister(left), Number(bound), relation === "==" ? no : yes, yes, no);
  if (sameExpression(left, right) && left.kind === "variable") return code.emit({ kind: "jump", target: yes.block });
  race(counter, test, yes, no);
}

/** Counts a register down by a constant, and up again on each way out. */
function countOff(counter: Counter, value: VariableUse, bound: number, below: Way, equal: Way, above: Way): void {
  const { code } = counter;
  const ladders = new Map<Way, number[]>();
  /** The block from which so many steps up lead to a way out. */
  const rung = (way: Way, height: number): number => {
    const rungs = ladders.get(way) ?? [way.block];
    while (rungs.length <= height) rungs.push(code.newBlock());
    ladders.set(way, rungs);
    return at(rungs, height);
  };
  for (let taken = 0; taken < bound; taken++) {
    counter.leaveAtZero(value, rung(below, taken));
    counter.step(value, "subtract");
  }
  counter.leaveAtZero(value, rung(equal, bound));
  code.emit({ kind: "jump", target: rung(above, bound) });
  for (const rungs of [...ladders.values()].reverse()) {
    for (let height = rungs.length - 1; height > 0; height--) {
      code.enter(at(rungs, height));
      counter.step(value, "add");
      code.emit({ kind: "jump", target: at(rungs, height - 1) });
    }
  }
}

function race(counter: Counter, { left, relation, right }: Condition, yes: Way, no: Way): void {
  const { code, machine } = counter;
  const runner = (side: Expression): VariableUse =>
    side.kind === "variable" && !machine.copies ? side : counter.owned(side, "side");
  const first = runner(left);
  const second = runner(right);
  const rounds = counter.scratch("rounds");
  const firstOut = code.newBlock();
  const secondOut = code.newBlock();
  const unequal = relation === "==" ? code.newBlock() : secondOut;

  code.assign(rounds, ZERO);
  const top = counter.land();
  counter.leaveAtZero(first, firstOut);
  if (machine.fusesDecrement) counter.step(first, "subtract");
  counter.leaveAtZero(second, secondOut);
  counter.step(second, "subtract");
  if (!machine.fusesDecrement) counter.step(first, "subtract");
  counter.step(rounds, "add");
  code.emit({ kind: "jump", target: top });

  const leave = ({ block, isLive, reduced }: Way): void => {
    const restored: VariableUse[] = [];
    for (const [side, own] of [[left, first] as const, [right, second] as const]) {
      if (side.kind !== "variable") continue;
      if (side.name === reduced && side !== own) code.assign(side, own);
      else if (side.name !== reduced && side === own && isLive(side.name)) restored.push(own);
    }
    if (restored.length > 0) counter.drain(rounds, () => restored.forEach((each) => counter.step(each, "add")));
    code.emit({ kind: "jump", target: block });
  };
  code.enter(secondOut);
  if (machine.fusesDecrement) counter.step(first, "add");
  if (relation === "==") counter.land(unequal);
  leave(no);
  code.enter(firstOut);
  if (relation === "==") {
    const equal = code.newBlock();
    counter.leaveAtZero(second, equal);
    code.emit({ kind: "jump", target: unequal });
    code.enter(equal);
  }
  leave(yes);
}
