import { canBeNegative } from "../analysis/interval.js";
import { analyseRanges } from "../analysis/ranges.js";
import { binary } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import { mapOperands, someExpression } from "../../model/walk.js";
import { expandWithFacts } from "./expand.js";
import { assignMagnitude, whenNegative } from "./magnitude.js";
import type { Pass } from "./pass.js";
import { negative } from "./terms.js";

const isQuotient = (part: Expression): boolean => part.kind === "binary" && part.operator === "quotient";

/** Rounding down and cutting toward 0 agree where neither operand is negative. */
export const rounding: Pass = {
  name: "rounding",
  run({ program, inputs }, target) {
    if (!target.roundsDown || !someExpression(program, isQuotient)) return undefined;
    let isNeeded = false;
    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts }) => {
      const lower = (part: Expression): Expression => {
        if (part.kind === "cell") return { ...part, address: lower(part.address) };
        if (part.kind !== "binary") return part;
        const left = lower(part.left);
        const right = lower(part.right);
        const dividends = facts.of(part.left);
        const divisors = facts.of(part.right);
        if (!isQuotient(part) || !(canBeNegative(dividends) || canBeNegative(divisors)))
          return { ...part, left, right };

        isNeeded = true;
        const dividend = code.atom(left, "dividend");
        const divisor = code.atom(right, "divisor");
        const result = code.temporary("result");
        const size = canBeNegative(divisors) ? code.temporary("size") : divisor;
        assignMagnitude(code, result, dividend, dividends);
        if (size !== divisor && size.kind === "variable") assignMagnitude(code, size, divisor, divisors);
        code.assign(result, binary("quotient", result, size));
        const changeSign = (): void => code.assign(result, negative(result));
        whenNegative(code, dividend, dividends, changeSign);
        whenNegative(code, divisor, divisors, changeSign);
        return result;
      };
      code.emit(mapOperands(node, lower));
    });
    const reason = "The target's division may round down, so it divides the magnitudes and then puts the sign back.";
    return isNeeded ? { program: lowered, reason } : undefined;
  },
};
