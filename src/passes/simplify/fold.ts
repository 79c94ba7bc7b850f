/** Folds the values that pass through accumulators and temporaries into expressions, and drops dead stores. */
import { canFail, failsItself, mentions, readsMemory, somePart } from "../analysis/effects.js";
import { analyseLiveness, type LiveSet } from "../analysis/liveness.js";
import { NO_NOTE } from "../../model/build.js";
import type { Block, Expression, Program, Statement, Terminator } from "../../model/program.js";
import {
  assignedBy,
  at,
  forEachPart,
  mapBlocks,
  mapOperands,
  mapShared,
  nodesOf,
  operandsOf,
  partsOfNode,
  rewrite,
  sizeOf,
  storedAt,
  withCode,
} from "../../model/walk.js";
import type { Node } from "../../model/walk.js";
import { absorbSkips, skip, withNote } from "./notes.js";

/** Larger expressions are hard to read, and these bounds keep the work for each statement constant. */
const LARGEST_EXPRESSION = 19;
const FARTHEST_MOVE = 8;

/** `acc = e; x = acc` becomes `x = e; acc = x`, after which the accumulator is a mere copy and often dead. */
export function forwardStores(program: Program): Program {
  const isAccumulator = (name: string | undefined): boolean =>
    name !== undefined && program.variables.get(name)?.role === "accumulator";
  if (![...program.variables.keys()].some(isAccumulator)) return program;
  return mapBlocks(program, (block) => {
    const statements = [...block.statements];
    for (let index = 1; index < statements.length; index++) {
      const first = at(statements, index - 1);
      const second = at(statements, index);
      if (second.kind !== "assign" || second.target.kind !== "variable" || second.value.kind !== "variable") continue;
      if (!("target" in first) || assignedBy(first) !== second.value.name) continue;
      if (!isAccumulator(second.value.name) || isAccumulator(second.target.name)) continue;
      // A constant is better stored twice than copied.
      const value = first.kind === "assign" && first.value.kind === "constant" ? first.value : second.target;
      statements[index - 1] = withNote({ ...first, target: second.target, note: second.note }, first.note);
      statements[index] = { kind: "assign", target: second.value, value, note: NO_NOTE };
    }
    return withCode(
      block,
      mapShared(block.statements, (_, index) => at(statements, index)),
    );
  });
}

export function dropDeadStores(program: Program): Program {
  const liveness = analyseLiveness(program);
  return mapBlocks(program, (block, index) => withNodes(block, skipDeadStores(block, liveness.after(index))));
}

/** The block's nodes, with skips for the dead stores. `visit` sees each other node while `live` is just after it. */
function skipDeadStores(block: Block, live: LiveSet, visit?: (node: Node, index: number) => void): Node[] {
  const nodes = nodesOf(block);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = at(nodes, index);
    if (live.isDead(node)) nodes[index] = skip(node.note);
    else {
      visit?.(node, index);
      live.stepBack(node);
    }
  }
  return nodes;
}

function withNodes(block: Block, nodes: readonly Node[]): Block {
  const statements = mapShared(block.statements, (_, index) => nodes[index] as Statement);
  return absorbSkips(withCode(block, statements, nodes.at(-1) as Terminator));
}

/** Moves each value that is used once into the node that uses it. */
export function foldExpressions(program: Program): Program {
  const liveness = analyseLiveness(program);
  // An accumulator machine has to park intermediate values in registers. Elsewhere a register is the author's choice.
  const foldsRegisters = [...program.variables.values()].some(({ role }) => role === "accumulator");
  return mapBlocks(program, (block, blockIndex) => {
    if (block.statements.length === 0) return block;
    const live = liveness.after(blockIndex);
    /** For each node, the variables whose values it is the last to use. */
    const lastUses = new Array<string[] | undefined>(block.statements.length + 1);
    const nodes = skipDeadStores(block, live, (node, index) =>
      forEachPart(node, (part) => {
        if (part.kind !== "variable") return;
        if (!live.has(part.name) || assignedBy(node) === part.name) (lastUses[index] ??= []).push(part.name);
      }),
    );
    const endsSoon = (name: string, from: number): boolean =>
      lastUses.slice(from + 1, from + FARTHEST_MOVE).some((names) => names?.includes(name));
    for (let index = 0; index < nodes.length; index++) {
      const node = at(nodes, index);
      if (node.kind !== "assign" || node.target.kind !== "variable") continue;
      const { name } = node.target;
      const userIndex = endsSoon(name, index) ? findUser(program, nodes, index, name, node.value) : undefined;
      if (userIndex === undefined || !lastUses[userIndex]?.includes(name)) continue;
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
    return withNodes(block, nodes);
  });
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
      const fits = parts.length + sizeOf(value) <= LARGEST_EXPRESSION;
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
