import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runner } from "../../src/run/execute.js";
import { referenceEngine } from "../../src/run/reference.js";
import { emitJavaScript } from "../../src/targets/js/emit.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture } from "../support/corpus.js";
import { load } from "../support/load.js";
import { readByTheBook } from "../support/textbook/index.js";
import { into } from "./support.js";

const MACHINES = ["urm", "minsky", "s"];
const NATURALS = { low: 0n };
const textOf = (...path) => readFileSync(fixture(...path), "utf8");

const fibonacci = (n) => (n < 2n ? n : fibonacci(n - 1n) + fibonacci(n - 2n));
const factorial = (n) => (n === 0n ? 1n : n * factorial(n - 1n));
const FUNCTIONS = {
  difference: (a, b) => (a > b ? a - b : 0n),
  factorial,
  fibonacci,
  less: (a, b) => (a < b ? 1n : 0n),
  maximum: (a, b) => (a > b ? a : b),
  minimum: (a, b) => (a < b ? a : b),
  power: (a, b) => a ** b,
  product: (a, b) => a * b,
  quotient: (a, b) => (b === 0n ? a : a / b),
  remainder: (a, b) => (b === 0n ? a : a % b),
  sum: (a, b) => a + b,
  triangle: (n) => (n * (n + 1n)) / 2n,
};

describe("the textbook functions", () => {
  test("each has a direct version", () => {
    const names = Object.keys(FUNCTIONS).flatMap((name) => MACHINES.map((to) => `${name}.${to}`));
    expect(readdirSync(fixture("direct-counting")).sort()).toEqual(names.sort());
  });

  test.each(Object.keys(FUNCTIONS))("%s is translated from LOOP at about the length of a direct version", (name) => {
    const source = load(textOf("loop", `${name}.loop`), "loop");
    const values = [0n, 1n, 2n, 3n, 5n];
    const inputs = values.flatMap((a) => (FUNCTIONS[name].length === 1 ? [[a]] : values.map((b) => [a, b])));
    for (const to of MACHINES) {
      const text = textOf("direct-counting", `${name}.${to}`);
      const direct = readByTheBook(to, text);
      const next = MACHINES[(MACHINES.indexOf(to) + 1) % MACHINES.length];
      const onward = readByTheBook(next, into(next, load(text, to)).text);
      const translated = readByTheBook(to, into(to, source).text);
      expect(translated.length, to).toBeLessThanOrEqual(1.5 * direct.length);
      for (const input of inputs)
        for (const program of [direct, translated, onward])
          expect(program.run(input, 1e6).outputs, `${to} on ${input}`).toEqual([FUNCTIONS[name](...input)]);
    }
  });
});

const PRODUCTS = [
  ...MACHINES.map((dialect) => [dialect, textOf("direct-counting", `product.${dialect}`)]),
  ["loop", textOf("loop", "product.loop")],
  ["ram", "READ 1\nREAD 2\nLOAD 1\nMULT 2\nSTORE 3\nWRITE 3\nHALT"],
  // The inner loop goes back to the outer test.
  ["urm", "J(2,4,9)\nJ(1,5,6)\nS(3)\nS(5)\nJ(1,1,1)\nZ(5)\nS(4)\nJ(1,1,1)\nT(3,1)"],
  // Both loops are tested at the bottom and start at one line, and each jump counts a scratch variable.
  [
    "s",
    `IF X2 != 0 GOTO A; Z2 <- Z2 + 1; IF Z2 != 0 GOTO E; [A] IF X1 != 0 GOTO B; Z2 <- Z2 + 1; IF Z2 != 0 GOTO E
     [B] X2 <- X2 - 1; Y <- Y + 1; Z1 <- Z1 + 1; IF X2 != 0 GOTO B
     [C] Z1 <- Z1 - 1; X2 <- X2 + 1; IF Z1 != 0 GOTO C; X1 <- X1 - 1; IF X1 != 0 GOTO B`.replaceAll("; ", "\n"),
  ],
];

