import { updateOf } from "../../analysis/counting/counted-loops.js";
import { isAtom, readsMemory, sameExpression } from "../../analysis/effects.js";
import { predecessors } from "../../analysis/graph.js";
import { analyseLiveness } from "../../analysis/liveness.js";
import { printExpression } from "../../../model/print.js";
import type { Expression, Program, VariableUse } from "../../../model/program.js";
import { assignedBy, at, mapOperands, rewrite, someNode } from "../../../model/walk.js";
import { dropDeadStores } from "../../simplify/fold.js";
import { threadJumps } from "../../simplify/jumps.js";
import type { Code } from "../code.js";
import { expand } from "../expand.js";
import type { Pass } from "../pass.js";
import { abilitiesOf, type Abilities } from "./abilities.js";
import { Counter } from "./counter.js";
import { coalesceRegisters } from "./economies.js";
import { groupsOf, isBasic, membersOf, type Group } from "./groups.js";
import { decide, normalise, type Way } from "./race.js";

/** A register that is new is 0 without being cleared. Past this many, a listing is better off reusing them. */
const MOST_NEW_REGISTERS = 24;

/** Turns copies, arithmetic and comparisons into loops that count one register down and others up or down. */
export const counting: Pass = {
  name: "counting",
  run({ program, pinned }, target) {
    const machine = abilitiesOf(target);
    if (!machine || !someNode(program, (node) => !isBasic(node, machine))) return undefined;
    // A division leaves its remainder by a move, which is free if the two registers can be one.
    const lowered = lowerToLoops(loadCells(program), machine);
    const coalesced = coalesceRegisters(dropDeadStores(threadJumps(lowered)), pinned);
    return {
      program: machine.copies ? coalesced : lowerToLoops(coalesced, machine),
      reason: machine.copies
        ? "The target can only count, so sums, differences and comparisons are loops."
        : "The target can only add or subtract 1, so each copy, sum and difference is a loop, and another restores what it used up.",
    };
  },
};

/** Leaves a pointer only in statements that load or store through it and do nothing else. */
function loadCells(program: Program): Program {
  const loaded = expand(program, (node, { code }) => {
    const load = (part: Expression): Expression =>
      part.kind === "cell" ? code.copy({ kind: "cell", address: code.atom(part.address) }) : part;
    const isLoad = node.kind === "assign" && node.value.kind === "cell" && isAtom(node.value.address);
    const isCounted = node.kind === "branch" || assignedBy(node) !== undefined;
    if (isLoad && isCounted) return code.emit(node);
    const withoutCells = (operand: Expression): Expression => (readsMemory(operand) ? rewrite(operand, load) : operand);
    code.emit(mapOperands(node, (operand) => (isCounted ? withoutCells(operand) : code.atom(withoutCells(operand)))));
  });
  return dropDeadStores(threadJumps(loaded));
}

function lowerToLoops(program: Program, machine: Abilities): Program {
  const liveness = analyseLiveness(program);
  const reductions = reductionsOf(program);
  const scratchOf = scratchRegisters();
  let groups = new Map<number, Group>();

  return expand(program, (node, { code, block, index }) => {
    const first = reductions.has(block) ? 1 : 0;
    if (index === 0) groups = groupsOf(at(program.blocks, block), first, liveness.after(block), machine);
    if (index < first) return;
    if (node.kind === "branch") {
      const { test, opposite } = normalise(node.condition);
      const wayTo = (target: number): Way => ({
        block: target,
        isLive: (name) => liveness.before(target).has(name),
        reduced: reductions.get(target),
      });
      const ways = (opposite ? [node.whenFalse, node.whenTrue] : [node.whenTrue, node.whenFalse]).map(wayTo);
      // A side that is a variable is read after the other one has been worked out.
      const isLive = (name: string): boolean => ways.some((way) => way.isLive(name));
      const counter = new Counter(code, machine, scratchOf(code), isLive, [test.left, test.right]);
      if (!isBasic(node, machine)) code.comment(`Compare ${spelt(test.left)} with ${spelt(test.right)}.`);
      return decide(counter, test, at(ways, 0), at(ways, 1));
    }
    if (isBasic(node, machine)) return code.emit(node);
    const group = groups.get(index);
    if (!group) return;
    const { assignments, remainder, needed } = group;
    const all = membersOf(group);
    for (const { target, value } of all) code.comment(`${target.name} <- ${spelt(value)}`);
    const operands = all.map(({ value }) => value);
    new Counter(code, machine, scratchOf(code), (name) => needed.has(name), operands).assignAll(assignments, remainder);
  });
}

const spelt = (value: Expression): string => printExpression(value).replaceAll("∸", "-");

/** Gives, for each step of the original, a supply of registers that are free during it. */
function scratchRegisters(): (code: Code) => (hint: string) => VariableUse {
  const made = new WeakMap<Code, Map<string, number>>();
  return (code) => {
    const counts = made.get(code) ?? new Map<string, number>();
    made.set(code, counts);
    const isPlenty = [...counts.values()].reduce((sum, count) => sum + count, 0) >= MOST_NEW_REGISTERS;
    const taken = isPlenty ? new Map<string, number>() : counts;
    return (hint) => {
      const number = (taken.get(hint) ?? 0) + 1;
      taken.set(hint, number);
      return code.named(number === 1 ? hint : `${hint}${number}`);
    };
  };
}

/** The blocks that start by taking the smaller of two variables, just compared, from the larger, with the larger's name. */
function reductionsOf({ blocks }: Program): Map<number, string> {
  const sources = predecessors(blocks);
  const reductions = new Map<number, string>();
  for (const { terminator } of blocks) {
    if (terminator.kind !== "branch") continue;
    const { test, opposite } = normalise(terminator.condition);
    const { left, relation, right } = test;
    if (relation !== "<=" || left.kind !== "variable" || right.kind !== "variable" || left.name === right.name)
      continue;
    for (const [target, holds] of [
      [terminator.whenTrue, !opposite] as const,
      [terminator.whenFalse, opposite] as const,
    ]) {
      const [larger, smaller] = holds ? [right, left] : [left, right];
      const [first] = at(blocks, target).statements;
      const update = first && assignedBy(first) === larger.name ? updateOf(first) : undefined;
      const takesSmaller = update && update.operator !== "add" && sameExpression(update.amount, smaller);
      if (takesSmaller && target !== 0 && at(sources, target).length === 1) reductions.set(target, larger.name);
    }
  }
  return reductions;
}
