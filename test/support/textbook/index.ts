import { execute } from "./machine.js";
import { minsky } from "./minsky.js";
import { s } from "./s.js";
import { urm } from "./urm.js";

const TEXTBOOKS = { urm, minsky, s };

/**
 * Reads a program by its textbook's rules, or throws. The inputs are in the textbook's registers. So is the output,
 * unless there are several, which an `rmx: outputs` comment names. A run gives nothing if it takes too many steps.
 */
export function readByTheBook(dialect, text) {
  const { read, input, output } = TEXTBOOKS[dialect];
  const instructions = read(text);
  const listed = /^# rmx: outputs (.+)$/m.exec(text)?.[1].toUpperCase().split(" ") ?? [];
  const outputs = listed.length > 1 ? listed : [output];
  const run = (values, maxSteps) => {
    const end = execute(
      instructions,
      values.map((value, index) => [input(index), BigInt(value)]),
      maxSteps,
    );
    return end && { outputs: outputs.map(end.get), steps: end.steps };
  };
  return { length: instructions.length, run };
}
