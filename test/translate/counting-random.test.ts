import fc from "fast-check";
import { expect, test } from "vitest";
import { referenceEngine } from "../../src/run/reference.js";
import { summariseLoops } from "../../src/passes/simplify/summarise-loops.js";
import { printProgram } from "../../src/model/print.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { sampling, SCALE } from "../support/sampling.js";
import { into } from "./support.js";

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
    spelt(
      (a, x, b, body) => `x6 := ${a}; LOOP ${x} DO x6 := ${b} END; LOOP x6 DO ${body} END`,
      fc.nat(2),
      name,
      fc.nat(2),
      tie("statements"),
    ),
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
  fc.assert(property, { ...sampling(5, 15), endOnFailure: true });
  expect(compared).toBeGreaterThan(75 * SCALE);
}, 600_000);

const oneOf = (...choices) => fc.constantFrom(...choices);
const divisor = oneOf("x2", "x2", "x2", "3", "1", "x1", "x2 + 1");
const gain = oneOf("x0 := x0 + 1", "x0 := x0 + 1", "x0 := x0 + 2", "x0 := x3", "x0 := x3 - 1", "x0 := x0 + x2");

/** Divisions as LOOP has to write them, and loops that miss being one by a detail. */
const division = spelt(
  (first, start, rounds, round) => `${first}; x3 := ${start}; x4 := ${rounds}; LOOP x4 DO ${round} END`,
  oneOf("x0 := 0", "x0 := x1", "x0 := x1 + 1", "x0 := x2"),
  oneOf("x1", "x1", "x1 + 1", "x1 + 1", "x1 + 2", "0", "0", "0", "1"),
  oneOf("x1", "x1", "x1", "x1 + 1", "x1 - 1", "x2"),
  fc.oneof(
    spelt((d, body) => `x3 := x3 - (${d}); IF x3 != 0 THEN ${body} END`, divisor, gain),
    spelt(
      (is, d, body) => `IF x3 ${is} ${d} THEN x3 := x3 - (${d}); ${body} END`,
      oneOf(">=", ">", "="),
      divisor,
      gain,
    ),
    spelt(
      (step, is, d, again, body) => `x3 := x3 + ${step}; IF x3 ${is} ${d} THEN x3 := ${again}; ${body} END`,
      oneOf(1, 1, 1, 2),
      oneOf(">=", ">", "=", "!="),
      divisor,
      oneOf(0, 0, 0, 1),
      gain,
    ),
  ),
);

test("a loop that is read as a division keeps its results, for a divisor of 0 too", () => {
  let divisions = 0;
  const property = fc.property(division, oneOf("x0", "x3", "x0 x1 x2 x3 x4"), (body, outputs) => {
    const source = load(`# rmx: inputs x1 x2\n# rmx: outputs ${outputs}\n${body}`, "loop");
    const program = summariseLoops(source.program, undefined, () => true);
    if (!/ (div|mod) /.test(printProgram(program))) return;
    divisions++;
    const before = behaviourOf(source, { engine: referenceEngine });
    const after = behaviourOf({ ...source, program }, { engine: referenceEngine });
    for (const a of [0n, 1n, 2n, 5n, 6n])
      for (const b of [0n, 1n, 2n, 3n]) expect(after([a, b]), `on ${a} ${b}`).toEqual(before([a, b]));
  });
  fc.assert(property, { ...sampling(5, 200), endOnFailure: true });
  expect(divisions).toBeGreaterThan(10 * SCALE);
}, 600_000);
