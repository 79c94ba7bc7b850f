import { freshName } from "../../model/rename.js";
import type { Pass } from "./pass.js";

/** A machine with registers has at least one input and one output, so a program without gets one that it never uses. */
export const registerLists: Pass = {
  name: "register lists",
  run({ program, input, output }) {
    const io = program.interface;
    if (io.kind !== "registers" || (io.inputs.length > 0 && io.outputs.length > 0)) return undefined;
    const unused = freshName("unused", program.variables);
    const orUnused = (names: readonly string[]): readonly string[] => (names.length > 0 ? names : [unused]);
    return {
      program: {
        ...program,
        variables: new Map(program.variables).set(unused, { role: "register" }),
        interface: { ...io, inputs: orUnused(io.inputs), outputs: orUnused(io.outputs) },
      },
      input: io.inputs.length > 0 ? input : [...input, { kind: "none" }],
      output: io.outputs.length > 0 ? output : [...output, { kind: "none" }],
    };
  },
};
