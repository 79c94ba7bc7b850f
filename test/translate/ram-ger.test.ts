import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findDialect } from "../../src/dialects/registry.js";
import { translate } from "../../src/translate/translate.js";
import { behaviourOf } from "../support/behaviour.js";
import { hasWild, namedPrograms, randomPrograms, wildPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";
import { inputs, programText } from "../support/programs.js";

const strictly = (source, to) => load(translate(source, findDialect(to), { verify: false }).text, to, { strict: true });

function checkRecorded(programs, options) {
  for (const entry of programs.filter(({ dialect }) => dialect === "ram")) {
    const { text } = translate(loadProgram(entry), findDialect("ger"), { verify: false });
    const run = behaviourOf(load(text, "ger", options));
    for (const { input, status, outputs } of entry.runs)
      expect(run(input), `${entry.name}\n${text}`).toMatchObject({ status, outputs });
  }
}

describe("ram to ger", () => {
  test("gives the recorded results on the strict machine", () =>
    checkRecorded([...namedPrograms, ...randomPrograms], { strict: true }));
  test.skipIf(!hasWild)("gives the recorded results of other people's programs", () => checkRecorded(wildPrograms, {}));
});

test.each([
  ["ram", "ger"],
  ["ger", "ram"],
])("random programs keep their behaviour from %s to strict %s", (from, to) => {
  let compared = 0;
  fc.assert(
    fc.property(
      programText(from, { setsCells: true }),
      fc.array(inputs(from), { minLength: 4, maxLength: 4 }),
      (text, tapes) => {
        const source = load(text, from, { strict: true });
        const [original, translated] = [
          behaviourOf(source, { maxSteps: 500n }),
          behaviourOf(strictly(source, to), { maxSteps: 500_000n }),
        ];
        for (const tape of tapes) {
          const expected = original(tape);
          if (expected.status === "limit" || expected.rounded || expected.outputs.some((value) => value.length > 9))
            continue;
          const actual = translated(tape);
          if (actual.rounded) continue;
          expect(actual).toEqual(expected);
          compared++;
        }
      },
    ),
    { seed: 2, numRuns: 150 },
  );
  expect(compared).toBeGreaterThan(300);
});
