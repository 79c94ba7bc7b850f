import fc from "fast-check";
import { expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { parse } from "../../src/machines/parse.js";
import { DIALECTS, findDialect } from "../../src/machines/registry.js";
import { describeVerdict } from "../../src/verify/test/report.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { sampling } from "../support/sampling.js";
import { tablePrograms } from "../support/table-programs.js";
import { into, intoMachine, machineOf } from "./support.js";

const ROWS = `
LD <a> => acc := a
LC <=k> => acc := k
ST <a> => a := acc
AD <a> => acc := acc + a
SB <a> => acc := acc - a
MU <a>, <b> => a := a * b
DV <a> => acc := acc / a
MV <a>, <b>, <c> => a := b - c
GET <a> => acc := [a]
PUT <a> => [a] := acc
JL <a>, <b>, <@l> => if a < b goto l
JZ <@l> => if acc == 0 goto l
END => halt`;

/** Teachers' machines with every kind of number, behind every kind of input and output. */
const OWN = ["natural", "integer", "float"].flatMap((numbers) =>
  ["tapes", "registers r1.. -> r1", "registers acc r2 -> acc", "registers r1 r2 -> r3 r1"].map((io) => {
    const tapes = io === "tapes" ? "\nIN <a> => read a\nIA => read acc\nOUT => write acc" : "";
    return machineOf(`format 1\nname own\nnumbers ${numbers}\ncomment ;\njumps from 1\nio ${io}${ROWS}${tapes}`);
  }),
);

const SOURCES = [...DIALECTS.filter(({ table }) => table.registers !== "named"), ...OWN];
const LIMITS = /holds \d+ instructions|mailboxes|has registers up to|bound/;

test("programs spelt from any table keep their behaviour on every machine", () => {
  let tested = 0;
  const programs = fc.constantFrom(...SOURCES).chain((from) => fc.tuple(fc.constant(from), tablePrograms(from, 7)));
  const targets = fc.constantFrom(...DIALECTS, ...OWN);
  const ranges = fc.constantFrom(undefined, {}, { low: 0n }, { low: -2n, high: 3n });
  const property = fc.property(programs, targets, ranges, ([dialect, text], target, range) => {
    const { source } = parse(text, { dialect });
    if (!source) return;
    try {
      const { verdict } = translate(source, target, { range });
      expect(verdict.verdict, describeVerdict(verdict, "a", "b")).not.toBe("different");
      if (verdict.verdict === "tested") tested++;
    } catch (error) {
      if (!LIMITS.test(error.message)) throw new Error(`${dialect.text}\n${text}\nto ${target.text}`, { cause: error });
    }
  });
  fc.assert(property, { ...sampling(1, 60), endOnFailure: true });
  expect(tested).toBeGreaterThan(15);
});

const NATURAL = DIALECTS.filter(({ table }) => table.numbers === "natural").map(({ name }) => name);

test.each(NATURAL)("registers that take and give negative numbers keep their signs in %s", (to) => {
  const source = load("-- rmx: inputs r1 r2\nLOAD 1\nSUB 2\nEND", "bavaria");
  expect(behaviourOf(into(to, source).loaded)([2n, 5n]).outputs).toEqual(["-3"]);
  expect(behaviourOf(into(to, source, {}).loaded)([-2n, -6n]).outputs).toEqual(["4"]);
});

test("a register that gives a fraction keeps its denominator", () => {
  const dialect = machineOf(`format 1\nname own\nnumbers float\njumps from 1\nio registers r1 r2 -> acc${ROWS}`);
  const source = load("LD 1\nDV 2\nEND", undefined, { dialect });
  const { text } = translate(source, findDialect("bavaria"), { verify: false });
  expect(behaviourOf(load(text, "bavaria"))([3n, -4n]).outputs).toEqual(["-0.75"]);
});

test("a division by 0 still fails on a machine with floats that has to compute with fractions", () => {
  const dialect = machineOf(`format 1\nname own\nnumbers float\njumps from 1\nio registers r1 r2 -> acc${ROWS}`);
  const { loaded } = intoMachine(dialect, load("INP 1\nINP 2\nLDA 1\nDIA 2\nSTA 1\nOUT 1\nHLT 99", "ger"));
  expect(behaviourOf(loaded, { maxSteps: 10_000n })([1n, 0n]).status).toBe("failed");
});

test("a program that reads nothing takes any range on a tape of naturals", () => {
  const { verdict } = translate(load("write =1", "ram"), OWN[0], { range: {} });
  expect(verdict.verdict).toBe("tested");
});

test.each(DIALECTS.filter(({ name }) => name !== "loop"))("an endless loop stays one when $name is read back", (to) => {
  const source = load("read 1\nload 1\njzero stay\nread 1\nstay: jump stay\n", "ram");
  expect(translate(source, to).verdict.verdict).not.toBe("different");
});
