import { failureCode } from "../../syntax/header/encodings.js";
import { constant } from "../../model/build.js";
import type { Program } from "../../model/program.js";
import { registersOf, someNode } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

export const failure: Pass = {
  name: "failure",
  run({ program, output }, target) {
    if (target.failure || program.interface.kind === "tapes" || !someNode(program, ({ kind }) => kind === "fail"))
      return undefined;
    return {
      program: haltWithCode(program),
      output: [...output, { kind: "failure" }],
      reason: "The target cannot fail, so the program stops with a code in one more output register.",
    };
  },
};

/** Turns each failure of a program with registers into a halt, with a code in one more output register. */
export function haltWithCode(program: Program): Program {
  let flag = "";
  const lowered = expand(
    program,
    (node, { code }) => {
      if (node.kind !== "fail") return code.emit(node);
      code.comment(`Fail: ${node.failure}.`);
      code.assign(code.named("failure"), constant(failureCode(node.failure)));
      code.emit({ kind: "halt" });
    },
    (code) => (flag = code.named("failure", "register").name),
  );
  const io = registersOf(program);
  return { ...lowered, interface: { ...io, outputs: [...io.outputs, flag] } };
}
