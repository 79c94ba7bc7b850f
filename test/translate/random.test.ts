import fc from "fast-check";
import { expect, test } from "vitest";
import { inputCount } from "../../src/syntax/header/loaded.js";
import { lower } from "../../src/passes/lower/lower.js";
import { printProgram } from "../../src/model/print.js";
import { referenceEngine } from "../../src/run/reference.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { inputs, programText } from "../support/programs.js";
import { sampling } from "../support/sampling.js";
import { DIRECTIONS, into, NAMES } from "./support.js";

const tapes = (from) => fc.array(inputs(from), { minLength: 5, maxLength: 5 });

/** Narrow ranges let the analysis conclude more, and so give it more chances to be wrong. */
const ranges = fc.oneof(
  fc.constantFrom({}, { low: 0n }),
  fc.constantFrom({ low: 1n }, { low: 0n, high: 3n }, { low: -2n, high: 4n }, { high: 2n }, { low: 2n, high: 2n }),
);

const styles = fc.constantFrom("short", "speed");

function clamp(value, { low, high }) {
  const raised = low !== undefined && value < low ? 2n * low - value : value;
  return high !== undefined && raised > high ? high : raised;
}

/** Compares the last of `chain` with the first on each tape, made to count for all of it, and says on how many. */
function compare(chain, given, text) {
  const original = behaviourOf(chain[0], { maxSteps: 300n, engine: referenceEngine });
  const translated = behaviourOf(chain.at(-1), { timeout: 10_000 });
  const complete = Math.max(...chain.map((loaded) => inputCount(loaded) ?? 0));
  let compared = 0;
  for (const tape of given) {
    const length = Math.max(complete, tape.length);
    const input = Array.from({ length }, (_, index) => clamp(tape[index] ?? 1n, chain.at(-1).header.range));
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

test.each(DIRECTIONS)("random programs keep their behaviour from %s to %s, after every pass", (from, to) => {
  let compared = 0;
  const property = fc.property(programText(from), tapes(from), ranges, styles, (text, given, range, prefer) => {
    const source = load(text, from);
    const { loaded, start, target, text: translated } = into(to, source, range, prefer);
    compared += compare([source, loaded], given, translated);
    lower(start, target.capabilities, ({ name, program, input, output }) => {
      const stage = { program, header: { ...loaded.header, input, output } };
      compare([source, loaded, stage], given.slice(0, 1), `${name}\n${printProgram(program)}`);
    });
  });
  fc.assert(property, sampling(3, 18));
  expect(compared).toBeGreaterThan(40);
});

test.each(["ldk", "bavaria", "textbook", "hessen"])("random programs keep their behaviour in %s", (to) => {
  let compared = 0;
  const sources = fc
    .constantFrom(...NAMES)
    .chain((from) => fc.tuple(fc.constant(from), programText(from), tapes(from)));
  const property = fc.property(sources, ranges, styles, ([from, text, given], range, prefer) => {
    const source = load(text, from);
    try {
      const translation = into(to, source, range, prefer);
      compared += compare([source, translation.loaded], given, translation.text);
    } catch (thrown) {
      if (!/holds \d+ instructions|has registers up to/.test(thrown.message)) throw thrown;
    }
  });
  fc.assert(property, sampling(3, 12));
  expect(compared).toBeGreaterThan(20);
});

test.each(NAMES)("random programs keep their behaviour through chains of three from %s", (from) => {
  let compared = 0;
  const targets = fc.array(fc.constantFrom(...NAMES), { minLength: 3, maxLength: 3 });
  const property = fc.property(programText(from), tapes(from), ranges, targets, (text, given, range, names) => {
    const chain = [load(text, from)];
    for (const to of names) chain.push(into(to, chain.at(-1), range).loaded);
    compared += compare(chain, given, names.join(" "));
  });
  fc.assert(property, sampling(3, 10));
  expect(compared).toBeGreaterThan(20);
});

test("random ram programs that set their cells run on the strict ger machine", () => {
  let compared = 0;
  const property = fc.property(programText("ram", { setsCells: true }), tapes("ram"), (text, given) => {
    const source = load(text, "ram", { strict: true });
    const translation = into("ger", source);
    compared += compare([source, translation.strict], given, translation.text);
  });
  fc.assert(property, sampling(3, 100));
  expect(compared).toBeGreaterThan(200);
});
