import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { countRounds } from "../../src/passes/analysis/counting/closed-form.js";
import { CountingLoops } from "../../src/passes/analysis/counting/counting-loops.js";
import { evaluate } from "../../src/passes/analysis/counting/polynomial.js";
import { cyclesOf } from "../../src/passes/analysis/cycles.js";
import { defaultEngine } from "../../src/run/engines.js";
import { fixture } from "../support/corpus.js";
import { load } from "../support/load.js";
import { COUNTING_DIALECTS, countingText } from "./counting-programs.js";
import { lockstep, watch } from "./lockstep.js";

const [MULTIPLY, HALVE] = ["multiply", "halve"].map(
  (name) => load(readFileSync(fixture(`conformance/rus-basic/${name}.rus`))).program,
);
const ram = (lines, options) => load(lines.replaceAll("|", "\n"), "ram", options).program;

/** Runs with far less effort than making the rounds would take. */
function accelerated(program, input, stepLimit = undefined, effort = 100_000) {
  const { machine, look } = watch(defaultEngine(program), input);
  return look(machine.advance(effort, stepLimit));
}

const BIG = 10n ** 15n;

test("multiply.rus takes 7xy + 4x + 3 steps, however many that is", () => {
  lockstep(MULTIPLY)([40n, 30n], 7n * 40n * 30n + 4n * 40n + 3n);
  for (const [x, y] of [
    [BIG, BIG],
    [10n ** 70n, 3n ** 5000n],
    [BIG, 1n],
    [2n, BIG],
  ]) {
    expect(accelerated(MULTIPLY, [x, y])).toMatchObject({ events: [x * y], steps: 7n * x * y + 4n * x + 3n });
  }
});

test("halve.rus leaves by either exit", () => {
  expect(accelerated(HALVE, [2n * BIG])).toMatchObject({ events: [BIG, 0n], steps: 5n * BIG + 2n });
  expect(accelerated(HALVE, [2n * BIG + 1n])).toMatchObject({ events: [BIG, 1n], steps: 5n * BIG + 5n });
});

test("a step limit stops inside nested loops at that very step", () => {
  // Two steps come first. Each outer round has 7y + 4 steps, and opens with two before its rounds of four.
  const [outer, inner] = [BIG / 3n, BIG / 7n];
  const limit = 2n + outer * (7n * BIG + 4n) + 2n + 4n * inner + 2n;
  const { ending, steps, state, line } = accelerated(MULTIPLY, [BIG, BIG], limit);
  expect([ending, steps, line]).toEqual([undefined, limit, 8]);
  const values = { x: BIG - outer - 1n, y: BIG - inner - 1n, t: inner + 1n, p: outer * BIG + inner };
  expect(Object.fromEntries(state.variables)).toEqual(values);
});

test.each([
  ["counts up", "a: add =1|jump a", 10n ** 100n / 2n],
  ["stands still", "a: jump a", 0n],
])("a loop that %s for ever reaches a step limit at once, and otherwise pauses", (_, text, value) => {
  const { steps, state } = accelerated(ram(text), [], 10n ** 100n);
  expect([steps, state.variables.get("r0")]).toEqual([10n ** 100n, value]);
  expect(accelerated(ram(text), []).ending).toBeUndefined();
});

const [up, down] = [(x) => ({ kind: "up", x }), (x) => ({ kind: "down", x })];
const loop = (kind, x, ...body) => ({ kind, x, body, other: [] });
const N = 10n ** 5n;

