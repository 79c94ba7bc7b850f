import { failureCode } from "../header/encodings.js";
import { constant } from "../model/build.js";
import { someNode } from "../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

/** Turns a failure into a halt with a code in one more output register. */
export const failure: Pass = {
  name: "failure",
  run({ program, output, writesBeforeFailure }, target) {
    const io = program.interface;
    if (io.kind !== "registers" || (target.canFail && !writesBeforeFailure)) return undefined;
    if (!someNode(program, ({ kind }) => kind === "fail")) return undefined;

    let flag = "";
    const lowered = expand(program, (node, { code }) => {
      if (node.kind !== "fail") return code.emit(node);
      const register = code.named("failure", "register");
      flag = register.name;
      code.comment(`Fail: ${node.failure}.`);
      code.assign(register, constant(failureCode(node.failure)));
      code.emit({ kind: "halt" });
    });
    return {
      program: { ...lowered, interface: { ...io, outputs: [...io.outputs, flag] } },
      output: [...output, { kind: writesBeforeFailure ? "late-failure" : "failure" }],
      reason: target.canFail
        ? "A failure on the target would lose what was written before it, so the program stops with a code in one more output register."
        : "The target cannot fail, so the program stops with a code in one more output register.",
    };
  },
};
