import { binary } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import { mapOperands, rewrite, someExpression } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

const isRemainder = (part: Expression): boolean => part.kind === "binary" && part.operator === "remainder";

export const remainders: Pass = {
  name: "remainders",
  run({ program }, target) {
    if (target.operators.includes("remainder") || !someExpression(program, isRemainder)) return undefined;
    const lowered = expand(program, (node, { code }) => {
      const lower = (part: Expression): Expression => {
        if (part.kind !== "binary" || !isRemainder(part)) return part;
        const [dividend, divisor] = [code.atom(part.left, "dividend"), code.atom(part.right, "divisor")];
        return binary("subtract", dividend, binary("multiply", binary("quotient", dividend, divisor), divisor));
      };
      code.emit(mapOperands(node, (operand) => rewrite(operand, lower)));
    });
    return { program: lowered, reason: "The target has no remainder, so it computes a - a / b * b." };
  },
};
