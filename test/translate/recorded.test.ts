import { describe, expect, test } from "vitest";
import { behaviourOf } from "../support/behaviour.js";
import { hasWild, namedPrograms, randomPrograms, wildPrograms } from "../support/corpus.js";
import { loadProgram } from "../support/load.js";
import { TAKES_ALL } from "../support/sampling.js";
import { DIRECTIONS, into, NAMES } from "./support.js";

/** With RMX_ALL, every program goes to every target. Otherwise each goes to one in `parts` of them. */
function check(programs, from, to, parts = 1) {
  const turn = NAMES.filter((name) => name !== from).indexOf(to);
  const isSampled = (_, index) => TAKES_ALL || (index + turn) % parts === 0;
  for (const entry of programs.filter(({ dialect }) => dialect === from).filter(isSampled)) {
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
  test("the named programs give the recorded results", () => check(namedPrograms, from, to, 2));
  test("the random programs give the recorded results", () => check(randomPrograms, from, to, 4));
  if (from === "ram" || from === "ger") {
    test.skipIf(!hasWild)("other people's programs give the recorded results", () => check(wildPrograms, from, to, 4));
  }
});
