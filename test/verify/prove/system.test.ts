import fc from "fast-check";
import { expect, test } from "vitest";
import { findDialect } from "../../../src/machines/registry.js";
import { decodeOutput } from "../../../src/syntax/header/encodings.js";
import { acceptedRange } from "../../../src/syntax/header/loaded.js";
import { formatValue } from "../../../src/model/number.js";
import { cyclesOf } from "../../../src/passes/analysis/cycles.js";
import { sampleInputs } from "../../../src/verify/prove/guess/inputs.js";
import { Summariser } from "../../../src/verify/prove/summarise/summarise.js";
import { Budget } from "../../../src/verify/prove/logic/budget.js";
import { evaluator } from "../../../src/verify/prove/logic/evaluate.js";
import { Oracle } from "../../../src/verify/prove/logic/oracle.js";
import { groundOf, valuationOf } from "../../../src/verify/prove/system/input.js";
import { System } from "../../../src/verify/prove/system/system.js";
import { Unsupported } from "../../../src/verify/prove/system/unsupported.js";
import { exposeLoops } from "../../../src/verify/prove/system/expose-loops.js";
import { runner } from "../../../src/run/execute.js";
import { referenceEngine } from "../../../src/run/reference.js";
import { readBack, translate } from "../../../src/api/translation/translate.js";
import { withoutRounding } from "../../../src/verify/test/subject.js";
import { namedPrograms, randomPrograms } from "../../support/corpus.js";
import { loadProgram } from "../../support/load.js";
import { solver } from "./support.js";
import { sampleTranslation } from "../../support/dialects.js";

const spaceFor = (loaded) => ({ range: acceptedRange(loaded), count: undefined });

/** Runs a program by evaluating the formulas that a proof about it would rest on. */
function follow(system, input) {
  const outputs = [];
  let [point, state] = [system.start, valuationOf(system.ground, input)];
  while (typeof point !== "string") {
    const enabled = evaluator(point.steps.map(({ guard }) => guard))(state);
    expect(enabled.filter(Boolean)).toHaveLength(1);
    const { written, updates, to } = point.steps[enabled.indexOf(true)];
    outputs.push(...evaluator(written)(state));
    const values = evaluator([...updates.values()])(state);
    [point, state] = [to, new Map([...state, ...[...updates.keys()].map((name, index) => [name, values[index]])])];
  }
  return {
    status: point,
    outputs: (system.ground.packedOutput ? unpacked(system, outputs) : outputs).map(formatValue),
  };
}

/** The formulas stop at the packed pair. */
function unpacked({ loaded: { header } }, pair) {
  const values = [];
  const outer = header.output.slice(0, header.output.findIndex(({ kind }) => kind === "packed") + 1);
  const decoder = decodeOutput(outer, (value) => values.push(value));
  for (const half of pair) decoder.write(half);
  decoder.end(true);
  return values;
}

function withLoopsExposed(loaded) {
  try {
    return exposeLoops(loaded, spaceFor(loaded));
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** Gives the number of runs compared. */
function compare(loaded, shortened, inputs, maxSteps = 400n) {
  const { blocks } = shortened.skeleton;
  const cycles = cyclesOf(blocks);
  const run = runner(withoutRounding(loaded), { engine: referenceEngine, maxSteps });
  const ended = inputs.map((input) => ({ input, ...run(input) })).filter(({ ending }) => ending.status !== "limit");
  try {
    const system = new System(
      "a",
      loaded,
      shortened,
      new Set([...blocks.keys()].filter(cycles.isHead)),
      groundOf({ a: loaded, b: loaded }, spaceFor(loaded)),
    );
    for (const { input, ending, outputs } of ended) {
      expect(follow(system, input), `${loaded.file} on ${input}`).toEqual({
        status: ending.status,
        outputs: outputs.map(formatValue),
      });
    }
  } catch (error) {
    if (error instanceof Unsupported) return 0;
    throw error;
  }
  return ended.length;
}

const inputsFrom = (min, seed) =>
  fc.sample(fc.array(fc.bigInt({ min, max: 5n }), { maxLength: 5, size: "max" }), { numRuns: 6, seed });

test("the formulas do what the reference interpreter does, through every encoding that they model", () => {
  let compared = 0;
  const encodings = new Set();
  [...namedPrograms, ...randomPrograms.filter((_, index) => index % 5 === 0)].forEach((entry, seed) => {
    const source = loadProgram(entry);
    const signed = source.program.domain !== "natural";
    const translation = readBack(sampleTranslation(source, seed, { range: signed ? {} : undefined }));
    for (const loaded of [source, translation]) {
      const exposed = withLoopsExposed(loaded);
      const runs = exposed ? compare(loaded, exposed, inputsFrom(signed ? -4n : 0n, seed)) : 0;
      compared += runs;
      for (const { kind } of runs > 0 ? [...loaded.header.input, ...loaded.header.output] : []) encodings.add(kind);
    }
  });
  expect(compared).toBeGreaterThan(700);
  expect([...encodings]).toEqual(
    expect.arrayContaining(["signed", "padded", "counted", "failure", "late-failure", "fractions", "packed"]),
  );
});

test.each([
  ["rus-basic/multiply.rus", "rus-basic"],
  ["ram/gcd.ram", "ram"],
  ["mch/divide.mch", "minsky"],
])("the summaries of %s in %s leave no loop, and do what the loops do", (name, to) => {
  const source = loadProgram(namedPrograms.find((entry) => entry.name === name));
  const translation = () => readBack(translate(source, findDialect(to), { verify: false, prefer: "speed" }));
  const loaded = source.dialect.name === to ? source : translation();
  const exposed = exposeLoops(loaded, { range: { low: 0n }, count: undefined });
  const plain = { ...loaded, program: exposed.skeleton };
  const ground = groundOf({ a: loaded, b: loaded }, { range: { low: 0n }, count: undefined });
  const inputs = sampleInputs(ground.space, [loaded.program]);
  const oracle = new Oracle(solver, () => [], new Budget(Infinity, Infinity));
  const shortened = new Summariser(plain, { ground, inputs, oracle }).allLoops(exposed);
  const { blocks } = shortened.skeleton;
  expect([...blocks.keys()].filter(cyclesOf(blocks).isHead)).toEqual([]);
  const fresh = [0n, 1n, 2n, 47n, 64n].map((value) => [value, 96n - value]);
  expect(compare(plain, shortened, fresh, 1_000_000n)).toBe(fresh.length);
});
