import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture, namedPrograms, randomPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";
import { TAKES_ALL } from "../support/sampling.js";
import { into, intoMachine, machineOf, NAMES } from "./support.js";

const fromFile = (name) => machineOf(readFileSync(fixture("machines", `${name}.machine`), "utf8"));

/** What each machine's sample gives for 3 and 8. */
const SAMPLES = { tiny: "5", triple: "61", abacus: "24", subleq: "11", compare: "8" };
const EVERY = TAKES_ALL ? 1 : 5;

describe.each(Object.entries(SAMPLES))("%s, which is only a file", (name, result) => {
  const dialect = fromFile(name);
  const sample = load(readFileSync(fixture("machines", `sample.${name}`)), undefined, { dialect });

  test("runs its sample, and so does each translation of that", () => {
    for (const loaded of [sample, ...NAMES.map((to) => into(to, sample).loaded)])
      expect(behaviourOf(loaded)(["3", "8"])).toMatchObject({ status: "halted", outputs: [result] });
  });

  test("gives the recorded results of the conformance programs", () => {
    const offset = name.length % EVERY;
    const programs = [...namedPrograms, ...randomPrograms.filter((_, index) => index % 4 === 0)];
    let compared = 0;
    for (const entry of programs.filter((_, index) => index % EVERY === offset)) {
      const source = loadProgram(entry);
      const { loaded, text } = intoMachine(dialect, source, {});
      const original = behaviourOf(source);
      const translated = behaviourOf(loaded, { timeout: 10_000 });
      for (const { input, status, outputs } of entry.runs.slice(0, 4)) {
        if (input.some((value) => value.includes(".")) || original(input).rounded) continue;
        expect(translated(input), `${entry.name} on ${input}\n${text}`).toMatchObject({ status, outputs });
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(30);
  });
});

const HEAD = "format 1\nname demo\n";
const DIFFERENCE = load("read 1\nread 2\nload 1\nsub 2\nwrite 0\nhalt\n", "ram");
const SUM = load("a b\n0: c <- a + b\n1: stop\nc\n", "rus");
const ADDER =
  "numbers integer\nGET <a> => read a\nPUT <a> => write a\nCLEAR <a> => a := 0\nADD <a> <b> => a := a + b\n";
const ACCUMULATOR = "LOAD <a> => acc := a\nSTORE <a> => a := acc\nADD <a> => acc := acc + a\nEND => halt\n";
const code = (text) =>
  text
    .split("\n")
    .filter((line) => /^ *[A-Z]/.test(line))
    .map((line) => line.replace(/#.*/, "").trim());

test.each([
  [ADDER, DIFFERENCE, "demo has no way to subtract"],
  [ADDER.replace("PUT <a> => write a\n", ""), SUM, "demo has no way to write output"],
  [`${ADDER}most-instructions 2\n`, SUM, /demo holds 2 instructions, and this program needs \d/],
  [`${ADDER}registers 0..0\n`, SUM, /demo has registers up to 0, and this program needs them up to \d/],
])("a refusal names what is missing: %#", (rows, source, message) => {
  expect(() => translate(source, machineOf(HEAD + rows))).toThrow(message);
});

test.each(["ram", "mch"])("a program that only fails does so in %s by dividing by 0", (to) => {
  const { text, strict } = into(to, load("jump nowhere\n", "ram"));
  expect(text).toMatch(/div =?0/i);
  expect(behaviourOf(strict)([]).status).toBe("failed");
});

test("a translation keeps to the machine's input and output registers", () => {
  const { text } = intoMachine(machineOf(`${HEAD}numbers natural\nio registers r1.. -> acc\n${ACCUMULATOR}`), SUM);
  expect(text).toContain("# rmx: dialect demo\n# rmx: inputs r1 r2\n");
  expect(text).not.toContain("rmx: outputs");
  expect(code(text)).toEqual(["LOAD 1", "ADD 2", "END"]);
});

test("where comments belong at the end, the header follows the last instruction", () => {
  const table = `${HEAD}numbers natural\nio registers r1.. -> r0\ncomment --\ncomments end\njumps from 1\n${ACCUMULATOR}`;
  const { text, loaded } = intoMachine(machineOf(table), SUM);
  expect(text).toMatch(/^LOAD 1\nADD 2\nSTORE 0\nEND\n(-- .*\n)+$/);
  expect(behaviourOf(loaded)(["3", "8"]).outputs).toEqual(["11"]);
});

const COMPUTES =
  "IN => read acc\nOUT => write acc\nST <a> => a := acc\nSUB <a> => acc := acc - a\nSET <=k> => acc := k\n";
const LOADS = `${COMPUTES}LD <a> => acc := a\nADD <a> => acc := acc + a\n`;

test.each([
  [
    "only asks whether the accumulator exceeds a register",
    `numbers natural\n${LOADS}JGT <a> <@l> => if acc > a goto l`,
  ],
  ["only asks whether it equals one", `numbers integer\n${LOADS}JEQ <a> <@l> => if acc == a goto l`],
  ["loads only the negative", `numbers integer\n${COMPUTES}LDN <a> => acc := 0 - a\nJN <@l> => if acc < 0 goto l`],
  ["has no load at all", `numbers integer\n${COMPUTES}JN <@l> => if acc < 0 goto l`],
])("a machine that %s is a target", (_, rows) => {
  const entry = namedPrograms.find(({ name }) => name === "ram/gcd.ram");
  const { loaded } = intoMachine(machineOf(`${HEAD}${rows}\n`), loadProgram(entry), { low: 0n });
  for (const { input, status, outputs } of entry.runs.slice(0, 4))
    expect(behaviourOf(loaded)(input)).toMatchObject({ status, outputs });
});

test("a comparison is one compare instruction and a jump on its flag", () => {
  const source = load("read 1\nread 2\nload 1\nsub 2\njgtz out\nhalt\nout: write 1\n", "ram");
  expect(intoMachine(fromFile("compare"), source).text).toMatch(/CMP R1, R2\n *BGT out/);
});

test("an instruction that also sets the accumulator can count", () => {
  const rows = `numbers integer\n${ACCUMULATOR}OUT => write acc\nBUMP <a> => a := a + 1; acc := a\n`;
  const { loaded } = intoMachine(machineOf(HEAD + rows), load("write =5", "ram"));
  expect(behaviourOf(loaded)([]).outputs).toEqual(["5"]);
});

test("a machine that divides but has no remainder tests for divisibility", () => {
  const source = load("read 1\nread 2\nload 1\nmod 2\njzero yes\nwrite =0\nhalt\nyes: write =1\n", "ram");
  const run = behaviourOf(intoMachine(fromFile("triple"), source).loaded);
  expect([run([6n, 3n]).outputs, run([7n, 3n]).outputs]).toEqual([["1"], ["0"]]);
});
