import { isAtom, mentions } from "../analysis/effects.js";
import { binary } from "../../model/build.js";
import type { Expression, VariableUse } from "../../model/program.js";
import { someNode, type Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

function isFlat(node: Node): boolean {
  if (node.kind === "branch") return node.condition.left.kind === "variable";
  return (
    node.kind !== "assign" || node.value.kind !== "binary" || (isAtom(node.value.left) && isAtom(node.value.right))
  );
}

export const threeAddress: Pass = {
  name: "single operations",
  run({ program }, target) {
    if (target.form === "accumulator" || !someNode(program, (node) => !isFlat(node))) return undefined;
    const lowered = expand(program, (node, { code }) => {
      if (node.kind === "assign" && node.target.kind === "variable") return void compute(code, node.target, node.value);
      if (node.kind !== "branch" || isFlat(node)) return code.emit(node);
      const left = compute(code, code.temporary("test"), node.condition.left);
      code.emit({ ...node, condition: { ...node.condition, left } });
    });
    return {
      program: lowered,
      reason: "The target does one operation at a time and tests only registers, so partial results get registers.",
    };
  },
};

function compute(code: Code, target: VariableUse, value: Expression): VariableUse {
  if (value.kind !== "binary") code.assign(target, value);
  else {
    const right = isAtom(value.right) ? value.right : compute(code, code.temporary(), value.right);
    // The left operand grows in the target itself, unless the right one still needs the target's old value.
    const left = isAtom(value.left)
      ? value.left
      : compute(code, mentions(right, target.name) ? code.temporary() : target, value.left);
    code.assign(target, binary(value.operator, left, right));
  }
  return target;
}
