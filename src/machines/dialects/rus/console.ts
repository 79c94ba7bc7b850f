import { formatValue } from "../../../model/number.js";
import type { Program } from "../../../model/program.js";
import type { DialectConsole, Scene } from "../../console.js";

export const rusConsole: DialectConsole = {
  flags: [],
  prompt: (program, position) => `${listed(program, "inputs")[position]}: `,
  closing: listOutputs,
};

function listed({ interface: io }: Program, list: "inputs" | "outputs"): readonly string[] {
  return io.kind === "registers" ? io[list] : [];
}

/** Joining a pipeline may rename the last stage's registers, and the user knows them by their own names. */
function listOutputs({ program, stages, machine }: Scene): string {
  const ownNames = listed(stages.at(-1) ?? program, "outputs");
  const variables = machine.variables();
  return listed(program, "outputs")
    .map((name, position) => `${ownNames[position]}: ${formatValue(variables.get(name) ?? 0n)}`)
    .join(" ");
}
