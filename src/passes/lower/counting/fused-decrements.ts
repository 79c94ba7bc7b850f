/** Where one instruction tests and counts down, a test without its decrement costs a second one to count up again. */
import { updateOf } from "../../analysis/counting/counted-loops.js";
import { isConstant, mentions } from "../../analysis/effects.js";
import { predecessors } from "../../analysis/graph.js";
import { analyseLiveness } from "../../analysis/liveness.js";
import { binary, ONE } from "../../../model/build.js";
import type { Program, Statement } from "../../../model/program.js";
import { assignedBy, at, nodesOf, operandsOf, successors, usesPointers, type Node } from "../../../model/walk.js";
import { threadJumps } from "../../simplify/jumps.js";
import { expand } from "../expand.js";

const MOST_BLOCKS = 64;

/** Moves a decrement up to the test before it, and gives one to a test whose register is not needed again. */
export function fuseDecrements(program: Program): Program {
  if (usesPointers(program)) return program;
  const { blocks } = program;
  const liveness = analyseLiveness(program);
  const sources = predecessors(blocks);

  /** The decrements of which every run from this test on meets one before any other use of the variable. */
  function decrementsAfter(test: number, start: number, name: string): Set<string> | undefined {
    const found = new Set<string>();
    const passed = new Set<number>();
    const region = new Set(liveness.before(start).has(name) ? [start] : []);
    for (const block of region) {
      const nodes = nodesOf(at(blocks, block));
      const index = nodes.findIndex((node) => touches(node, name));
      if (region.size > MOST_BLOCKS || block === 0 || (at(blocks, block).terminator.kind === "halt" && index === -1))
        return undefined;
      if (index !== -1) {
        if (!isDecrement(at(nodes, index), name)) return undefined;
        found.add(`${block} ${index}`);
        continue;
      }
      passed.add(block);
      for (const next of successors(at(blocks, block).terminator))
        if (liveness.before(next).has(name)) region.add(next);
    }
    const isClosed = [...region].every((block) => {
      const others = at(sources, block).filter((source) => !passed.has(source));
      return others.length === (block === start ? 1 : 0) && others.every((source) => source === test);
    });
    return isClosed ? found : undefined;
  }

  const moved = new Set<string>();
  const fused = new Set<number>();
  blocks.forEach(({ terminator }, index) => {
    if (terminator.kind !== "branch") return;
    const { left, relation, right } = terminator.condition;
    if (left.kind !== "variable" || relation !== "==" || !isConstant(right, 0n)) return;
    const decrements = decrementsAfter(index, terminator.whenFalse, left.name);
    if (!decrements) return;
    fused.add(index);
    for (const place of decrements) moved.add(place);
  });

  const hoisted = expand(program, (node, { code, block, index }) => {
    if (moved.has(`${block} ${index}`)) return;
    if (node.kind !== "branch" || !fused.has(block) || node.condition.left.kind !== "variable") return code.emit(node);
    const whenFalse = code.newBlock();
    const counter = node.condition.left;
    code.emit({ ...node, whenFalse });
    code.enter(whenFalse);
    code.assign(counter, binary("subtract", counter, ONE));
    code.emit({ kind: "jump", target: node.whenFalse });
  });
  return threadJumps(hoisted);
}

const touches = (node: Node, name: string): boolean =>
  assignedBy(node) === name || operandsOf(node).some((operand) => mentions(operand, name));

function isDecrement(node: Node, name: string): node is Statement {
  const update = node.kind === "assign" && assignedBy(node) === name ? updateOf(node) : undefined;
  return update !== undefined && update.operator !== "add" && isConstant(update.amount, 1n);
}
