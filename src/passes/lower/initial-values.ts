import { analyseLiveness } from "../analysis/liveness.js";
import { variable, ZERO } from "../../model/build.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";

export const initialValues: Pass = {
  name: "initial values",
  run({ program }, target) {
    if (!target.needsInitialValues) return undefined;
    const io = program.interface;
    const listed = new Set(io.kind === "registers" ? [...io.inputs, ...io.outputs] : []);
    const live = analyseLiveness(program).before(0);
    const unset = [...program.variables.keys()].filter((name) => live.has(name) && !listed.has(name));
    if (unset.length === 0) return undefined;
    const lowered = expand(
      program,
      (node, { code }) => code.emit(node),
      (code) => {
        code.comment("The simulator insists that these are set before they are read.");
        for (const name of unset) code.assign(variable(name), ZERO);
      },
    );
    return {
      program: lowered,
      reason: "The original simulator does not take an unset value for 0, so those that may be read are set first.",
    };
  },
};
