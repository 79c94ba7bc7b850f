import { isAtom, mentions } from "../analysis/effects.js";
import { binary, cell } from "../../model/build.js";
import type { Expression, Place, VariableUse } from "../../model/program.js";
import { someNode, type Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

const isSingle = (value: Expression): boolean =>
  value.kind === "binary"
    ? isAtom(value.left) && isAtom(value.right)
    : value.kind !== "cell" || value.address.kind === "variable";

function isFlat(node: Node): boolean {
  if (node.kind === "branch") return node.condition.left.kind === "variable";
  if (node.kind === "write") return isAtom(node.value);
  if (node.kind === "read") return node.target.kind === "variable";
  if (node.kind !== "assign") return true;
  return node.target.kind === "cell" ? isSingle(node.target) && isAtom(node.value) : isSingle(node.value);
}

export const threeAddress: Pass = {
  name: "single operations",
  run({ program }, target) {
    if (target.form === "accumulator" || !someNode(program, (node) => !isFlat(node))) return undefined;
    const lowered = expand(program, (node, { code }) => {
      if (isFlat(node)) return code.emit(node);
      if (node.kind === "assign") return store(code, node.target, node.value);
      if (node.kind === "read") return store(code, node.target, code.read());
      if (node.kind === "write") return code.write(atom(code, node.value));
      if (node.kind !== "branch") return code.emit(node);
      const left = compute(code, code.temporary("test"), node.condition.left);
      code.emit({ ...node, condition: { ...node.condition, left } });
    });
    return {
      program: lowered,
      reason: "The target does one operation at a time and tests only registers, so partial results get registers.",
    };
  },
};

const atom = (code: Code, value: Expression): Expression =>
  isAtom(value) ? value : compute(code, code.temporary(), value);

const pointer = (code: Code, address: Expression): Place =>
  cell(address.kind === "variable" ? address : compute(code, code.temporary(), address));

function store(code: Code, target: Place, value: Expression): void {
  if (target.kind === "variable") return void compute(code, target, value);
  const held = atom(code, value);
  code.assign(pointer(code, target.address), held);
}

function compute(code: Code, target: VariableUse, value: Expression): VariableUse {
  if (value.kind === "cell") code.assign(target, pointer(code, value.address));
  else if (value.kind !== "binary") code.assign(target, value);
  else {
    const right = atom(code, value.right);
    // The left operand grows in the target itself, unless the right one still needs the target's old value.
    const left = isAtom(value.left)
      ? value.left
      : compute(code, mentions(right, target.name) ? code.temporary() : target, value.left);
    code.assign(target, binary(value.operator, left, right));
  }
  return target;
}
