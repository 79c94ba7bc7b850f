import fc from "fast-check";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { dominators } from "../../../src/passes/analysis/dominators.js";
import { reversePostorder } from "../../../src/passes/analysis/graph.js";
import { naturalLoops } from "../../../src/passes/analysis/loops.js";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { DEEPEST } from "../../../src/passes/structure/layout.js";
import { binary, compare, constant, ONE, variable, ZERO } from "../../../src/model/build.js";
import { retarget } from "../../../src/model/walk.js";
import { compile, models, note, reference, sourceOf } from "./support.js";

const RUNS = 60;
const tapes = fc.sample(fc.array(fc.bigInt(-1n, 3n), { minLength: 12, maxLength: 12 }), { seed: 1, numRuns: 8 });
const sample = (domain) => fc.sample(fc.noBias(models(domain)), { seed: 7, numRuns: RUNS });

test.each(["integer", "float"])(
  "random %s graphs agree with the reference interpreter",
  async (domain) => {
    let [compared, irreducible] = [0, 0];
    for (const source of sample(domain)) {
      const { code } = await emitJavaScript(source);
      const run = compile(code, source.program);
      const { blocks } = source.program;
      for (const input of tapes) {
        const expected = reference(source, input);
        if (expected.status === "limit") continue;
        expect(run(input), code).toEqual(expected);
        compared++;
        if (!naturalLoops(blocks, dominators(blocks)).reducible) irreducible++;
      }
    }
    expect(compared).toBeGreaterThan(RUNS * 3);
    expect(irreducible).toBeGreaterThan(RUNS / 2);
  },
  60_000,
);

test("a block dominates those that cannot be reached without it", () => {
  for (const {
    program: { blocks },
  } of sample("integer")) {
    const { dominates } = dominators(blocks);
    const reachable = reversePostorder(blocks);
    for (const removed of reachable) {
      const left = reversePostorder(blocks.with(removed, { statements: [], terminator: halt }));
      const expected = reachable.filter((block) => block === removed || !left.includes(block));
      expect(reachable.filter((block) => dominates(removed, block))).toEqual(expected);
    }
  }
});

const [a, b] = [variable("a"), variable("b")];
const halt = { kind: "halt", note };
const jump = (target) => ({ kind: "jump", target, note });
const above = (limit, whenTrue, whenFalse) => ({
  kind: "branch",
  condition: compare(a, ">", constant(BigInt(limit))),
  whenTrue,
  whenFalse,
  note,
});
const count = { kind: "assign", target: b, value: binary("add", b, ONE), note };
const lower = { kind: "assign", target: a, value: binary("subtract", a, ONE), note };
const block = (terminator, ...statements) => ({ statements, terminator });
const many = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
const framed = (blocks) =>
  sourceOf([
    block(jump(1), { kind: "read", target: a, note }),
    ...blocks,
    block(halt, { kind: "write", value: b, note }),
  ]);

/** Puts a graph behind blocks that each input passes straight through, but that nest too deeply. */
function behind({ program }, nest) {
  const moved = program.blocks.map((old) => ({ ...old, terminator: retarget(old.terminator, (target) => target + 1) }));
  return sourceOf([block(jump(moved.length + 1)), ...moved, ...nest(moved.length + 1)], { domain: program.domain });
}

const DEEP = DEEPEST + 10;
const fresh = { kind: "read", target: a, note };
const NESTS = {
  switch: (start) => [
    ...many(DEEP, (i) => block(jump(start + i), count)),
    ...many(DEEP, (i) => block(above(0, start + DEEP - i, i < DEEP ? start + DEEP + i : 1), fresh)),
  ],
  skipTo: (start) => [
    ...many(DEEP, (i) => block(above(0, start + 2 * DEEP - i, start + i), fresh)),
    ...many(DEEP, (i) => block(jump(i < DEEP ? start + DEEP + i : 1), count)),
  ],
};

test.each(Object.keys(NESTS))(
  "random graphs in the form with %s agree with the reference interpreter",
  async (form) => {
    let compared = 0;
    for (const graph of sample("integer").slice(0, 4)) {
      const source = behind(graph, NESTS[form]);
      const { code } = await emitJavaScript(source);
      if (!code.includes(form)) continue;
      const run = compile(code, source.program);
      for (const tape of tapes) {
        const input = [...many(DEEP, () => 0n), ...tape];
        const expected = reference(source, input, 2000n);
        if (expected.status === "limit") continue;
        expect(run(input)).toEqual(expected);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(10);
  },
);

describe("large programs", () => {
  const shapes = {
    "nested branches": (n) => [
      ...many(n, (i) => block(above(i, i + 1, 2 * n + 1 - i), count)),
      ...many(n, (i) => block(jump(n + i + 1), count)),
    ],
    "nested loops": (n) => [
      ...many(n, (i) => block(jump(i + 1), count)),
      ...many(n, (i) => block(above(-3 * i, n + 1 - i, n + i + 1), lower)),
    ],
    "loops in a row": (n) => many(n, (i) => block(above(i % 5, i, i + 1), count, lower)),
    "many ways to one end": (n) => [
      ...many(n, (i) => block(above(i, i + 1, n + 1), count)),
      block(above(0, n + 1, n + 2), lower),
    ],
    "loops with two entries": (n) =>
      many(n, (i) => block(above(i % 7, i % 3 === 1 ? i + 2 : i % 3 === 0 ? i - 1 : i + 1, i + 1), count, lower)),
  };

  test.each(Object.keys(shapes))(
    "%s run right and are formatted",
    async (shape) => {
      const source = framed(shapes[shape](300));
      const { code } = await emitJavaScript(source);
      expect(await format(code, { parser: "babel" })).toBe(code);
      const run = compile(code, source.program);
      expect(code.includes("switch")).toBe(shape === "nested loops");
      for (const value of [0n, 5n, 40n]) expect(run([value])).toEqual(reference(source, [value], 100_000n));
    },
    60_000,
  );

  test("nesting thousands deep overflows no stack", async () => {
    const source = framed(shapes["nested loops"](2000));
    const run = compile((await emitJavaScript(source)).code, source.program);
    expect(run([3n])).toEqual(reference(source, [3n], 100_000n));
  }, 60_000);
});

test.each(["class", "Map", "then", "read", "write", "load", "monus", "1 a", "", "a*/b\n", "$0", "число", "«x»"])(
  "the text %j stays text as a name, a label and a comment",
  async (text) => {
    const hostile = [
      `${text} */ throw 1; /*`,
      "x\u2028throw 1",
      "x\rthrow 1",
      "@ts-expect-error",
      "prettier-ignore",
      "$0;",
    ];
    const noted = { ...note, comments: hostile.map((line) => ({ text: line, placement: "beside" })) };
    const named = variable(text);
    const statements = [
      { kind: "read", target: named, note: noted },
      { kind: "write", value: binary("monus", named, { kind: "cell", address: ZERO }), note },
    ];
    const variables = new Map([[text, { role: "register" }]]);
    const source = sourceOf([{ label: text, statements, terminator: halt }], {
      name: text,
      description: hostile,
      variables,
    });
    const { code } = await emitJavaScript(source);
    expect(compile(code, source.program)([4n])).toEqual({ status: "halted", outputs: ["4"] });
    expect(code).not.toMatch(/\/\/ (@|prettier-)|function (class|Map|then)\(/);
    expect(await format(code, { parser: "babel" })).toBe(code);
  },
);
