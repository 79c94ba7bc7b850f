import { canBeNegative, canBePositive, type Interval } from "../analysis/interval.js";
import { compare, ZERO } from "../../model/build.js";
import type { Expression, VariableUse } from "../../model/program.js";
import type { Code } from "./code.js";
import { negative } from "./terms.js";

/** Runs `body` if `value` is below 0, with a test only where its interval leaves that open. For 0 it may run or not. */
export function whenNegative(code: Code, value: Expression, values: Interval, body: () => void): void {
  if (!canBeNegative(values)) return;
  if (!canBePositive(values)) return body();
  code.if(compare(value, "<=", ZERO), body);
  code.nameHere("sign_done");
}

export function assignMagnitude(code: Code, target: VariableUse, value: Expression, values: Interval): void {
  code.assign(target, value);
  whenNegative(code, target, values, () => code.assign(target, negative(target)));
}
