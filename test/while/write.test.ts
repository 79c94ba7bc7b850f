import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeProgram } from "../../src/machines/dialects/while/write.js";
import { overProgramCounter } from "../../src/passes/structure/flags.js";
import { behaviourOf } from "../support/behaviour.js";
import { folderWith, rmx } from "../support/cli.js";
import { fixture, namedPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";
import { sampling } from "../support/sampling.js";
import { into } from "../translate/support.js";
import { programText } from "./programs.js";
import { interpreter } from "./textbook.js";

const upTo = (n) => Array.from({ length: n }, (_, index) => index + 1);
const FUNCTIONS = {
  sum: (a, b) => a + b,
  difference: (a, b) => Math.max(a - b, 0),
  product: (a, b) => a * b,
  power: (a, b) => a ** b,
  quotient: (a, b) => (b === 0 ? a : Math.floor(a / b)),
  remainder: (a, b) => (b === 0 ? a : a % b),
  maximum: (a, b) => Math.max(a, b),
  minimum: (a, b) => Math.min(a, b),
  less: (a, b) => Number(a < b),
  factorial: (n) => upTo(n).reduce((product, factor) => product * factor, 1),
  fibonacci: (n) => upTo(n).reduce(([a, b]) => [b, a + b], [0, 1])[0],
  triangle: (n) => (n * (n + 1)) / 2,
};
const PAIRS = [0, 1, 2, 5, 6].flatMap((a) => [0, 1, 2, 3, 5].map((b) => [a, b]));
const codeOf = (text) => text.replace(/ *#.*/g, "").replace(/\n+/g, "\n").trim();
const lengthOf = (text) => codeOf(text).match(/:=|\bDO\b|GOTO|HALT/g).length;

function expectToCompute(language, text, compute) {
  const run = interpreter(language, text);
  for (const pair of PAIRS) {
    const input = pair.slice(0, compute.length);
    expect(run(input), `${text}\non ${input}`).toEqual([String(compute(...input))]);
  }
}

test.each(Object.entries(FUNCTIONS))(
  "%s is right in each language, within 1.5 times the direct version",
  (name, compute) => {
    const text = readFileSync(fixture("loop", `${name}.loop`), "utf8");
    // Every LOOP program is a WHILE program, so it is its own direct version.
    const direct = { loop: text, while: text, goto: readFileSync(fixture("loop/direct", `${name}.goto`), "utf8") };
    for (const [language, version] of Object.entries(direct)) {
      const translation = into(language, load(text, "loop"));
      for (const each of [version, translation.text]) expectToCompute(language, each, compute);
      expect(lengthOf(translation.text)).toBeLessThanOrEqual(1.5 * lengthOf(version));
    }
  },
);

test.each(["loop", "while", "goto"])("10^15 times 10^15 takes no time in %s", (language) => {
  const { loaded } = into(language, load(readFileSync(fixture("loop/product.loop")), "loop"));
  expect(behaviourOf(loaded)([10n ** 15n, 10n ** 15n]).outputs).toEqual([String(10n ** 30n)]);
});

test("translating while to while expands the shorthands, and keeps loops and comments", () => {
  const { text, lines } = into("while", load("WHILE x1 > 0 DO\n  x0 := x0 + x2 # once more\n  x1 := x1 - 1\nEND"));
  expect(codeOf(text)).toBe("WHILE x1 != 0 DO\n  LOOP x2 DO\n    x0 := x0 + 1\n  END;\n  x1 := x1 - 1\nEND");
  expect(text).toMatch(/# once more\n *# x0 = .*\n *LOOP/);
  expect(lines.find((line) => /LOOP/.test(line.text)).origins.map(({ line }) => line)).toEqual([2]);
});

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

describe("into loop", () => {
  test.each([
    ["WHILE x2 DO t := x1 % x2; x1 := x2; x2 := t END; x0 := x1", gcd],
    [
      "IF x1 DO IF x2 DO WHILE x1 != x2 DO IF x1 > x2 THEN x1 := x1 - x2 ELSE x2 := x2 - x1 END END; x0 := x1 END END",
      (a, b) => (a && b ? gcd(a, b) : 0),
    ],
    ["IF x2 DO WHILE x1 >= x2 DO x1 := x1 - x2; x0 := x0 + 1 END END", (a, b) => (b ? Math.floor(a / b) : 0)],
    ["WHILE x1 DO x1 := x1 / 2; x0 := x0 + 1 END", (n) => 32 - Math.clz32(n)],
    ["WHILE x0 * x0 < x1 DO x0 := x0 + 1 END", (n) => Math.ceil(Math.sqrt(n))],
    ["WHILE i != x1 DO i := i + 1; x0 := x0 + i END", FUNCTIONS.triangle],
    [
      "M1: IF x1 = 0 THEN GOTO M2; IF x2 = 0 THEN GOTO M2; x1 := x1 - 1; x2 := x2 - 1; x0 := x0 + 1; GOTO M1; M2: HALT",
      FUNCTIONS.minimum,
    ],
  ])("%s has a bound", (text, compute) => expectToCompute("loop", into("loop", load(text)).text, compute));

  test.each([
    "WHILE x1 >= x2 DO x1 := x1 - x2; x0 := x0 + 1 END",
    "WHILE x1 != x2 DO x1 := x1 + 1 END; x0 := 1",
    "WHILE x1 != 1 DO x1 := x1 - 1 END; x0 := 1",
    "WHILE x1 DO IF x2 DO x1 := x1 - 1 END END; x0 := 1",
  ])("%s can be endless, and is refused", (text) => expect(() => into("loop", load(text))).toThrow(/no bound/));

  test("a refusal shows the loop and gives the reason", async () => {
    const text = "x0 := 0;\nWHILE x1 > 1 DO\n  IF x1 % 2 DO x1 := 3 * x1 + 1 ELSE x1 := x1 / 2 END\nEND";
    const { code, stdout, stderr } = await rmx([
      "translate",
      folderWith({ "a.while": text })("a.while"),
      "--to",
      "loop",
    ]);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/2 \| WHILE x1 > 1 DO[^]*every LOOP program halts/);
  });
});

test("one loop over a program counter can stand for any program", () => {
  const { program } = load("LOOP x1 DO IF x0 < 5 THEN x0 := x0 + x2 END END");
  const pinned = new Map([
    ["x1", 1n],
    ["x2", 2n],
  ]);
  const { lines } = writeProgram(overProgramCounter(program), { program, pinned }, true);
  const run = interpreter("while", lines.map(({ text }) => text).join("\n"));
  expect([run([0, 2]), run([2, 2]), run([9, 2])]).toEqual([["0"], ["4"], ["6"]]);
});

/** Runs a translation in the textbook's interpreter, and gives what `behaviourOf` would, or nothing at its limit. */
function byTheBook(language, text) {
  const wanted = (/rmx: outputs (.*)/.exec(text)?.[1] ?? "x0").split(" ").map((name) => name.slice(1));
  const run = interpreter(language, text);
  return (input) => {
    const outputs = run(input, { wanted, mostSteps: 20_000 });
    const fails = outputs && /encode-output failure/.test(text) && outputs.pop() !== "0";
    return outputs && (fails ? { status: "failed" } : { status: "halted", outputs });
  };
}

test.each(["loop", "while", "goto"])("random %s programs mean the same by the book", (from) => {
  let compared = 0;
  for (const text of fc.sample(programText(from), {
    ...sampling(1, 8),
  })) {
    const source = load(text, from);
    const expected = behaviourOf(source, { maxSteps: 1_000_000n });
    for (const to of ["loop", "while", "goto"]) {
      let run;
      try {
        run = byTheBook(to, into(to, source).text);
      } catch (error) {
        if (to === "loop" && from !== "loop" && /LOOP program halts/.test(error.message)) continue;
        throw error;
      }
      for (const input of [
        ["0", "0"],
        ["1", "2"],
        ["5", "3"],
      ]) {
        const actual = run(input);
        if (actual && ++compared) expect(expected(input), `${text}\ninto ${to}, on ${input}`).toMatchObject(actual);
      }
    }
  }
  expect(compared).toBeGreaterThan(10);
});

test.each(["while", "goto"])("recorded runs come out right in the textbook's %s", (to) => {
  const names = ["ram/gcd.ram", "ram/max3.ram", "mch/collatz.mch", "mch/divide.mch", "rus-basic/halve.rus"];
  for (const name of names) {
    const entry = namedPrograms.find((each) => each.name === name);
    const run = byTheBook(to, into(to, loadProgram(entry)).text);
    const runs = entry.runs.filter(
      ({ input, status }) => status === "halted" && input.every((value) => /^\d+$/.test(value)),
    );
    const finished = runs.filter(({ input }) => run(input));
    expect(finished.length, name).toBeGreaterThan(0);
    for (const { input, outputs } of finished) expect(run(input).outputs, `${name} on ${input}`).toEqual(outputs);
  }
});

test("a statement that takes several of the textbook's has a comment that says what it does", () => {
  const text = "WHILE x1 > x2 DO IF x1 % 2 = 0 THEN x0 := x0 + x1 END; x1 := x1 - 1 END";
  const comments = into("while", load(text, "while")).text.split("\n\n").at(-1).match(/# .*/g);
  expect(comments).toEqual([expect.stringMatching(/x1 . x2/), "# if x1 % 2 == 0", "# x0 = x0 + x1"]);
});
