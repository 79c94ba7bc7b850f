import { canBeNegative } from "../analysis/interval.js";
import { analyseRanges, survey } from "../analysis/ranges.js";
import { NATURALS } from "../../model/range.js";
import { compare, ONE, ZERO } from "../../model/build.js";
import type { Expression, VariableUse } from "../../model/program.js";
import { mapOperands, rewrite, storedAt, usesPointers } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";
import { isEmpty, makeEmpty, pop, push, stackNamed, type Stack } from "./stack.js";
import { difference, negative } from "./terms.js";

/**
 * Memory is a tape with a head. The cell under the head is a register, and those on either side lie on two stacks,
 * each under its distance from its neighbour. So only cells that were visited take room, however far apart they are.
 */
const seeking = (isSigned: boolean): Routine => ({
  name: "seek",
  purpose: "Moves the head to the wanted address. The other cells lie on two stacks, with the gaps between them.",
  copies: 1,
  body(code) {
    const ahead = stackNamed(code, "ahead");
    const behind = stackNamed(code, "behind");
    const wanted = code.named("wanted", "register");
    const head = code.named("head");
    const current = code.named("current", "register");
    const distance = code.named("distance");
    const gap = code.named("gap");
    const down = code.named("down");
    const facing = code.named("facingDown");

    const aim = (length: Expression, direction: Expression) => (): void => {
      code.assign(distance, length);
      code.assign(down, direction);
    };
    code.if(compare(head, "<=", wanted), aim(difference(wanted, head), ZERO), aim(difference(head, wanted), ONE));
    code.assign(head, wanted);
    code.if(compare(down, "!=", facing), () => {
      code.comment("Turn round.");
      code.assign(facing, down);
      code.swap(ahead.top, behind.top);
      code.swap(ahead.rest, behind.rest);
    });

    code.nameLoop("step");
    code.while(compare(distance, "!=", ZERO), () => {
      code.comment("Leave this cell behind.");
      (isSigned ? pushSigned : push)(code, behind, current);
      code.assign(current, ZERO);
      code.if(
        isEmpty(ahead),
        () => code.assign(gap, distance),
        () => {
          code.comment("Step to the next cell, or stop in the gap before it.");
          pop(code, ahead, gap);
          code.if(
            compare(gap, "<=", distance),
            () => (isSigned ? popSigned : pop)(code, ahead, current),
            () => {
              push(code, ahead, difference(gap, distance));
              code.assign(gap, distance);
            },
          );
        },
      );
      push(code, behind, gap);
      code.decrease(distance, gap);
    });
  },
});

/** A stack holds only naturals, so a number that may be negative goes on it as its magnitude and its sign. */
function pushSigned(code: Code, stack: Stack, value: VariableUse): void {
  const sign = code.named("sign");
  code.assign(sign, ZERO);
  code.if(compare(value, "<", ZERO), () => {
    code.assign(sign, ONE);
    code.assign(value, negative(value));
  });
  push(code, stack, value);
  push(code, stack, sign);
}

function popSigned(code: Code, stack: Stack, into: VariableUse): void {
  const sign = code.named("sign");
  pop(code, stack, sign);
  pop(code, stack, into);
  code.if(compare(sign, "!=", ZERO), () => code.assign(into, negative(into)));
}

export const packedMemory: Pass = {
  name: "packed memory",
  run({ program, inputs }, target) {
    if (target.pointers !== "none" || !usesPointers(program)) return undefined;
    const isSigned =
      program.domain !== "natural" &&
      canBeNegative(survey(program, analyseRanges(program, inputs), inputs).stored ?? NATURALS);
    const seek = seeking(isSigned);
    const moveTo = (code: Code, address: Expression): VariableUse => {
      code.assign(code.named("wanted", "register"), address);
      code.call(seek);
      return code.named("current", "register");
    };
    const lowered = expand(
      program,
      (original, { code }) => {
        const fetch = (part: Expression): Expression =>
          part.kind === "cell" ? code.copy(moveTo(code, part.address), "fetched") : part;
        const node = mapOperands(original, (operand) => rewrite(operand, fetch));
        const address = storedAt(node);
        if (!address) return code.emit(node);
        const value = node.kind === "assign" ? node.value : code.read("value");
        code.assign(moveTo(code, address), value);
      },
      (code) => {
        for (const name of ["ahead", "behind"]) makeEmpty(code, stackNamed(code, name));
      },
    );
    return {
      program: lowered,
      reason:
        "The target has no pointers, and these have no small bound, so memory is packed into numbers and a routine seeks each cell.",
    };
  },
};
