import { wholeConstant } from "../analysis/effects.js";
import { binary, constant } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import { absolute } from "../../model/number.js";
import type { Expression } from "../../model/program.js";
import { mapOperands, rewrite, someExpression } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

/** The least magnitude that the target cannot spell, and its limit in words. */
type Limit = readonly [bound: bigint, size: string];

const building = (limitOf: (target: Capabilities) => Limit | undefined): Pass => ({
  name: "constants",
  run({ program }, target) {
    const [bound, size] = limitOf(target) ?? [];
    if (bound === undefined) return undefined;
    const isLarge = (part: Expression): boolean => absolute(wholeConstant(part) ?? 0n) >= bound;
    if (!someExpression(program, isLarge)) return undefined;
    /** Without multiplication each doubling costs instructions, so the factor is no larger than it has to be. */
    const factorFor = (value: bigint): bigint => {
      if (target.operators.includes("multiply")) return 10n ** BigInt(String(bound - 1n).length - 1);
      let factor = 2n;
      while (absolute(value / factor) >= bound && 2n * factor < bound) factor *= 2n;
      return factor;
    };

    const lowered = expand(program, (node, { code }) => {
      const build = (part: Expression): Expression => {
        const value = wholeConstant(part);
        if (value === undefined || !isLarge(part)) return part;
        const steps: { factor: bigint; added: bigint }[] = [];
        let rest = value;
        while (absolute(rest) >= bound) {
          const factor = factorFor(rest);
          steps.push({ factor, added: rest % factor });
          rest /= factor;
        }
        code.comment(`Build the constant ${value}.`);
        const result = code.copy(constant(rest), "constant");
        for (const { factor, added } of steps.reverse()) {
          const product = binary("multiply", result, constant(factor));
          code.assign(result, added === 0n ? product : binary("add", product, constant(added)));
        }
        return result;
      };
      code.emit(mapOperands(node, (operand) => rewrite(operand, build)));
    });
    return {
      program: lowered,
      reason: `The target's constants have ${size}, so larger ones are built by arithmetic.`,
    };
  },
});

export const constants = building(({ literalBits }) =>
  literalBits === undefined ? undefined : [2n ** BigInt(literalBits - 1), `${literalBits} bits`],
);

/** An assembler for decimal words takes no longer number, although most simulators compute with them. */
export const decimalConstants = building(({ word }) =>
  word && "digits" in word ? [10n ** BigInt(word.digits), `${word.digits} digits`] : undefined,
);