describe.each(PRODUCTS)("a product written in %s", (dialect, text) => {
  const source = load(text, dialect);
  const translations = MACHINES.map((to) => into(to, source, NATURALS));

  test("takes 9 instructions on the URM, 7 on the Minsky machine and 13 in S", () => {
    expect(translations.map(({ instructions }) => instructions)).toEqual([9, 7, 13]);
  });

  test("runs in closed form with exact steps, and so do its translations", () => {
    for (const loaded of [source, ...translations.map((each) => each.loaded)]) {
      const large = behaviourOf(loaded, { timeout: 10_000 })([10n ** 15n, 10n ** 15n]);
      expect(large.outputs).toEqual([String(10n ** 30n)]);
      const steps = (options) => runner(loaded, options)([40n, 50n]).steps;
      expect(steps({})).toBe(steps({ engine: referenceEngine }));
    }
  });

  test("is a product in JavaScript", async () => {
    const { code } = await emitJavaScript(source);
    expect(code).toMatch(/ \*=? /);
    expect(code).not.toMatch(/while|for \(|if \(/);
  });
});

test.each([
  ["minsky", textOf("direct-counting", "sum.minsky")],
  ["s", textOf("direct-counting", "sum.s")],
  ["mch", "# rmx: inputs r2 r3\n# rmx: outputs r4\nLOAD 2\nADD 3\nSTORE 4\nEND"],
])("a sum written in %s takes 4 instructions on the URM", (dialect, text) => {
  expect(into("urm", load(text, dialect)).instructions).toBe(4);
});

test.each(["difference.urm", "less.urm", "less.minsky", "maximum.urm", "minimum.urm", "minimum.minsky"])(
  "the race in %s is a comparison in JavaScript",
  async (file) => {
    const [name, dialect] = file.split(".");
    const { code } = await emitJavaScript(load(textOf("direct-counting", file), dialect));
    expect(code).not.toMatch(/while|for \(/);
    const run = new Function(`${code.replace("export ", "")}; return program;`)();
    for (const a of [0n, 1n, 4n]) for (const b of [0n, 1n, 4n]) expect(run(a, b)).toBe(FUNCTIONS[name](a, b));
  },
);

test.each([
  ["/", "LOOP x1 DO IF x1 >= x2 THEN x1 := x1 - x2; x0 := x0 + 1 END END"],
  ["/", "LOOP x1 DO x3 := x3 + 1; IF x3 = x2 THEN x3 := 0; x0 := x0 + 1 END END"],
  ["%", "x0 := x1; LOOP x1 DO IF x0 >= x2 THEN x0 := x0 - x2 END END"],
  ["%", "x0 := x1; LOOP x1 DO x3 := x0 + 1; LOOP x2 DO x3 := x3 - 1 END; LOOP x3 DO x0 := x3 - 1 END END"],
  ["%", "LOOP x1 DO x0 := x0 + 1; x3 := x2 - x0; x4 := x0; x0 := 0; LOOP x3 DO x0 := x4 END END"],
])("a division in LOOP takes no more on the Minsky machine than %s does: %s", (sign, text) => {
  const written = into("minsky", load(`IF x2 = 0 THEN x0 := x1 ELSE x0 := x1 ${sign} x2 END`, "loop"));
  expect(into("minsky", load(text, "loop")).instructions).toBeLessThanOrEqual(written.instructions);
});

test.each([...MACHINES, "goto"])("a LOOP over a flag is a branch in %s", (to) => {
  const lengthOf = (text) => into(to, load(text, "loop")).instructions;
  const flagged = "x4 := 1; LOOP x1 DO x4 := 0 END; x0 := x3; LOOP x4 DO x0 := x2 END";
  expect(lengthOf(flagged)).toBeLessThanOrEqual(lengthOf("IF x1 = 0 THEN x0 := x2 ELSE x0 := x3 END"));
});
