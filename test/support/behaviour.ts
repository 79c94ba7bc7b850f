import { formatValue, parseExact } from "../../src/model/number.js";
import { runner } from "../../src/run/execute.js";

/** Runs a program, and gives the result in the form of a recorded run. */
export function behaviourOf(loaded, options = {}) {
  const run = runner(loaded, options);
  return (input) => {
    const { ending, outputs, rounded } = run(
      input.map((value) => (typeof value === "string" ? parseExact(value) : value)),
    );
    return { status: ending.status, outputs: outputs.map(formatValue), rounded };
  };
}
