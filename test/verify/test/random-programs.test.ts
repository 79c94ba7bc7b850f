import fc from "fast-check";
import { expect, test } from "vitest";
import { runner } from "../../../src/run/execute.js";
import { load } from "../../support/load.js";
import { GENERATED_DIALECTS, inputs, programText } from "../../support/programs.js";

test.each(GENERATED_DIALECTS)("random %s programs are strict, and mostly halt", (dialect) => {
  const samples = fc.sample(fc.tuple(programText(dialect, { setsCells: true }), inputs(dialect)), {
    seed: 1,
    numRuns: 60,
  });
  const endings = samples.map(
    ([text, input]) => runner(load(text, dialect, { strict: true }), { maxSteps: 500n })(input).ending,
  );
  expect(endings.filter(({ error }) => error === "unset-cell")).toEqual([]);
  expect(endings.filter(({ status }) => status === "halted").length).toBeGreaterThan(samples.length / 2);
});
