import fc from "fast-check";
import { expect, test } from "vitest";
import { referenceEngine } from "../../src/run/reference.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const RUNS = Number(process.env.RMX_RUNS ?? 1);
const SEED = Number(process.env.RMX_SEED ?? 5);

const name = fc.constantFrom("x0", "x1", "x2", "x3");
const operand = fc.oneof({ weight: 3, arbitrary: name }, fc.constantFrom("0", "1", "2", "3", "7", "17"));
const spelt = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));

/** Statements of WHILE, rich in the loops that are read as arithmetic, and in those that only look like them. */
const { statements } = fc.letrec((tie) => ({
  statements: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((list) => list.join(";\n")),
  statement: fc.oneof(
    { maxDepth: 2 },
    spelt((x, sign, y) => `${x} := ${x} ${sign} ${y}`, name, fc.constantFrom("+", "-"), operand),
    spelt((x, a, sign, b) => `${x} := ${a} ${sign} ${b}`, name, operand, fc.constantFrom(..."+-*"), operand),
    spelt((x, a, b) => `x4 := ${a} - ${b}; ${x} := x4 + ${b}`, name, name, operand),
    spelt((x, a, b) => `x4 := ${a} - ${b}; ${x} := ${a} - x4`, name, name, operand),
    spelt((x, a, b) => `x4 := ${a} - ${b}; x5 := ${b} - ${a}; ${x} := x4 + x5`, name, name, name),
    spelt((x, body) => `LOOP ${x} DO ${body} END`, name, tie("statements")),
    spelt((x, body) => `WHILE ${x} != 0 DO ${body}; ${x} := ${x} - 1 END`, name, tie("statements")),
    spelt(
      (x, d, q) => `IF ${d} != 0 THEN WHILE ${x} >= ${d} DO ${x} := ${x} - ${d}; ${q} := ${q} + 1 END END`,
      name,
      operand,
      name,
    ),
    spelt(
      (x, relation, y, body) => `WHILE ${x} ${relation} ${y} DO ${body}; ${x} := ${x} + 1 END`,
      name,
      fc.constantFrom("<", "<=", "!="),
      operand,
      tie("statements"),
    ),
    spelt(
      (x, relation, y, yes, no) => `IF ${x} ${relation} ${y} THEN ${yes} ELSE ${no} END`,
      name,
      fc.constantFrom("<", "<=", "=", "!=", ">", ">="),
      operand,
      fc.oneof(
        tie("statements"),
        spelt((a, b) => `${a} := ${a} - ${b}`, name, name),
      ),
      tie("statements"),
    ),
  ),
}));

const TARGETS = ["urm", "minsky", "s", "goto", "rus-basic"];
const small = fc.array(fc.bigInt(0n, 6n), { minLength: 3, maxLength: 3 });

test("a program that counts keeps its meaning through two counting machines", () => {
  let compared = 0;
  const property = fc.property(
    statements,
    fc.constantFrom("x0", "x1", "x0 x1 x2 x3"),
    fc.shuffledSubarray(TARGETS, { minLength: 2, maxLength: 2 }),
    fc.array(small, { minLength: 5, maxLength: 5 }),
    (body, outputs, targets, inputs) => {
      const source = load(`# rmx: inputs x1 x2 x3\n# rmx: outputs ${outputs}\n${body}`, "while");
      const original = behaviourOf(source, { maxSteps: 100n, engine: referenceEngine });
      const cases = inputs
        .map((input) => ({ input, expected: original(input) }))
        .filter(({ expected }) => expected.status === "halted" && expected.outputs.join("").length < 7);
      let current = source;
      for (const to of targets) {
        const { loaded, text } = into(to, current);
        const run = behaviourOf(loaded, { timeout: 10_000 });
        for (const { input, expected } of cases) expect(run(input), `on ${input}\n${text}`).toEqual(expected);
        compared += cases.length;
        current = loaded;
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 15 * RUNS, endOnFailure: true });
  expect(compared).toBeGreaterThan(75 * RUNS);
}, 600_000);
