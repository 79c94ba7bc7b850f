import { updateOf } from "../../analysis/counting/counted-loops.js";
import { solveForward } from "../../analysis/dataflow.js";
import { isConstant } from "../../analysis/effects.js";
import { compare, variable, ZERO } from "../../../model/build.js";
import type { Program, VariableUse } from "../../../model/program.js";
import { assignedBy, at, partsOfNode, someNode, successors, usesPointers, type Node } from "../../../model/walk.js";
import { expand } from "../expand.js";
import type { Pass } from "../pass.js";
import { abilitiesOf } from "./abilities.js";

type Names = ReadonlySet<string>;

/**
 * Without a decrement, a variable that is counted down becomes a bound, which stays, and a count of the steps taken,
 * which runs up to it. Its value is their difference, and is worked out only where it is needed as a whole.
 */
export const countUp: Pass = {
  name: "counting up",
  run({ program }, target) {
    const machine = abilitiesOf(target);
    if (!machine || machine.countsDown || usesPointers(program) || !someNode(program, isDecrement)) return undefined;
    const entering = solveForward<Names>(program.blocks, {
      entry: new Set(),
      transfer(block, start) {
        const { statements, terminator } = at(program.blocks, block);
        const end = [...statements, terminator].reduce((names, node) => countedAfter(node, names, program), start);
        return successors(terminator).map((next) => [next, end]);
      },
      merge: (known, other) => ([...other].every((name) => known.has(name)) ? known : new Set([...known, ...other])),
    });

    let counted: Names = new Set();
    const lowered = expand(program, (node, { code, block, index }) => {
      if (index === 0) counted = entering[block] ?? new Set();
      const stepsOf = (name: string): VariableUse => code.named(`${name}Steps`);
      for (const name of neededWhole(node, program).filter((each) => counted.has(each))) {
        const bound = variable(name);
        const rest = code.named(`${name}Rest`);
        code.comment(`Count what is left of ${name}.`);
        code.assign(rest, ZERO);
        code.while(compare(bound, "!=", stepsOf(name)), () =>
          [stepsOf(name), rest].forEach((each) => code.increase(each)),
        );
        code.assign(bound, rest);
        code.assign(stepsOf(name), ZERO);
      }
      const name = assignedBy(node);
      const tested = testedForZero(node);
      if (node.kind === "branch" && tested && counted.has(tested.name))
        code.emit({ ...node, condition: compare(tested, node.condition.relation, stepsOf(tested.name)) });
      else if (node.kind === "assign" && name !== undefined && isDecrement(node)) {
        const step = (): void => code.increase(stepsOf(name));
        if (updateOf(node)?.operator === "subtract") step();
        else code.if(compare(variable(name), "!=", stepsOf(name)), step);
      } else {
        code.emit(node);
        const source = copiedBy(node);
        if (name !== undefined && !isStep(node))
          code.assign(stepsOf(name), source !== undefined && counted.has(source) ? stepsOf(source) : ZERO);
      }
      counted = countedAfter(node, counted, program);
    });
    return {
      program: lowered,
      reason: "The target cannot subtract 1, so in place of counting a register down it counts another up to it.",
    };
  },
};

function isStep(node: Node): boolean {
  const update = node.kind === "assign" ? updateOf(node) : undefined;
  return update !== undefined && isConstant(update.amount, 1n);
}

const isDecrement = (node: Node): boolean =>
  node.kind === "assign" && isStep(node) && updateOf(node)?.operator !== "add";

const copiedBy = (node: Node): string | undefined =>
  node.kind === "assign" && node.value.kind === "variable" ? node.value.name : undefined;

function testedForZero(node: Node): VariableUse | undefined {
  if (node.kind !== "branch") return undefined;
  const { left, relation, right } = node.condition;
  return left.kind === "variable" && isConstant(right, 0n) && ["==", "!="].includes(relation) ? left : undefined;
}

function neededWhole(node: Node, { interface: io }: Program): string[] {
  if (node.kind === "halt") return io.kind === "registers" ? [...new Set(io.outputs)] : [];
  if (isStep(node) || copiedBy(node) !== undefined || testedForZero(node)) return [];
  return [...new Set(partsOfNode(node).flatMap((part) => (part.kind === "variable" ? [part.name] : [])))];
}

/** The variables whose count of steps may be above 0 after a node. */
function countedAfter(node: Node, before: Names, program: Program): Names {
  const name = assignedBy(node);
  const cleared = [...neededWhole(node, program), ...(name === undefined || isStep(node) ? [] : [name])];
  const gains = name !== undefined && (isDecrement(node) || before.has(copiedBy(node) ?? ""));
  if (!gains && !cleared.some((each) => before.has(each))) return before;
  const after = new Set([...before].filter((each) => !cleared.includes(each)));
  return gains ? after.add(name) : after;
}
