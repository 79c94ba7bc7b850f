/** A teacher's own inputs: one a line, with `#` for comments. */
import { parseInput } from "../../run/input.js";
import { decode } from "../../source/decode.js";
import { UsageError } from "../../source/usage-error.js";
import type { Input } from "../../verify/verdict.js";
import { readNamed } from "../read-file.js";
import type { Terminal } from "../terminal.js";

export function readCases(path: string, terminal: Terminal): Input[] {
  const lines = decode(readNamed(path, terminal))?.lines;
  if (!lines) throw new UsageError(`Cannot read inputs from ${path}: it is not a text file.`);
  const cases = lines.flatMap((line, index) => {
    const text = line.replace(/#.*/, "").trim();
    try {
      return text === "" ? [] : [[...parseInput(text)]];
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${path}, line ${index + 1}: ${error.message}`) : error;
    }
  });
  if (cases.length === 0) throw new UsageError(`${path} holds no inputs. Write one on each line, such as "48 18".`);
  return cases;
}