describe.each(COUNTING_DIALECTS)("in %s", (dialect) => {
  const first = dialect === "mch" ? "r2" : dialect === "rus" ? "v1" : "r1";
  const shapes = [
    ["a test first", [loop("while", 2, up(1))], [5n, BIG], BIG + 5n],
    ["a test last", [loop("do", 2, up(1), up(1))], [0n, BIG], 2n * BIG],
    ["a copied test and a constant", [loop("copied", 2, { kind: "set", x: 3, value: 2 }, up(1))], [0n, BIG], BIG],
    ["two exits", [loop("exits", 2, up(1))], [0n, BIG + 1n], BIG / 2n],
    ["a cube", [loop("while", 2, loop("restoring", 3, loop("restoring", 4, up(1))))], [0n, N, N, N], BIG],
    ["a triangle", [loop("while", 2, loop("restoring", 2, up(1)))], [0n, 100n * N], 50n * N * (100n * N - 1n)],
    [
      "a pyramid",
      [loop("while", 2, up(3), loop("restoring", 3, { kind: "add", x: 1, y: 3 }))],
      [0n, N],
      ((N - 1n) * N * (N + 1n)) / 6n,
    ],
    [
      "a halving inside",
      [loop("while", 2, { kind: "copy", x: 4, y: 3 }, loop("exits", 4, up(1)))],
      [0n, N, N * N + 1n],
      BIG / 2n,
    ],
    ["a toggle", [loop("while", 2, { ...loop("if", 3, down(3), up(1)), other: [up(3)] })], [0n, BIG], BIG / 2n],
    [
      "a division by counting down and starting again",
      [loop("while", 2, { ...loop("if", 4, down(4)), other: [{ kind: "copy", x: 4, y: 3 }, up(1)] })],
      [0n, BIG, N - 1n],
      N * N,
    ],
    [
      "a decrement that reaches 0 on the way",
      [loop("while", 2, { ...loop("if", 3, down(3)), other: [up(1)] })],
      [0n, BIG, N * N],
      BIG - N * N,
    ],
  ];

  test.each(shapes)("%s", (_, items, input, expected) => {
    const { program } = load(countingText(items, dialect), dialect, { registers: 9 });
    const { ending, state, rounded } = accelerated(program, [...input, 0n, 0n, 0n]);
    expect([ending, BigInt(state.variables.get(first)), rounded]).toEqual([{ status: "halted" }, expected, false]);
  });
});

test("loops nest twelve deep", () => {
  const nest = (x) => (x > 13 ? up(1) : { ...loop("restoring", x + 20, nest(x + 1)) });
  const fill = Array.from({ length: 12 }, (_, index) => ({ kind: "copy", x: index + 22, y: 2 }));
  const { program } = load(countingText([...fill, nest(2)], "rus"), "rus");
  expect(accelerated(program, [0n, BIG, 0n, 0n, 0n], undefined, 1_000_000).events).toEqual([BIG ** 12n]);
});

test("a limit that is no straight line is found too", () => {
  const root = ram("read 1|load =0|store 2|a: load 2|add =1|store 2|mult 2|sub 1|jgtz b|jump a|b: write 2");
  expect(accelerated(root, [BIG * BIG]).events).toEqual([BIG + 1n]);
});

test("floats are accelerated only while they are exact", () => {
  const { program } = load("LDK 0\nANC 1\nADK 1\nJMP 1\nHLT 99\n", "ger");
  // Two steps come first, and a round has three.
  const exact = accelerated(program, [], 2n + 3n * 2n ** 53n);
  expect([[...exact.state.variables.values()], exact.rounded]).toEqual([[2 ** 53], false]);
  const stuck = accelerated(program, [], 2n + 3n * 2n ** 53n + 3000n);
  expect([[...stuck.state.variables.values()], stuck.rounded]).toEqual([[2 ** 53], true]);
});

test("strict words wrap or overflow at the right step", () => {
  const wrapped = accelerated(ram("a: add =1|jgtz a|write 0", { strict: true }), []);
  expect(wrapped).toMatchObject({ events: [-(2n ** 63n)], steps: 2n ** 64n + 1n });
  const { program } = load("x\n0: x <- x + 1\n1: goto 0\n2: stop\nx\n", "rus", { strict: true });
  expect(accelerated(program, [0n])).toMatchObject({ ending: { error: "overflow" }, steps: 2n ** 32n - 1n });
});

test("the analysis gives formulas that hold beyond their sample", () => {
  const cycles = cyclesOf(MULTIPLY.blocks);
  const head = MULTIPLY.blocks.findIndex((_, block) => cycles.isHead(block));
  const loops = new CountingLoops(MULTIPLY, cycles);
  expect(loops.study(head, (name) => ({ x: 9n, y: 8n, t: 0n, p: 0n })[name]).found).toBe(true);
  const { repetitions, passages } = loops.formsOf(head);
  const other = (name) => ({ x: 1000n, y: 77n, t: 0n, p: 5n })[name];
  expect(countRounds(repetitions[0], other)).toBe(999n);
  expect(evaluate(passages[0].values.get("p"), other)).toBe(77_005n);
});
