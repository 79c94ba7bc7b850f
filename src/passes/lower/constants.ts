import { wholeConstant } from "../analysis/effects.js";
import { binary, constant } from "../../model/build.js";
import { absolute } from "../../model/number.js";
import type { Expression } from "../../model/program.js";
import { mapOperands, rewrite, someExpression } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

export const constants: Pass = {
  name: "constants",
  run({ program }, { literalBits }) {
    if (literalBits === undefined) return undefined;
    const bound = 2n ** BigInt(literalBits - 1);
    const isLarge = (part: Expression): boolean => absolute(wholeConstant(part) ?? 0n) >= bound;
    if (!someExpression(program, isLarge)) return undefined;
    const base = 10n ** BigInt(bound.toString().length - 1);

    const lowered = expand(program, (node, { code }) => {
      const build = (part: Expression): Expression => {
        const value = wholeConstant(part);
        if (value === undefined || !isLarge(part)) return part;
        const groups: bigint[] = [];
        let rest = value;
        for (; absolute(rest) >= base; rest /= base) groups.push(rest % base);
        code.comment(`Build the constant ${value}.`);
        const result = code.copy(constant(rest), "constant");
        for (const group of groups.reverse()) {
          code.assign(result, binary("add", binary("multiply", result, constant(base)), constant(group)));
        }
        return result;
      };
      code.emit(mapOperands(node, (operand) => rewrite(operand, build)));
    });
    return {
      program: lowered,
      reason: `The target's constants have ${literalBits} bits, so larger ones are built by arithmetic.`,
    };
  },
};
