import fc from "fast-check";
import { expect, test } from "vitest";
import { inputCount } from "../../src/header/loaded.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { inputs, programText } from "../support/programs.js";
import { DIRECTIONS, into, NAMES } from "./support.js";

const RUNS = Number(process.env.RMX_RUNS ?? 1);
const SEED = Number(process.env.RMX_SEED ?? 3);
const tapes = (from) => fc.array(inputs(from), { minLength: 5, maxLength: 5 });

/** Compares the last of `chain` with the first on each tape that counts for all of it, and says on how many. */
function compare(chain, given, allowsNegative, text) {
  const [original, translated] = [
    behaviourOf(chain[0], { maxSteps: 300n }),
    behaviourOf(chain.at(-1), { timeout: 10_000 }),
  ];
  const complete = Math.max(...chain.map((loaded) => inputCount(loaded) ?? 0));
  let compared = 0;
  for (const tape of given) {
    const input = Array.from({ length: Math.max(complete, tape.length) }, (_, index) => tape[index] ?? 1n).map(
      (value) => (value < 0n && !allowsNegative ? -value : value),
    );
    const expected = original(input);
    if (expected.status === "limit" || expected.rounded || expected.outputs.some((value) => value.length > 12))
      continue;
    const actual = translated(input);
    if (actual.rounded) continue;
    expect(actual, `on ${input}\n${text}`).toEqual(expected);
    compared++;
  }
  return compared;
}

test.each(DIRECTIONS)("random programs keep their behaviour from %s to %s", (from, to) => {
  let compared = 0;
  const property = fc.property(programText(from), tapes(from), fc.boolean(), (text, given, signed) => {
    const source = load(text, from);
    const translation = into(to, source, signed ? {} : { low: 0n });
    compared += compare([source, translation.loaded], given, signed, translation.text);
  });
  fc.assert(property, { seed: SEED, numRuns: 25 * RUNS });
  expect(compared).toBeGreaterThan(40);
});

test.each(NAMES)("random programs keep their behaviour through chains of three from %s", (from) => {
  let compared = 0;
  const targets = fc.array(fc.constantFrom(...NAMES), { minLength: 3, maxLength: 3 });
  const property = fc.property(programText(from), tapes(from), fc.boolean(), targets, (text, given, signed, names) => {
    const chain = [load(text, from)];
    for (const to of names) chain.push(into(to, chain.at(-1), signed ? {} : { low: 0n }).loaded);
    compared += compare(chain, given, signed, names.join(" "));
  });
  fc.assert(property, { seed: SEED, numRuns: 15 * RUNS });
  expect(compared).toBeGreaterThan(20);
});

test("random ram programs that set their cells run on the strict ger machine", () => {
  let compared = 0;
  const property = fc.property(programText("ram", { setsCells: true }), tapes("ram"), (text, given) => {
    const source = load(text, "ram", { strict: true });
    const translation = into("ger", source);
    compared += compare([source, translation.strict], given, true, translation.text);
  });
  fc.assert(property, { seed: SEED, numRuns: 100 * RUNS });
  expect(compared).toBeGreaterThan(200);
});
