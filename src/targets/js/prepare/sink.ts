import { dominators } from "../../../passes/analysis/dominators.js";
import { isAtom, mentions, sameExpression } from "../../../passes/analysis/effects.js";
import { predecessors } from "../../../passes/analysis/graph.js";
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import { loopContains, naturalLoops } from "../../../passes/analysis/loops.js";
import { mergeNotes, NO_NOTE, variable } from "../../../model/build.js";
import type { Block, Comment, Condition, Expression, Program } from "../../../model/program.js";
import { at, mapOperands, retarget, rewrite, successors } from "../../../model/walk.js";

function isCheap(value: Expression): boolean {
  if (value.kind !== "binary") return isAtom(value);
  return ["add", "subtract", "monus"].includes(value.operator) && isAtom(value.left) && isAtom(value.right);
}

/**
 * Moves the assignment before a branch to the one side that needs it, and tests its value instead. So
 * `d = a - b; if (d > 0) a = d` becomes `if (a > b) a -= b`, and a loop that began with such a test becomes a `while`.
 */
export function sinkAssignments(program: Program): Program {
  const liveness = analyseLiveness(program);
  const loops = naturalLoops(program.blocks, dominators(program.blocks));
  const sources = predecessors(program.blocks);
  const blocks = [...program.blocks];

  program.blocks.forEach((_, index) => {
    const block = at(blocks, index);
    const { statements, terminator } = block;
    const last = statements.at(-1);
    if (terminator.kind !== "branch" || last?.kind !== "assign" || last.target.kind !== "variable") return;
    const { name } = last.target;
    const { role, address } = program.variables.get(name) ?? {};
    const [user, other] = successors(terminator).filter((next) => liveness.before(next).has(name));
    if (other !== undefined || address !== undefined || !isCheap(last.value)) return;
    const fill = (part: Expression): Expression => (part.kind === "variable" && part.name === name ? last.value : part);
    const compares = last.value.kind === "binary" && last.value.operator === "monus" && !mentions(last.value, name);
    if (user === undefined) {
      // A difference that is only tested is the machine's way to compare.
      if (!compares) return;
      const note = mergeNotes(last.note, terminator.note);
      const test = mapOperands({ ...terminator, note }, (operand) => rewrite(operand, fill));
      blocks[index] = { ...block, statements: statements.slice(0, -1), terminator: test };
      return;
    }
    const ends = successors(at(program.blocks, user).terminator).length === 0;
    if ((at(sources, user).length > 1 || user === 0) && !ends) return;

    const leaves = (next: number): boolean => !loopContains(loops, index, next);
    const opensLoop =
      statements.length === 1 && loops.innermost[index] === index && successors(terminator).some(leaves);
    const isCarried = role === "accumulator" && !mentions(last.value, name);
    if (!opensLoop && !isCarried && !(compares && last.note.comments.length === 0)) return;

    const staysAtTest = ({ placement }: Comment): boolean => placement === "above" || isCarried;
    const { comments } = last.note;
    const note = mergeNotes({ ...last.note, comments: comments.filter(staysAtTest) }, terminator.note);
    const test = mapOperands({ ...terminator, note }, (operand) => rewrite(operand, fill));
    // Among floats, a value that equals 0 may be -0.
    const value =
      program.domain === "float" ? last.value : knownValue(last.value, test.condition, user === test.whenTrue);
    const moved = { ...last, value, note: { ...last.note, comments: comments.filter((one) => !staysAtTest(one)) } };
    const edge = blocks.push({ statements: [moved], terminator: { kind: "jump", target: user, note: NO_NOTE } }) - 1;
    blocks[index] = {
      ...block,
      statements: statements.slice(0, -1),
      terminator: retarget(test, (next) => (next === user ? edge : next)),
    };
    if (at(sources, user).length === 1) blocks[user] = reusing(at(blocks, user), name, value);
  });
  return blocks.every((block, index) => block === program.blocks[index]) ? program : { ...program, blocks };
}

/** Where a test has found an expression equal to a constant, that constant says more. */
function knownValue(value: Expression, { left, relation, right }: Condition, outcome: boolean): Expression {
  const isEqual = relation === (outcome ? "==" : "!=");
  return isEqual && right.kind === "constant" && sameExpression(value, left) ? right : value;
}

/** The simplifier repeats a difference in the block that stores it. Once both stand together, one is enough. */
function reusing(block: Block, name: string, value: Expression): Block {
  const [first] = block.statements;
  if (first?.kind !== "assign" || !sameExpression(first.value, value) || mentions(value, name)) return block;
  return { ...block, statements: block.statements.with(0, { ...first, value: variable(name) }) };
}
