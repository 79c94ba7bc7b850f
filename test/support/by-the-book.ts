import { formatValue, parseExact } from "../../src/model/number.js";
import { decodeOutput, encodeInput } from "../../src/syntax/header/encodings.js";
import { inputCount } from "../../src/syntax/header/loaded.js";
import { into } from "../translate/support.js";
import { behaviourOf } from "./behaviour.js";
import { loadProgram } from "./load.js";
import { readByTheBook } from "./textbook/index.js";

/**
 * Translates a recorded program, and gives what the textbook's interpreter makes of each of its runs on whole numbers.
 * rmx only applies the header's encodings. A run of more than `maxSteps` has no `actual`.
 */
export function runsByTheBook(entry, to, maxSteps) {
  const source = loadProgram(entry);
  const exact = entry.runs.filter(({ input }) => !input.join().includes(".") && !behaviourOf(source)(input).rounded);
  return [false, true].flatMap((isSigned) => {
    const runs = exact.filter(({ input }) => input.join().includes("-") === isSigned);
    if (isSigned && runs.length === 0) return [];
    const { text, loaded } = into(to, source, isSigned ? {} : undefined);
    const book = readByTheBook(to, text);
    return runs.map(({ input, status, outputs }) => {
      const given = input.length > 0 ? input.map(parseExact) : (loaded.header.defaultInput ?? []);
      const isShort = given.length < (inputCount(loaded) ?? 0) && status === "failed";
      const end = isShort ? undefined : book.run([...encodeInput(loaded.header.input, given)], maxSteps);
      return { input, loaded, expected: { status, outputs }, actual: end && decoded(loaded.header, end.outputs) };
    });
  });
}

function decoded(header, values) {
  const outputs = [];
  const decoder = decodeOutput(header.output, (value) => outputs.push(formatValue(value)));
  for (const value of values) decoder.write(value);
  return { status: decoder.end(true) === undefined ? "halted" : "failed", outputs };
}
