/** Finds the jump by which a machine makes a comparison as it stands, with no difference kept in a register. */
import { isConstant } from "../analysis/effects.js";
import { compare, MIRRORED, NEGATED, variable, ZERO } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Step } from "../../model/effect.js";
import type { Condition, Expression, VariableUse } from "../../model/program.js";
import type { Matcher } from "./patterns.js";
import { assign, branch, minus } from "./recipes.js";

/** Stands for any register, in a question about an instruction. */
export const SOME_REGISTER = variable(" ");

export const testOf = ({ left, relation, right }: Condition): Step => branch(left, relation, right);

interface Equivalent {
  readonly test: Condition;
  /** Whether the test holds just when the condition does not. */
  readonly isOpposite: boolean;
}

export interface DirectTest extends Equivalent {
  /** Whether its constants have to be kept in registers. */
  readonly needsRegisters: boolean;
  /** Whether a compare instruction leaves the difference in the accumulator, which the jump then tests as a flag. */
  readonly setsFlag: boolean;
}

export function directTest(
  condition: Condition,
  target: Capabilities,
  match: Matcher,
  accumulator: VariableUse,
): DirectTest | undefined {
  // A difference of naturals stops at 0, and so tells too little.
  const mayHaveFlag = target.domain !== "natural" && target.form !== "accumulator";
  const inRegister = (side: Expression): Expression => (side.kind === "constant" ? SOME_REGISTER : side);
  for (const setsFlag of mayHaveFlag ? [false, true] : [false]) {
    for (const { test, isOpposite } of equivalentTests(condition, target)) {
      const { relation } = test;
      const exists = (left: Expression, right: Expression): unknown =>
        setsFlag
          ? match([assign(accumulator, minus(left, right))]) && match([branch(accumulator, relation, ZERO)])
          : match([branch(left, relation, right)]);
      const needsRegisters = !exists(test.left, test.right);
      if (!needsRegisters || exists(inRegister(test.left), inRegister(test.right)))
        return { test, isOpposite, needsRegisters, setsFlag };
    }
  }
  return undefined;
}

function equivalentTests({ left, relation, right }: Condition, { domain }: Capabilities): Equivalent[] {
  const relations = [relation];
  if (domain === "natural" && isConstant(right, 0n) && (relation === "==" || relation === "!="))
    relations.push(relation === "==" ? "<=" : ">");
  return [false, true].flatMap((isOpposite) =>
    relations.flatMap((each) => {
      const wanted = isOpposite ? NEGATED[each] : each;
      return [compare(left, wanted, right), compare(right, MIRRORED[wanted], left)].map((test) => ({
        test,
        isOpposite,
      }));
    }),
  );
}
