import { variable } from "../../model/build.js";
import type { Location } from "../../model/capabilities.js";
import { at } from "../../model/walk.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher } from "./patterns.js";
import { planFor } from "./plan.js";

/** Puts the inputs, and a single output, into the registers where the target's users look for them. */
export const convention: Pass = {
  name: "input and output registers",
  run({ program }, target) {
    const io = program.interface;
    const usual = target.interface.kind === "registers" ? target.interface.convention : undefined;
    if (io.kind !== "registers" || !usual) return undefined;
    const plan = planFor(target);
    const pinned = new Map<string, bigint>();
    const inAccumulator: { input?: string; output?: string } = {};
    const { inputs } = usual;
    io.inputs.forEach((name, index) => {
      const location: Location | undefined = typeof inputs === "bigint" ? inputs + BigInt(index) : inputs[index];
      if (typeof location === "bigint") pinned.set(name, location);
      else if (location && plan.has("store")) inAccumulator.input = name;
    });
    const output = at(io.outputs, 0);
    let owner = [...pinned].find(([, number]) => number === usual.output)?.[0];
    // The first of several outputs goes there too, unless it is an input or another output is there.
    const isFree = target.form === "counting" && !pinned.has(output) && !io.outputs.includes(owner ?? "");
    if (io.outputs.length > 1 && (!isFree || usual.output === "accumulator")) return { pinned, inAccumulator };

    if (usual.output === "accumulator") {
      // Without an instruction that halts, the jump to the end must leave the result alone.
      const keeps = matcher(target, undefined)([{ kind: "halt" }]) !== undefined || !target.jump?.changesAccumulator;
      if (keeps && plan.has("load")) inAccumulator.output = output;
      return { pinned, inAccumulator };
    }
    if (owner === output || (owner === undefined && !pinned.has(output)))
      return { pinned: pinned.set(output, usual.output), inAccumulator };

    const moved = expand(
      program,
      (node, { code }) => {
        if (node.kind === "halt") code.assign(variable(owner ?? output), variable(output));
        code.emit(node);
      },
      (code) => (owner ??= code.named("result", "register").name),
    );
    const result = owner ?? output;
    return {
      program: { ...moved, interface: { ...io, outputs: io.outputs.with(0, result) } },
      pinned: pinned.set(result, usual.output),
      inAccumulator,
      reason: `The target's result is in register ${usual.output}, so it is moved there at the end.`,
    };
  },
};
