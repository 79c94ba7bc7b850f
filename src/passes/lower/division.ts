import { isAtom, mentions, sameExpression, wholeConstant } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { binary, compare, constant, TWO, ZERO } from "../../model/build.js";
import type { Binary, Expression, Program, VariableUse } from "../../model/program.js";
import { assignedBy, forEachNodeOf, forEachPart, mapOperands, someExpression, storedAt } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { expandWithFacts } from "./expand.js";
import { assignMagnitude, whenNegative } from "./magnitude.js";
import type { Pass } from "./pass.js";
import { negative } from "./terms.js";

/** Both routines divide the natural in `remainder` by the positive number in `divisor`. */
function operands(code: Code): Record<"remainder" | "divisor" | "quotient" | "multiple", VariableUse> {
  return {
    remainder: code.named("remainder"),
    divisor: code.named("divisor"),
    quotient: code.named("quotient"),
    multiple: code.named("multiple"),
  };
}

/** Halving a number that was doubled is exact, so no value here is ever rounded. */
const byHalving: Routine = {
  name: "divide",
  purpose: "Divide: double the divisor past the dividend, then halve it back, subtracting it where it fits.",
  copies: 2,
  body(code) {
    const { remainder, divisor, quotient, multiple } = operands(code);
    code.assign(quotient, ZERO);
    code.assign(multiple, divisor);
    code.while(compare(multiple, "<=", remainder), () => code.assign(multiple, binary("multiply", multiple, TWO)));
    code.while(compare(multiple, ">", divisor), () => {
      code.assign(quotient, binary("multiply", quotient, TWO));
      code.assign(multiple, binary("divide", multiple, TWO));
      code.if(compare(multiple, "<=", remainder), () => {
        code.decrease(remainder, multiple);
        code.increase(quotient);
      });
    });
  },
};

/** With no way to halve the multiple, this doubles what is left of the dividend instead. */
const byDoubling: Routine = {
  name: "divide",
  purpose: "Divide: double the divisor past the dividend, then find the quotient's binary digits one by one.",
  copies: 1,
  body(code) {
    const { remainder, divisor, quotient, multiple } = operands(code);
    const [scaled, digits, taken] = [code.named("scaled"), code.named("digits"), code.named("taken")];
    for (const counter of [quotient, digits, taken]) code.assign(counter, ZERO);
    code.assign(scaled, remainder);
    code.assign(multiple, divisor);
    code.while(compare(multiple, "<=", scaled), () => {
      code.increase(multiple, multiple);
      code.increase(digits);
    });
    code.while(compare(digits, "!=", ZERO), () => {
      code.decrease(digits);
      for (const doubled of [scaled, quotient, taken]) code.increase(doubled, doubled);
      code.if(compare(multiple, "<=", scaled), () => {
        code.decrease(scaled, multiple);
        code.increase(quotient);
        code.increase(taken, divisor);
      });
    });
    code.decrease(remainder, taken);
  },
};

/** With more divisions than this, their signs are dealt with once, in the routine, and not at each call. */
const MOST_INLINE_SIGNS = 16;

/** Divides `numerator` by `denominator`, whatever their signs. */
function withSigns(unsigned: Routine): Routine {
  return {
    name: "signedDivide",
    purpose: "Divide with signs: divide the magnitudes by doubling and subtracting, then put the signs back.",
    copies: 1,
    body(code) {
      const { remainder, divisor, quotient } = operands(code);
      const numerator = code.named("numerator");
      const denominator = code.named("denominator");
      const anySign = { whole: true };
      assignMagnitude(code, remainder, numerator, anySign);
      assignMagnitude(code, divisor, denominator, anySign);
      unsigned.body(code);
      whenNegative(code, numerator, anySign, () => {
        code.assign(quotient, negative(quotient));
        code.assign(remainder, negative(remainder));
      });
      whenNegative(code, denominator, anySign, () => code.assign(quotient, negative(quotient)));
    },
  };
}

function countDivisions(program: Program): number {
  let count = 0;
  forEachNodeOf(program, (node) => forEachPart(node, (part) => void (count += Number(isWholeDivision(part)))));
  return count;
}

/** Up to this divisor, a machine that only counts is better off with one test for each possible remainder. */
const LARGEST_COUNTED = 10n;

function byCounting(code: Code, divisor: bigint): void {
  const { remainder, quotient } = operands(code);
  code.comment(`Divide by ${divisor}: count down, ${divisor} for each round. Where it runs out gives the remainder.`);
  code.assign(quotient, ZERO);
  code.loop((leaveIf) => {
    for (let taken = 0n; taken < divisor; taken++) {
      leaveIf(compare(remainder, "==", ZERO), taken === 0n ? undefined : () => code.assign(remainder, constant(taken)));
      code.decrease(remainder);
    }
    code.increase(quotient);
  });
}

const isWholeDivision = (part: Expression): part is Binary & { operator: "quotient" | "remainder" } =>
  part.kind === "binary" && (part.operator === "quotient" || part.operator === "remainder");

export const division: Pass = {
  name: "division",
  run({ program, inputs }, target) {
    if (target.operators.includes("quotient") || !someExpression(program, isWholeDivision)) return undefined;
    const routine = target.operators.includes("divide") ? byHalving : byDoubling;
    const signedRoutine = countDivisions(program) > MOST_INLINE_SIGNS ? withSigns(routine) : undefined;
    /** The operands whose quotient and remainder the routine's variables still hold. */
    let last: readonly [Expression, Expression] | undefined;

    const lower = (part: Expression, code: Code, facts: Facts): Expression => {
      if (part.kind === "cell") return { ...part, address: lower(part.address, code, facts) };
      if (part.kind !== "binary") return part;
      const [left, right] = [lower(part.left, code, facts), lower(part.right, code, facts)];
      if (!isWholeDivision(part)) return { ...part, left, right };

      const dividends = facts.of(part.left);
      const divisors = facts.of(part.right);
      if (signedRoutine && (canBeNegative(dividends) || canBeNegative(divisors))) {
        code.assign(code.named("numerator"), left);
        code.assign(code.named("denominator"), right);
        code.call(signedRoutine);
        last = undefined;
        return code.copy(operands(code)[part.operator], "result");
      }

      const dividend = code.atom(left, "dividend");
      const divisor = code.atom(right, "by");
      const names = operands(code);
      if (!last || !sameExpression(last[0], part.left) || !sameExpression(last[1], part.right)) {
        assignMagnitude(code, names.remainder, dividend, dividends);
        assignMagnitude(code, names.divisor, divisor, divisors);
        const known = wholeConstant(divisor) ?? 0n;
        if (target.form === "counting" && known > 0n && known <= LARGEST_COUNTED) byCounting(code, known);
        else code.call(routine);
      }
      last = isAtom(part.left) && isAtom(part.right) ? [part.left, part.right] : undefined;

      const result = code.copy(names[part.operator], "result");
      const changeSign = (): void => code.assign(result, negative(result));
      whenNegative(code, dividend, dividends, changeSign);
      if (part.operator === "quotient") whenNegative(code, divisor, divisors, changeSign);
      return result;
    };

    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts, index }) => {
      if (index === 0) last = undefined;
      code.emit(mapOperands(node, (operand) => lower(operand, code, facts)));
      const assigned = assignedBy(node);
      if (storedAt(node) || (assigned !== undefined && last?.some((operand) => mentions(operand, assigned))))
        last = undefined;
    });
    return {
      program: lowered,
      reason: "The target has no whole division, so a routine divides by doubling and subtracting.",
    };
  },
};
