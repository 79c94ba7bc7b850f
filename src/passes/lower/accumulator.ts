import { isAtom } from "../analysis/effects.js";
import { binary, cell, compare, variable, ZERO } from "../../model/build.js";
import { freshName } from "../../model/rename.js";
import type { Expression, Place, Program, VariableUse } from "../../model/program.js";
import type { Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { constantsFirst } from "./constants-first.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher, type Matcher } from "./patterns.js";

/**
 * Sends all arithmetic through one variable, which is then the only one with the role of accumulator. Each statement
 * is one instruction: a load, an operation with one operand, a store, a read or a write.
 */
export const accumulator: Pass = {
  name: "accumulator",
  run({ program }, target) {
    const demoted = [...program.variables].map(
      ([name, details]) =>
        [name, details.role === "accumulator" ? { ...details, role: "temporary" as const } : details] as const,
    );
    const variables = new Map(demoted);
    const name = freshName("accumulator", variables);
    if (target.hasAccumulator) variables.set(name, { role: "accumulator" });
    const source: Program = { ...program, variables };
    if (target.form !== "accumulator") return { program: source };
    const match = matcher(target, name);
    const turn = constantsFirst(
      source,
      target,
      (value) => match([{ kind: "assign", target: variable(name), value }]) !== undefined,
      variable(name),
    );
    return {
      program: expand(source, (node, { code }) => new Selector(code, variable(name), match).node(turn(node))),
      reason: "The target computes in its accumulator, so values are loaded and stored, unless it holds them already.",
    };
  },
};

const isOperand = (expression: Expression): boolean =>
  isAtom(expression) || (expression.kind === "cell" && expression.address.kind === "variable");

class Selector {
  constructor(
    private readonly code: Code,
    private readonly accumulator: VariableUse,
    private readonly match: Matcher,
  ) {}

  node(node: Node): void {
    const { code, accumulator, match } = this;
    switch (node.kind) {
      case "assign":
        return this.store(node.target, node.value);
      case "read": {
        const direct = node.target.kind === "variable" || match([node]) !== undefined;
        return direct ? code.emit(node) : this.store(node.target, code.read());
      }
      case "write":
        if (node.value.kind === "variable" || match([node])) return code.emit(node);
        this.load(node.value);
        return code.write(match([{ kind: "write", value: accumulator }]) ? accumulator : code.copy(accumulator));
      case "branch":
        this.load(node.condition.left);
        return code.emit({ ...node, condition: compare(accumulator, node.condition.relation, ZERO) });
      default:
        code.emit(node);
    }
  }

  private store(target: Place, value: Expression): void {
    if (this.match([{ kind: "assign", target, value }])) return this.code.assign(target, value);
    const place = target.kind === "cell" ? this.pointer(target.address) : target;
    this.load(value);
    this.code.assign(place, this.accumulator);
  }

  private load(value: Expression): void {
    const { code, accumulator } = this;
    if (value.kind !== "binary") return code.assign(accumulator, this.operand(value));
    const commutes = value.operator === "add" || value.operator === "multiply";
    const [first, second] = commutes && !isOperand(value.right) ? [value.right, value.left] : [value.left, value.right];
    const operand = this.operand(second);
    this.load(first);
    code.assign(accumulator, binary(value.operator, accumulator, operand));
  }

  private operand(value: Expression): Expression {
    if (value.kind === "cell") return this.pointer(value.address);
    return value.kind === "binary" ? this.park(value) : value;
  }

  private pointer(address: Expression): Place {
    return cell(address.kind === "variable" ? address : this.park(address));
  }

  private park(value: Expression): VariableUse {
    this.load(value);
    return this.code.copy(this.accumulator);
  }
}
