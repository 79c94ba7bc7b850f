import type { InputEncoding } from "../../syntax/header/encodings.js";
import { variable } from "../../model/build.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

export const registersOnTapes: Pass = {
  name: "registers on tapes",
  run({ program, input }, target) {
    const io = program.interface;
    if (io.kind !== "registers") return undefined;
    // An input that is encoded is always complete.
    const losesPadding =
      io.padded && input.length === 0 && !(target.interface.kind === "registers" && target.interface.padded);
    const padded: readonly InputEncoding[] = losesPadding ? [{ kind: "padded", size: io.inputs.length }] : input;
    if (target.interface.kind === "registers") return { input: padded };

    const lowered = expand(
      program,
      (node, { code }) => {
        if (node.kind === "halt") for (const name of io.outputs) code.write(variable(name));
        code.emit(node);
      },
      (code) => {
        for (const name of io.inputs) code.emit({ kind: "read", target: variable(name) });
      },
    );
    return {
      program: { ...lowered, interface: { kind: "tapes" } },
      input: padded,
      reason:
        "The target has tapes, so the program reads its input registers first and writes its output registers last.",
    };
  },
};
