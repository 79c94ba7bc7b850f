import { describe, expect, test } from "vitest";
import { chapters, explain, sourceSize } from "../../src/api/translation/explain.js";
import { behaviourOf } from "../support/behaviour.js";
import { namedPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";
import { into } from "./support.js";

const named = (name) => loadProgram(namedPrograms.find((entry) => entry.name === name));
const ram = (...lines) => load(lines.join("\n"), "ram");
const encodings = ({ loaded: { header } }) => ({
  input: header.input.map(({ kind }) => kind),
  output: header.output.map(({ kind }) => kind),
});
const passes = (translation) => chapters(translation).map(({ name }) => name);

test.each([
  ["ram/gcd.ram", "mch", 22],
  ["ram/gcd.ram", "ger", 80],
  ["ram/factorial.ram", "mch", 16],
  ["ram/factorial.ram", "ger", 16],
  ["ram/max3.ram", "rus", 12],
  ["ger/multiply.rm", "rus", 9],
  ["ger/multiply.rm", "ram", 17],
  ["mch/multiply.mch", "ram", 24],
  ["rus-basic/add.rus", "ram", 18],
  ["rus/max.rus", "rus-basic", 40],
])("%s as %s takes at most %i instructions, with no signs or packing", (name, to, most) => {
  const translation = into(to, named(name));
  expect(sourceSize(translation.loaded.program)).toBe(translation.instructions);
  expect(translation.instructions).toBeLessThanOrEqual(most);
  expect(translation.text).not.toMatch(/signed|packed|Neg/);
});

describe("a program pays only for what it uses", () => {
  test("a difference needs a sign, unless a branch has ruled that out", () => {
    expect(encodings(into("rus", named("ram/difference.ram")))).toEqual({ input: [], output: ["signed"] });
    const distance = ram("read 1", "read 2", "load 1", "sub 2", "jgtz done", "load 2", "sub 1", "done: write 0");
    expect(passes(into("rus", distance))).not.toContain("signs");
  });

  test("a range of inputs can rule out a division by 0", () => {
    expect(encodings(into("rus", named("ram/divide.ram"))).output).toEqual(["failure"]);
    expect(encodings(into("rus", named("ram/divide.ram"), { low: 1n })).output).toEqual([]);
  });

  test("a machine that can fail does so by itself, unless that would lose an output", () => {
    expect(encodings(into("mch", named("ram/divide.ram"))).output).toEqual([]);
    const late = into("mch", ram("read 1", "write 1", "load =6", "div 1", "write 0"));
    expect(encodings(late).output).toEqual(["counted", "late-failure"]);
    expect(behaviourOf(late.loaded)([0n])).toMatchObject({ status: "failed", outputs: ["0"] });
  });

  test("only the values that can be fractions have denominators", () => {
    const { text } = into("ram", named("ger/halve.rm"));
    expect(text).toContain("r1Den");
    expect(text).not.toContain("r2Den");
  });

  test("a loop that runs three times needs three registers for its tape and three for its array", () => {
    const backwards = ram(
      ...["load =3", "store 1", "load =10", "store 2"],
      ...["fill: read *2", "load 2", "add =1", "store 2", "load 1", "sub =1", "store 1", "jgtz fill"],
      ...["load =3", "store 1"],
      ...["show: load 2", "sub =1", "store 2", "write *2", "load 1", "sub =1", "store 1", "jgtz show"],
    );
    const translation = into("rus", backwards);
    expect(encodings(translation)).toEqual({ input: [], output: [] });
    expect(passes(translation)).not.toContain("packed memory");
    expect(passes(translation)).not.toContain("signs");
    expect(behaviourOf(translation.loaded)([4n, 5n, 6n]).outputs).toEqual(["6", "5", "4"]);
  });

  test("a pointer that a branch bounds gets registers", () => {
    const table = ram(
      "read 1",
      "load 1",
      "sub =3",
      "jgtz far",
      "load 1",
      "add =20",
      "store 1",
      "store *1",
      "write 22",
      "far: halt",
    );
    const translation = into("mch", table);
    expect(passes(translation)).not.toContain("packed memory");
    expect([2n, 3n, 9n].map((value) => behaviourOf(translation.loaded)([value]).outputs)).toEqual([["22"], ["0"], []]);
  });

  test("an input that is sometimes read and sometimes not is counted", () => {
    const translation = into("mch", ram("read 0", "jzero done", "read 0", "done: write 0"));
    expect(encodings(translation).input).toEqual(["counted"]);
    const run = behaviourOf(translation.loaded);
    expect([[0n], [1n], [1n, 7n]].map(run)).toMatchObject([
      { outputs: ["0"] },
      { status: "failed" },
      { outputs: ["7"] },
    ]);
  });
});

test("packed memory takes no room for the cells between two far addresses", () => {
  const far = ram(
    "read 1",
    "read 2",
    "load 1",
    "add =9",
    "store 1",
    "load 2",
    "store *1",
    "load =9",
    "write *0",
    "write *1",
  );
  const run = behaviourOf(into("rus", far).loaded, { maxSteps: 5000n });
  expect(run([2_000_000_000n, 7n])).toMatchObject({ status: "halted", outputs: ["0", "7"] });
});

test.each(["ger", "rus-basic"])("each of many calls of a routine in %s comes back to its own place", (to) => {
  const divisors = Array.from({ length: 40 }, (_, index) => index + 11);
  const source = ram("read 1", ...divisors.flatMap((divisor) => ["load 1", `div =${divisor}`, "write 0"]));
  const expected = divisors.map((divisor) => String(Math.floor(5000 / divisor)));
  expect(behaviourOf(into(to, source).loaded)([5000n]).outputs).toEqual(expected);
});

test("an explanation's costs add up, and it gives a reason for each pass", () => {
  const translation = into("rus-basic", named("ram/bubble-sort.ram"));
  const total = chapters(translation).reduce((sum, { cost }) => sum + cost, sourceSize(translation.source.program));
  expect(total).toBe(translation.instructions);
  expect(explain(translation)).toMatch(/packed memory: \+\d+ instructions.*\n +The target has no pointers/);
  expect(passes(into("ram", named("rus/pipeline.rus")))[0]).toBe("calls");
});
