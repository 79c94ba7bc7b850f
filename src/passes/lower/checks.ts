import { failsItself } from "../analysis/effects.js";
import { canBeNegative, canBeZero } from "../analysis/interval.js";
import { countTapeUse } from "../analysis/tape-use.js";
import { analyseRangesUnrolled } from "../analysis/unroll.js";
import { cell, compare, ZERO } from "../../model/build.js";
import type { Expression, Failure } from "../../model/program.js";
import { at, mapOperands, someExpression, storedAt, usesPointers } from "../../model/walk.js";
import { expandWithFacts } from "./expand.js";
import type { Pass } from "./pass.js";

/** Tests for each failure that the target would not meet by itself, so that no later pass has to think of them. */
export const checks: Pass = {
  name: "checks",
  run({ program, inputs }, target) {
    if (!usesPointers(program) && !someExpression(program, (part) => failsItself(part, program))) return undefined;
    const written = target.interface.kind === "tapes" ? [] : countTapeUse(program, "write");
    const found = new Set<Failure>();

    const checked = expandWithFacts(
      program,
      analyseRangesUnrolled(program, inputs),
      (node, { code, facts, block, index }) => {
        const failIf = (value: Expression, relation: "==" | "<", failure: Failure): Expression => {
          const held = code.atom(value, failure === "bad-address" ? "address" : "divisor");
          code.if(compare(held, relation, ZERO), () => code.fail(failure));
          found.add(failure);
          return held;
        };
        const isSafe = (address: Expression): boolean =>
          program.addresses === "any" || !canBeNegative(facts.of(address));
        const checkAddress = (address: Expression): Expression =>
          isSafe(address) ? check(address) : failIf(check(address), "<", "bad-address");
        // A machine with registers that fails by itself loses what the program has written so far.
        const mayFail = target.interface.kind === "tapes" || at(written, block)[index]?.most === 0;

        const check = (part: Expression): Expression => {
          if (part.kind === "cell") return cell(checkAddress(part.address));
          if (part.kind !== "binary") return part;
          const left = check(part.left);
          const right = check(part.right);
          const failsAlike =
            mayFail &&
            target.failure !== undefined &&
            (part.operator === "divide" ? target.hasFractions : target.operators.includes("quotient"));
          if (!failsItself(part, program) || failsAlike || !canBeZero(facts.of(part.right)))
            return { ...part, left, right };
          return { ...part, left, right: failIf(right, "==", "division-by-zero") };
        };

        const address = storedAt(node);
        if (!address) return code.emit(mapOperands(node, check));
        if (node.kind === "read" && address.kind === "variable" && isSafe(address)) return code.emit(node);
        const value = node.kind === "assign" ? check(node.value) : code.read("value");
        code.assign(cell(checkAddress(address)), value);
      },
    );

    if (found.size === 0) return usesPointers(program) ? { program: { ...program, addresses: "any" } } : undefined;
    const subjects = [...found].map((failure) =>
      failure === "bad-address" ? "a negative address" : "a division by 0",
    );
    return {
      program: { ...checked, addresses: "any" },
      reason: `The source fails on ${subjects.join(" and on ")}. The target would not, or not in the same way, so the program tests for it.`,
    };
  },
};
