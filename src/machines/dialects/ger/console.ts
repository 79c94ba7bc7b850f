import { toFloat, type Value } from "../../../model/number.js";
import type { DialectConsole, Scene, Tracer } from "../../console.js";

export const gerConsole: DialectConsole = {
  flags: [
    { letter: "p", name: "print", description: "print the accumulator and the counter after each step" },
    { letter: "w", name: "wait", description: "as -p, and wait for Enter after each step" },
  ],
  prompt: () => "INP: ",
  output: (value) => `OUT: ${spellAsPython(value)}`,
  closing: () => "Program finished",
  trace: (scene) => (scene.flags.has("print") || scene.flags.has("wait") ? statusTracer(scene) : undefined),
};

/** The status after a step is the status before the next one, so the step that ends the run has none. */
function statusTracer({ program, machine, flags }: Scene): Tracer {
  // The original's accumulator starts as the integer 0, and is a float from its first assignment on.
  let accumulator: string | undefined;
  return (next) => {
    const value = accumulator === undefined ? undefined : machine.variables().get(accumulator);
    const line = `STAT: ${value === undefined ? 0 : spellAsPython(value)} ${next.note.origins[0]?.index}`;
    const target = next.kind === "assign" && next.target.kind === "variable" ? next.target.name : "";
    if (program.variables.get(target)?.role === "accumulator") accumulator = target;
    return machine.steps === 0n ? undefined : { line, waitsForEnter: flags.has("wait") };
  };
}

/** Python and JavaScript find the same shortest digits, but lay them out differently. */
export function spellAsPython(value: Value): string {
  const float = toFloat(value);
  if (Number.isNaN(float)) return "nan";
  if (float < 0 || Object.is(float, -0)) return `-${spellAsPython(-float)}`;
  if (float === Infinity) return "inf";
  if (float >= 1e16 || (float < 1e-4 && float > 0)) return float.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
  return Number.isInteger(float) ? `${float}.0` : String(float);
}
