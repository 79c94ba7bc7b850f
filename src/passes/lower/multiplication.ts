import { isAtom, wholeConstant } from "../analysis/effects.js";
import { canBeNegative, type Interval } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { binary, cell, compare, ONE, ZERO } from "../../model/build.js";
import { absolute } from "../../model/number.js";
import type { Expression, VariableUse } from "../../model/program.js";
import { assignedBy, mapOperands, rewrite, someExpression } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { expand, expandWithFacts } from "./expand.js";
import { whenNegative } from "./magnitude.js";
import type { Pass } from "./pass.js";
import { negative } from "./terms.js";

/** Up to this factor, the doublings are written out. */
const LARGEST_UNROLLED = 1024n;

/** Both routines need `times` to be a natural, and may change it. */
function operands(code: Code): Record<"factor" | "times" | "product", VariableUse> {
  return { factor: code.named("factor"), times: code.named("times"), product: code.named("product") };
}

/** With no way to halve, the digits come from the top: a number that doubles past `power` had a 1 there. */
const byDoubling: Routine = {
  name: "multiply",
  purpose: "Multiply: for each binary digit of one factor, double the product, and for a 1 add the other.",
  copies: 1,
  body(code) {
    const { factor, times, product } = operands(code);
    const power = code.named("power");
    const digits = code.named("digits");
    code.assign(product, ZERO);
    code.assign(digits, ZERO);
    code.assign(power, ONE);
    code.nameLoop("double");
    code.while(compare(power, "<=", times), () => {
      code.increase(power, power);
      code.increase(digits);
    });
    code.nameLoop("digit");
    code.while(compare(digits, "!=", ZERO), () => {
      code.decrease(digits);
      code.increase(product, product);
      code.increase(times, times);
      code.if(compare(power, "<=", times), () => {
        code.decrease(times, power);
        code.increase(product, factor);
      });
    });
  },
};

function addRepeatedly(code: Code, product: VariableUse, factor: Expression, times: VariableUse): void {
  code.assign(product, ZERO);
  code.nameLoop("multiply");
  code.while(compare(times, "!=", ZERO), () => {
    code.decrease(times);
    code.increase(product, factor);
  });
}

/** Where every addition counts one by one, doubling saves nothing. */
const byCounting: Routine = {
  name: "multiply",
  purpose: "Multiply by repeated addition.",
  copies: Infinity,
  body(code) {
    const { factor, times, product } = operands(code);
    addRepeatedly(code, product, factor, times);
  },
};

function byConstant(code: Code, value: Expression, times: bigint): Expression {
  if (times === 0n) return ZERO;
  if (times < 0n) return negative(byConstant(code, value, -times));
  const factor = code.atom(value, "factor");
  if (times > 2n) code.comment(`Multiply by ${times}, by doubling and adding.`);
  const product = code.copy(factor, "scaled");
  for (const digit of times.toString(2).slice(1)) {
    code.increase(product, product);
    if (digit === "1") code.increase(product, factor);
  }
  return product;
}

const isProduct = (part: Expression): boolean => part.kind === "binary" && part.operator === "multiply";

/** Up to this many additions, writing them out is no longer than a loop. */
const MOST_ADDITIONS = 5;

function additionsFor(times: bigint): number {
  const digits = absolute(times).toString(2).slice(1);
  return digits.length + digits.replaceAll("0", "").length;
}

/** `counter` is the operand that is counted down, and `counts` holds its values. */
function byPlainLoop(code: Code, added: Expression, counter: Expression, counts: Interval): Expression {
  const isSigned = canBeNegative(counts);
  const factor = isSigned || !isAtom(added) ? code.local("factor") : added;
  const times = code.local("times");
  const product = code.local("product");
  if (factor.kind === "variable" && factor !== added) code.assign(factor, added);
  code.assign(times, counter);
  whenNegative(code, times, counts, () => {
    for (const operand of [times, factor]) if (operand.kind === "variable") code.assign(operand, negative(operand));
  });
  addRepeatedly(code, product, factor, times);
  return product;
}

export const plainMultiplication: Pass = {
  name: "multiplication",
  run({ program, inputs, prefer, hasPlainLoops = false }, target) {
    if (prefer === "speed" || target.operators.includes("multiply") || !someExpression(program, isProduct))
      return undefined;
    const onlyCounts = target.form === "counting";
    let hasLoop = false;
    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts }) => {
      const lower = (part: Expression): Expression => {
        if (part.kind === "cell") return cell(lower(part.address));
        if (part.kind !== "binary") return part;
        const left = lower(part.left);
        const right = lower(part.right);
        if (!isProduct(part)) return binary(part.operator, left, right);
        const known = wholeConstant(right);
        if (known !== undefined && !onlyCounts && additionsFor(known) <= MOST_ADDITIONS)
          return byConstant(code, left, known);

        hasLoop = true;
        const lefts = facts.of(part.left);
        const rights = facts.of(part.right);
        // A natural counts down with no care for signs. A machine that only counts adds a constant without a loop.
        // In `x = y * x`, x is a product that grows, and y takes fewer rounds.
        const grows = right.kind === "variable" && right.name === assignedBy(node);
        const countsLeft =
          canBeNegative(lefts) === canBeNegative(rights)
            ? grows || (onlyCounts && known !== undefined)
            : canBeNegative(rights);
        return countsLeft ? byPlainLoop(code, right, left, lefts) : byPlainLoop(code, left, right, rights);
      };
      code.emit(mapOperands(node, lower));
    });
    return {
      program: lowered,
      hasPlainLoops: hasPlainLoops || (hasLoop && !onlyCounts),
      reason: "The target cannot multiply, so it adds repeatedly.",
    };
  },
};

export const multiplication: Pass = {
  name: "multiplication",
  run({ program }, target) {
    if (target.operators.includes("multiply") || !someExpression(program, isProduct)) return undefined;
    const counts = target.form === "counting";
    const lowered = expand(program, (node, { code }) => {
      const lower = (part: Expression): Expression => {
        if (part.kind !== "binary" || !isProduct(part)) return part;
        const known = wholeConstant(part.right);
        if (known !== undefined && absolute(known) <= LARGEST_UNROLLED && !counts)
          return byConstant(code, part.left, known);
        const { factor, times, product } = operands(code);
        // Counting adds a constant in a few instructions. Doubling goes through the digits of `times`.
        const [first, second] = counts && known !== undefined ? [part.right, part.left] : [part.left, part.right];
        code.assign(factor, first);
        code.assign(times, second);
        if (program.domain !== "natural") {
          code.if(compare(times, "<", ZERO), () => {
            for (const operand of [factor, times]) code.assign(operand, negative(operand));
          });
        }
        code.call(counts ? byCounting : byDoubling);
        return code.copy(product, "result");
      };
      code.emit(mapOperands(node, (operand) => rewrite(operand, lower)));
    });
    return {
      program: lowered,
      reason: `The target cannot multiply, so it ${counts ? "adds repeatedly" : "doubles and adds"}.`,
    };
  },
};
