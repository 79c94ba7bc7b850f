import { expect } from "vitest";
import { formatValue, parseExact } from "../../src/model/number.js";
import { runner } from "../../src/run/execute.js";

export function expectRecordedRuns(source, { runs }) {
  for (const { input, status, outputs, error } of runs) {
    const tape = input.length === 0 && source.header.defaultInput ? source.header.defaultInput : input.map(parseExact);
    const outcome = runner(source)(tape);
    expect({ ...outcome.ending, outputs: outcome.outputs.map(formatValue) }).toEqual({ status, error, outputs });
  }
}
