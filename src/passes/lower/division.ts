import { wholeConstant } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, type Interval } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { asRemainder } from "../analysis/remainder.js";
import { binary, cell } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Binary, Expression, Program } from "../../model/program.js";
import { forEachNodeOf, forEachPart, mapOperands, someExpression } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { byDoubling, byHalving, bySubtracting, countDownTogether, countInRounds } from "./division-routines.js";
import { operands, subtractRepeatedly, withSigns, type Results } from "./division-routines.js";
import { expandWithFacts } from "./expand.js";
import { LastDivision } from "./last-division.js";
import { assignMagnitude, whenNegative } from "./magnitude.js";
import type { Lowering, Pass } from "./pass.js";
import { negative } from "./terms.js";

/** With more divisions than this, their signs are dealt with once, in the routine, and not at each call. */
const MOST_INLINE_SIGNS = 16;
/** Up to this divisor, a machine that only counts is better off with one test for each possible remainder. */
const LARGEST_COUNTED = 10n;

const isWholeDivision = (part: Expression): part is Binary & { operator: "quotient" | "remainder" } =>
  part.kind === "binary" && (part.operator === "quotient" || part.operator === "remainder");

const lacksDivision = (program: Program, target: Capabilities): boolean =>
  !target.operators.includes("quotient") && someExpression(program, isWholeDivision);

export const plainDivision: Pass = {
  name: "division",
  run(state, target) {
    if (state.prefer === "speed" || !lacksDivision(state.program, target)) return undefined;
    return {
      program: lowerDivisions(state, target, bySubtracting),
      hasPlainLoops: target.form !== "counting",
      reason: "The target has no whole division, so it subtracts repeatedly.",
    };
  },
};

export const division: Pass = {
  name: "division",
  run(state, target) {
    if (!lacksDivision(state.program, target)) return undefined;
    return {
      program: lowerDivisions(state, target, target.operators.includes("divide") ? byHalving : byDoubling),
      reason: "The target has no whole division, so a routine divides by doubling and subtracting.",
    };
  },
};

interface Operand {
  readonly value: Expression;
  readonly values: Interval;
}

function lowerDivisions({ program, inputs }: Lowering, target: Capabilities, routine: Routine): Program {
  const signedRoutine = countDivisions(program) > MOST_INLINE_SIGNS ? withSigns(routine) : undefined;
  const last = new LastDivision<Results>(program);

  const divideMagnitudes = (code: Code, dividend: Operand, divisor: Operand): Results => {
    const isPlain = routine === bySubtracting;
    const results = isPlain ? { remainder: code.local("remainder"), quotient: code.local("quotient") } : operands(code);
    let size = divisor.value;
    if (!isPlain || canBeNegative(divisor.values)) {
      size = isPlain ? code.local("divisor") : operands(code).divisor;
      assignMagnitude(code, size, divisor.value, divisor.values);
    }
    assignMagnitude(code, results.remainder, dividend.value, dividend.values);

    const onlyCounts = target.form === "counting";
    const known = wholeConstant(divisor.value) ?? 0n;
    if (onlyCounts && known > 0n && known <= LARGEST_COUNTED) countInRounds(code, results, known);
    else if (isPlain) (onlyCounts ? countDownTogether : subtractRepeatedly)(code, results, size);
    else code.call(routine);
    return results;
  };

  const lower = (original: Expression, code: Code, facts: Facts): Expression => {
    if (original.kind === "cell") return cell(lower(original.address, code, facts));
    if (original.kind !== "binary") return original;
    const part = withRemainder(original, facts, (remainder) => last.resultsOf(remainder) !== undefined);
    const left = lower(part.left, code, facts);
    const right = lower(part.right, code, facts);
    if (!isWholeDivision(part)) return binary(part.operator, left, right);

    const dividends = facts.of(part.left);
    const divisors = facts.of(part.right);
    if (signedRoutine && (canBeNegative(dividends) || canBeNegative(divisors))) {
      code.assign(code.named("numerator"), left);
      code.assign(code.named("denominator"), right);
      code.call(signedRoutine);
      last.forget();
      return code.copy(operands(code)[part.operator], "result");
    }

    const dividend = { value: code.atom(left, "dividend"), values: dividends };
    const divisor = { value: code.atom(right, "by"), values: divisors };
    const results = last.resultsOf(part) ?? divideMagnitudes(code, dividend, divisor);
    last.remember(part, results);

    const result = code.local("result");
    code.assign(result, results[part.operator]);
    const changeSign = (): void => code.assign(result, negative(result));
    whenNegative(code, dividend.value, dividends, changeSign);
    if (part.operator === "quotient") whenNegative(code, divisor.value, divisors, changeSign);
    return result;
  };

  return expandWithFacts(program, analyseRanges(program, inputs), (node, site) =>
    last.visit(node, site, () => site.code.emit(mapOperands(node, (operand) => lower(operand, site.code, site.facts)))),
  );
}

/** Where q holds `a / b`, and that division `isAtHand`, `a - q * b` is `a % b`, and `x + a - q * b` is `x + a % b`. */
function withRemainder(part: Binary, facts: Facts, isAtHand: (remainder: Binary) => boolean): Binary {
  const { operator, left, right } = part;
  if (operator !== "subtract" || right.kind !== "binary") return part;
  const remainderOf = (dividend: Expression): Binary | undefined => {
    const found =
      asRemainder(dividend, binary(right.operator, facts.definitionOf(right.left), right.right)) ??
      asRemainder(dividend, binary(right.operator, right.left, facts.definitionOf(right.right)));
    return found?.kind === "binary" && isAtHand(found) ? found : undefined;
  };
  if (left.kind !== "binary" || left.operator !== "add") return remainderOf(left) ?? part;
  const second = remainderOf(left.right);
  const first = remainderOf(left.left);
  return second ? binary("add", left.left, second) : first ? binary("add", first, left.right) : part;
}

function countDivisions(program: Program): number {
  let count = 0;
  forEachNodeOf(program, (node) => forEachPart(node, (part) => void (count += Number(isWholeDivision(part)))));
  return count;
}
