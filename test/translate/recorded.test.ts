import { describe, expect, test } from "vitest";
import { behaviourOf } from "../support/behaviour.js";
import { hasWild, namedPrograms, randomPrograms, wildPrograms } from "../support/corpus.js";
import { loadProgram } from "../support/load.js";
import { DIRECTIONS, into } from "./support.js";

function check(programs, from, to) {
  for (const entry of programs.filter(({ dialect }) => dialect === from)) {
    const source = loadProgram(entry);
    const whole = entry.runs.filter(({ input }) => !input.some((value) => value.includes(".")));
    const { true: negative, false: natural } = groupBy(whole, ({ input }) =>
      input.some((value) => value.startsWith("-")),
    );
    for (const [runs, range] of [[natural], [negative, {}]]) {
      if (!runs) continue;
      const { loaded, strict, text } = into(to, source, range);
      const run = behaviourOf(to === "ger" ? strict : loaded, { timeout: 10_000 });
      for (const { input, status, outputs } of runs) {
        const actual = run(input);
        const where = `${entry.name} on ${input}\n${text}`;
        if (!actual.rounded && !behaviourOf(source)(input).rounded)
          expect(actual, where).toMatchObject({ status, outputs });
        else {
          expect([actual.status, actual.outputs.length], where).toEqual([status, outputs.length]);
          outputs.map(Number).forEach((value, index) => {
            expect(Math.abs(Number(actual.outputs[index]) - value), where).toBeLessThanOrEqual(1e-9 * Math.abs(value));
          });
        }
      }
    }
  }
}

function groupBy(items, key) {
  const groups = {};
  for (const item of items) (groups[key(item)] ??= []).push(item);
  return groups;
}

describe.each(DIRECTIONS)("from %s to %s", (from, to) => {
  test("the named programs give the recorded results", () => check(namedPrograms, from, to));
  test("the random programs give the recorded results", () => check(randomPrograms, from, to));
  if (from === "ram" || from === "ger") {
    test.skipIf(!hasWild)("other people's programs give the recorded results", () => check(wildPrograms, from, to));
  }
});
