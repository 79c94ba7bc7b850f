import { canFail, mentions } from "../analysis/effects.js";
import { canBeNegative } from "../analysis/interval.js";
import { analyseLiveness } from "../analysis/liveness.js";
import { analyseRanges } from "../analysis/ranges.js";
import type { Expression } from "../../model/program.js";
import { at, operandsOf, mapOperands, rewrite } from "../../model/walk.js";
import { expandWithFacts } from "./expand.js";
import type { Pass } from "./pass.js";

/**
 * `x = a - b; if x > 0` becomes `if a > b` with the assignment after it, where only one way out needs x. That is
 * usually the way on which x is not negative, so x needs no sign.
 */
export const earlyTests: Pass = {
  name: "early tests",
  run({ program, inputs }, target) {
    if (program.domain !== "integer" || target.domain !== "natural") return undefined;
    const liveness = analyseLiveness(program);
    const postponed = new Set<number>();

    const lowered = expandWithFacts(program, analyseRanges(program, inputs), (node, { code, facts, block, index }) => {
      const { statements, terminator: branch } = at(program.blocks, block);
      const last = statements.at(-1);
      if (branch.kind !== "branch" || last?.kind !== "assign" || last.target.kind !== "variable")
        return code.emit(node);
      const { name } = last.target;
      const needs = (next: number): boolean => liveness.before(next).has(name);

      if (index === statements.length - 1) {
        const isTested = operandsOf(branch).some((operand) => mentions(operand, name));
        const helps =
          isTested && needs(branch.whenTrue) !== needs(branch.whenFalse) && canBeNegative(facts.of(last.value));
        if (helps && !canFail(last.value, program)) return void postponed.add(block);
      }
      if (node !== branch || !postponed.has(block)) return code.emit(node);

      const fill = (part: Expression): Expression =>
        part.kind === "variable" && part.name === name ? last.value : part;
      const goOn = (next: number) => (): void => {
        if (needs(next)) code.emit(last);
        code.emit({ kind: "jump", target: next });
      };
      const { condition } = mapOperands(branch, (operand) => rewrite(operand, fill));
      code.if(condition, goOn(branch.whenTrue), goOn(branch.whenFalse));
    });
    if (postponed.size === 0) return undefined;
    return {
      program: lowered,
      reason:
        "The target has no negative numbers, so a result that is tested at once is computed after the test, and only where it is needed.",
    };
  },
};
