import { sampling } from "../../support/sampling.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inputCount } from "../../../src/syntax/header/loaded.js";
import { sameValue } from "../../../src/model/number.js";
import { prove } from "../../../src/verify/prove/prove.js";
import { settle } from "../../../src/verify/prove/settle.js";
import { runner } from "../../../src/run/execute.js";
import { referenceEngine } from "../../../src/run/reference.js";
import { UsageError } from "../../../src/syntax/usage-error.js";
import { solver } from "../prove/support.js";
import { ger, quickly, ram, rus } from "./compare.js";

const oneOf = fc.constantFrom;

/** Few parts, so that two programs are often alike, and each part is a way to agree for a bad reason. */
const texts = {
  straight: (step) => `read 0|${step}|write 0`,
  two: (step) => `read 1|read 0|add 1|${step}|write 0`,
  sometimesTwo: (step) => `read 0|jzero a|read 0|${step}|a: write 0`,
  untilZero: (step) => `a: read 0|jzero b|add 1|store 1|jump a|b: load 1|${step}|write 0`,
  prompting: (step) => `write =0|${texts.untilZero(step)}`,
};
const shape = oneOf(...Object.values(texts));
const step = oneOf("add =0", "mult =1", "mult 0", "div =3", "div =0");
const rangeLine = oneOf("", "", "# rmx: range 0..1|", "# rmx: range 1..|");
const foreign = oneOf(
  () => rus("x|0: stop|x"),
  () => rus("x|0: goto 2|1: stop|2: x <- x + 1|x"),
  () => rus("x|0: if x == 0 then goto 1 else goto 2|1: stop|2: x <- x + 1|x"),
  () => rus("x y|0: x <- x + y|1: stop|x"),
  () => ger("INP 1|LDA 1|DIK 3|OTA"),
  () => ger("INP 1|OUT 1"),
);
const range = oneOf({ low: 0n }, { low: 1n }, { low: 0n, high: 3n }, { low: 2n, high: 9n }, { low: -2n, high: 2n });

function* tapes(values, length) {
  if (length === 0) yield [];
  else for (const tape of tapes(values, length - 1)) for (const value of values) yield [...tape, value];
}

/** By the reference interpreter, in exact arithmetic, and with no regard for range lines. */
const plainly = ({ program, header }) =>
  runner(
    {
      program: program.domain === "float" ? { ...program, domain: "rational" } : program,
      header: { ...header, range: undefined },
    },
    { engine: referenceEngine, maxSteps: 1000n },
  );

const ranOut = ({ ending }) => ending.error === "end-of-input";
const alike = (a, b) =>
  a.ending.status === b.ending.status &&
  a.outputs.length === b.outputs.length &&
  a.outputs.every((value, index) => sameValue(value, b.outputs[index]));

test("a success has an input that shows it, and no small input contradicts it", async () => {
  const seen = { proved: 0, tested: 0, different: 0, inconclusive: 0, refused: 0 };
  const check = async (shape, first, second, rangeLine, other, range, proves) => {
    const a = ram(shape(first));
    const b = other ? other() : ram(rangeLine + shape(second));
    let verdict = "refused";
    try {
      const options = { range, effort: "quick" };
      const tested = quickly(a, b, options);
      const prover = async (question) => prove(question, solver);
      ({ verdict } = proves ? await settle({ a, b }, tested, options, prover) : tested);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
    seen[verdict]++;
    if (verdict !== "proved" && verdict !== "tested") return;

    const values = [0n, 1n, 2n, 3n].map((offset) => range.low + offset);
    const lengths = [0, 1, 2, 3].filter((length) => length >= (inputCount(b) ?? 0));
    const [runA, runB] = [a, b].map(plainly);
    const runs = lengths
      .flatMap((length) => [...tapes(values, length)])
      .map((input) => ({ input, a: runA(input), b: runB(input) }));
    expect(runs.filter((run) => !alike(run.a, run.b))).toEqual([]);
    expect(runs.some((run) => !ranOut(run.a) && !ranOut(run.b))).toBe(true);
  };
  const parts = [shape, step, step, rangeLine, fc.option(foreign, { freq: 2 }), range, fc.boolean()];
  await fc.assert(fc.asyncProperty(...parts, check), sampling(1, 250));
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
});
