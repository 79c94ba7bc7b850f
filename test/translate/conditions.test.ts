import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { into, NAMES } from "./support.js";

const TWO = "read 1\nwrite 1\nread 2\nwrite 2\n";
const BOTH_GIVEN = "All 2 of its inputs must be given.";
const ENDLESS = /an endless run shows none/;

const through = (text, from, targets, range = undefined) =>
  targets.reduce(({ loaded }, to, index) => into(to, loaded, index === 0 ? range : undefined), {
    loaded: load(text, from),
  });

describe.each(NAMES)("a chain that goes on through %s", (via) => {
  test.each(["rus", "mch"])("keeps the inputs that %s required", (first) => {
    const { conditions, text, loaded } = through(TWO, "ram", [first, via, "ram"]);
    expect(conditions).toContain(BOTH_GIVEN);
    expect(text).toContain(`# ${BOTH_GIVEN}\n`);
    expect(text).toContain("# rmx: requires inputs(2)\n");
    expect(loaded.header.requiredInputs).toBe(2);
    expect(behaviourOf(loaded)([4n, 5n])).toMatchObject({ status: "halted", outputs: ["4", "5"] });
  });

  test("keeps that outputs wait for the end", () => {
    const { text, loaded } = through("read 0\nwrite 0\nstay: jzero stay\n", "ram", ["rus", via, "ram"]);
    expect(text).toMatch(ENDLESS);
    expect(loaded.header).toMatchObject({ requiresEnding: true, requiredInputs: 1 });
  });

  test("keeps the range and exact arithmetic", () => {
    const range = { low: 1n, high: 9n };
    const { text, loaded } = through("INP 1\nOUT 1\nHLT 99\n", "ger", ["ram", via, "ram"], range);
    expect(text).toMatch(/computes exactly/);
    expect(loaded.header).toMatchObject({ range, assumptions: ["exact"] });
  });
});

test("the required inputs count the user's values, not the registers of an encoding", () => {
  expect(through(TWO, "ram", ["rus", "ram"], {}).conditions).toContain(BOTH_GIVEN);
});

test("inputs are required where the target would take 0 and the source would fail", () => {
  const adder = "a b\n0: c <- a + b\n1: stop\nc\n";
  expect(through(adder, "rus", ["mch"]).conditions).toContain(BOTH_GIVEN);
  expect(through(adder, "rus", ["ram"]).loaded.header.requiredInputs).toBeUndefined();
});

test("a condition that is not needed is not stated", () => {
  expect(through(TWO, "ram", ["ger", "ram"]).text).not.toMatch(/must be given|requires/);
  expect(through("again: read 0\njzero again\nwrite 0\n", "ram", ["rus"]).text).not.toMatch(ENDLESS);
});

test("the line alone carries a condition, and an author's comment does not", () => {
  expect(through(`# rmx: requires inputs(2)\n${TWO}`, "ram", ["ger"]).conditions).toContain(BOTH_GIVEN);
  expect(load(`# ${BOTH_GIVEN}\n${TWO}`).header.requiredInputs).toBeUndefined();
});

test.each(["inputs(0)", "inputs(two)", "luck"])("requires %s is refused", (word) => {
  expect(parse(`# rmx: requires ${word}\n${TWO}`).diagnostics).toMatchObject([{ line: 1, code: "bad-header" }]);
});

test("a pipeline rests on what its files require, and on the inputs of its first", () => {
  const stage = (requires) => `# rmx: requires ${requires}\na b\n0: stop\na b\n`;
  const files = { first: stage("inputs(2)"), second: stage("inputs(1) ending") };
  const { source } = parse("call first\ncall second\n", {
    file: "a.rus",
    load: (file) => ({ file, content: files[file] }),
  });
  expect(source.header).toMatchObject({ requiredInputs: 2, requiresEnding: true });
});
