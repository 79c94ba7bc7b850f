import { sameExpression, wholeConstant } from "../analysis/effects.js";
import { analyseLiveness } from "../analysis/liveness.js";
import { binary, compare, ONE, ZERO } from "../../model/build.js";
import type { Expression, Program, VariableUse } from "../../model/program.js";
import { at, nodesOf, partsOfNode, someNode, type Node } from "../../model/walk.js";
import { printExpression } from "../../model/print.js";
import { dropDeadStores } from "../simplify/fold.js";
import type { Code } from "./code.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher } from "./patterns.js";
import { isLoopFree, planFor } from "./plan.js";

/** Up to this constant, counting by single instructions is no longer than a loop. */
const LARGEST_UNROLLED = 5n;

type Direction = "add" | "monus";

const isCounted = (value: Expression): boolean =>
  value.kind === "binary" ? ["add", "subtract", "monus"].includes(value.operator) : value.kind === "variable";

function isBasic(node: Node): boolean {
  if (node.kind !== "assign" || node.value.kind === "constant") return true;
  return (
    node.value.kind === "binary" &&
    sameExpression(node.value.left, node.target) &&
    wholeConstant(node.value.right) === 1n
  );
}

/** Turns each copy, addition and subtraction into loops that count one register down and others up or down. */
export const counting: Pass = {
  name: "counting",
  run({ program: original }, target) {
    const countsDown = target.domain === "natural" && isLoopFree(planFor(target), "decrement");
    if (target.form !== "counting" || !countsDown || !someNode(original, (node) => !isBasic(node))) return undefined;
    const match = matcher(target, undefined);
    const program = dropDeadStores(original);
    const kept = operandsNeededLater(program);
    const lowered = expand(program, (node, { code, block, index }) => {
      if (node.kind !== "assign" || node.target.kind !== "variable" || node.value.kind === "constant")
        return code.emit(node);
      if (!isCounted(node.value) || match([node])) return code.emit(node);
      const needsLoop =
        node.value.kind !== "binary" ||
        !sameExpression(node.value.left, node.target) ||
        (wholeConstant(node.value.right) ?? LARGEST_UNROLLED + 1n) > LARGEST_UNROLLED;
      if (needsLoop) code.comment(`${node.target.name} <- ${printExpression(node.value).replace("∸", "-")}`);
      new Counter(code, at(at(kept, block), index)).assign(node.target, node.value);
    });
    return {
      program: lowered,
      reason:
        "The target can only add or subtract 1, so each copy, sum and difference is a loop, and another restores what it used up.",
    };
  },
};

/** For each node, the variables that it reads and that are still needed after it. */
function operandsNeededLater(program: Program): Set<string>[][] {
  const liveness = analyseLiveness(program);
  return program.blocks.map((block, index) => {
    const live = liveness.after(index);
    const backwards = nodesOf(block)
      .reverse()
      .map((node) => {
        const names = partsOfNode(node).flatMap((part) =>
          part.kind === "variable" && live.has(part.name) ? [part.name] : [],
        );
        live.stepBack(node);
        return new Set(names);
      });
    return backwards.reverse();
  });
}

class Counter {
  /** It is 0 between any two statements of the original. */
  private readonly spare: VariableUse;

  constructor(
    private readonly code: Code,
    private readonly needed: ReadonlySet<string>,
  ) {
    this.spare = code.named("spare");
  }

  assign(target: VariableUse, value: Expression): void {
    if (value.kind !== "binary") return this.copy(target, value, this.isNeeded(value));
    const direction = value.operator === "add" ? "add" : "monus";
    const isTarget = (operand: Expression): boolean => sameExpression(operand, target);
    const turns =
      direction === "add" && (isTarget(value.right) || value.right.kind === "constant") && !isTarget(value.left);
    const [left, right] = turns ? [value.right, value.left] : [value.left, value.right];

    if (isTarget(left) && isTarget(right)) {
      if (direction === "monus") return this.code.assign(target, ZERO);
      this.drain(target, [this.spare, "add"], [this.spare, "add"]);
      return this.drain(this.spare, [target, "add"]);
    }
    if (isTarget(right)) {
      const old = this.code.temporary("old");
      this.copy(old, target, false);
      this.copy(target, left, this.isNeeded(left));
      return this.change(target, direction, old, false);
    }
    if (!isTarget(left)) this.copy(target, left, this.isNeeded(left) || sameExpression(left, right));
    this.change(target, direction, right, this.isNeeded(right));
  }

  private isNeeded(operand: Expression): boolean {
    return operand.kind === "variable" && this.needed.has(operand.name);
  }

  private copy(target: VariableUse, source: Expression, keep: boolean): void {
    if (source.kind === "constant") return this.code.assign(target, source);
    if (sameExpression(source, target)) return;
    this.code.assign(target, ZERO);
    this.change(target, "add", source, keep);
  }

  private change(target: VariableUse, direction: Direction, amount: Expression, keep: boolean): void {
    const known = wholeConstant(amount);
    if (known !== undefined && known <= LARGEST_UNROLLED) {
      for (let done = 0n; done < known; done++) this.step(target, direction);
    } else if (amount.kind !== "variable") {
      this.code.assign(this.spare, amount);
      this.drain(this.spare, [target, direction]);
    } else if (keep) {
      this.drain(amount, [target, direction], [this.spare, "add"]);
      this.drain(this.spare, [amount, "add"]);
    } else this.drain(amount, [target, direction]);
  }

  /** Counts a register down to 0, and the others up or down with it. */
  private drain(counter: VariableUse, ...others: (readonly [VariableUse, Direction])[]): void {
    this.code.while(compare(counter, "!=", ZERO), () => {
      this.step(counter, "monus");
      for (const [other, direction] of others) this.step(other, direction);
    });
  }

  private step(target: VariableUse, direction: Direction): void {
    this.code.assign(target, binary(direction, target, ONE));
  }
}
