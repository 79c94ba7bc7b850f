/** What sets one counting machine apart from another. */
import { binary, constant, ONE, ZERO } from "../../../model/build.js";
import type { Capabilities } from "../../../model/capabilities.js";
import { matcher, type Matcher } from "../patterns.js";
import { isLoopFree, planFor } from "../plan.js";
import { assign, branch, minus, x, y } from "../recipes.js";

export interface Abilities {
  readonly match: Matcher;
  /** Without a decrement, it counts up until two registers are equal. */
  readonly countsDown: boolean;
  readonly comparesRegisters: boolean;
  /** Whether a copy takes no loop, so that a loop can use up a copy and need not restore the original. */
  readonly copies: boolean;
  /** Whether one instruction tests a register for 0 and counts it down. */
  readonly fusesDecrement: boolean;
  readonly clears: boolean;
  readonly addsConstants: boolean;
}

/** Nothing, unless the target has only naturals and needs a loop to add two of them. */
export function abilitiesOf(target: Capabilities): Abilities | undefined {
  if (target.form !== "counting" || target.domain !== "natural") return undefined;
  const plan = planFor(target);
  const match = matcher(target, undefined);
  const countsDown = isLoopFree(plan, "decrement");
  const comparesRegisters = [branch(x, "==", y), branch(x, "!=", y)].some((test) => match([test]));
  if (!countsDown && !comparesRegisters) return undefined;
  return {
    match,
    countsDown,
    comparesRegisters,
    copies: isLoopFree(plan, "copy"),
    fusesDecrement: match([branch(x, "==", ZERO), assign(x, minus(x, ONE))]) !== undefined,
    clears: !countsDown || isLoopFree(plan, "clear"),
    addsConstants: match([assign(x, binary("add", x, constant(2n)))]) !== undefined,
  };
}
