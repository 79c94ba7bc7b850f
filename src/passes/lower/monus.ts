import { binary, compare, ZERO } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import { mapOperands, rewrite, someExpression } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

const isMonus = (part: Expression): boolean => part.kind === "binary" && part.operator === "monus";

export const monus: Pass = {
  name: "subtraction",
  run({ program }, target) {
    if (target.domain === "natural") return undefined;
    const domain = program.domain === "natural" ? "integer" : program.domain;
    if (!someExpression(program, isMonus)) return { program: { ...program, domain } };
    const lowered = expand(program, (node, { code }) => {
      const lower = (part: Expression): Expression => {
        if (part.kind !== "binary" || !isMonus(part)) return part;
        code.comment("Subtract, but stop at 0.");
        const result = code.copy(binary("subtract", part.left, part.right), "difference");
        code.if(compare(result, "<=", ZERO), () => code.assign(result, ZERO));
        code.nameHere("subtracted");
        return result;
      };
      code.emit(mapOperands(node, (operand) => rewrite(operand, lower)));
    });
    return {
      program: { ...lowered, domain },
      reason:
        "The source's subtraction stops at 0 and the target's does not, so a result that can be negative is tested and set to 0.",
    };
  },
};
