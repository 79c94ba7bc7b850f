/** Folds the values that pass through accumulators and temporaries into expressions, and drops dead stores. */
import { canFail, failsItself, mentions, readsMemory, somePart } from "../analysis/effects.js";
import { analyseLiveness, type LiveSet } from "../analysis/liveness.js";
import { NO_NOTE } from "../../model/build.js";
import type { Block, Expression, Program, Statement, Terminator } from "../../model/program.js";
import {
  assignedBy,
  at,
  mapOperands,
  nodesOf,
  operandsOf,
  partsOf,
  partsOfNode,
  rewrite,
  storedAt,
} from "../../model/walk.js";
import type { Node } from "../../model/walk.js";
import { absorbSkips, skip, withNote } from "./notes.js";

/** Larger expressions are hard to read, and these bounds keep the work for each statement constant. */
const LARGEST_EXPRESSION = 19;
const FARTHEST_MOVE = 8;

/** `acc = e; x = acc` becomes `x = e; acc = x`, after which the accumulator is a mere copy and often dead. */
export function forwardStores(program: Program): Program {
  const isCarrier = (name: string | undefined): boolean =>
    name !== undefined && program.variables.get(name)?.role === "accumulator";
  const blocks = program.blocks.map((block) => {
    const statements = [...block.statements];
    for (let index = 1; index < statements.length; index++) {
      const [first, second] = [at(statements, index - 1), at(statements, index)];
      if (second.kind !== "assign" || second.target.kind !== "variable" || second.value.kind !== "variable") continue;
      if (!("target" in first) || assignedBy(first) !== second.value.name) continue;
      if (!isCarrier(second.value.name) || isCarrier(second.target.name)) continue;
      // A constant is better stored twice than copied.
      const value = first.kind === "assign" && first.value.kind === "constant" ? first.value : second.target;
      statements[index - 1] = withNote({ ...first, target: second.target, note: second.note }, first.note);
      statements[index] = { kind: "assign", target: second.value, value, note: NO_NOTE };
    }
    return { ...block, statements };
  });
  return { ...program, blocks };
}

export function dropDeadStores(program: Program): Program {
  const liveness = analyseLiveness(program);
  const blocks = program.blocks.map((block, index) => sweep(block, liveness.after(index)).block);
  return { ...program, blocks: blocks.map(absorbSkips) };
}

/** Replaces dead stores by skips, and finds for each node the variables that it is the last to use. */
function sweep(block: Block, live: LiveSet): { block: Block; lastUses: Set<string>[] } {
  const nodes = nodesOf(block);
  const lastUses = nodes.map(() => new Set<string>());
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = at(nodes, index);
    if (live.isDead(node)) {
      nodes[index] = skip(node.note);
      continue;
    }
    for (const part of partsOfNode(node)) {
      if (part.kind !== "variable") continue;
      if (!live.has(part.name) || assignedBy(node) === part.name) at(lastUses, index).add(part.name);
    }
    live.stepBack(node);
  }
  return { block: toBlock(block, nodes), lastUses };
}

function toBlock(block: Block, nodes: readonly Node[]): Block {
  return { ...block, statements: nodes.slice(0, -1) as Statement[], terminator: nodes.at(-1) as Terminator };
}

/** Moves each value that is used once into the node that uses it. */
export function foldExpressions(program: Program): Program {
  const liveness = analyseLiveness(program);
  // An accumulator machine has to park intermediate values in registers. Elsewhere a register is the author's choice.
  const foldsRegisters = [...program.variables.values()].some(({ role }) => role === "accumulator");
  const blocks = program.blocks.map((original, blockIndex) => {
    const { block, lastUses } = sweep(original, liveness.after(blockIndex));
    const nodes = nodesOf(block);
    for (let index = 0; index < nodes.length; index++) {
      const node = at(nodes, index);
      if (node.kind !== "assign" || node.target.kind !== "variable") continue;
      const { name } = node.target;
      const userIndex = findUser(program, nodes, index, name, node.value);
      if (userIndex === undefined || !at(lastUses, userIndex).has(name)) continue;
      const user = at(nodes, userIndex);
      if (program.variables.get(name)?.role === "register") {
        const explained = node.note.comments.length > 0 && assignedBy(user) !== name;
        if (!foldsRegisters || explained) continue;
      }
      const fill = (part: Expression): Expression =>
        part.kind === "variable" && part.name === name ? node.value : part;
      nodes[userIndex] = withNote(
        mapOperands(user, (operand) => rewrite(operand, fill)),
        node.note,
      );
      nodes[index] = skip(NO_NOTE);
    }
    return absorbSkips(toBlock(block, nodes));
  });
  return { ...program, blocks };
}

/** The next node that uses the variable, if it does so once and the value can move there with no change of meaning. */
function findUser(
  program: Program,
  nodes: readonly Node[],
  from: number,
  name: string,
  value: Expression,
): number | undefined {
  const isAddressed = (variable: string): boolean => program.variables.get(variable)?.address !== undefined;
  const isUse = (part: Expression): boolean => part.kind === "variable" && part.name === name;
  const fails = canFail(value, program);
  const dependsOnMemory = somePart(
    value,
    (part) => part.kind === "cell" || (part.kind === "variable" && isAddressed(part.name)),
  );

  for (let index = from + 1; index < Math.min(nodes.length, from + FARTHEST_MOVE); index++) {
    const node = at(nodes, index);
    const parts = partsOfNode(node);
    if (isAddressed(name) && operandsOf(node).some(readsMemory)) return undefined;
    const use = parts.findIndex(isUse);
    if (use !== -1) {
      const overtaken = node.kind === "read" || parts.slice(0, use).some((part) => failsItself(part, program));
      const fits = parts.length + partsOf(value).length <= LARGEST_EXPRESSION;
      return fits && use === parts.findLastIndex(isUse) && !(fails && overtaken) ? index : undefined;
    }
    const assigned = assignedBy(node);
    const stores = storedAt(node) !== undefined;
    if (assigned !== undefined && (assigned === name || mentions(value, assigned))) return undefined;
    if (assigned !== undefined && isAddressed(assigned) && readsMemory(value)) return undefined;
    if (stores && (dependsOnMemory || isAddressed(name))) return undefined;
    const observable = stores || node.kind === "read" || node.kind === "write";
    if (fails && (observable || parts.some((part) => failsItself(part, program)))) return undefined;
  }
  return undefined;
}
