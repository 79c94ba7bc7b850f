import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Cells } from "../../src/run/cells.js";
import { tieredEngine } from "../../src/run/compiled/engine.js";
import { defaultEngine } from "../../src/run/engines.js";
import { MOST_CELLS } from "../../src/run/machine.js";
import { referenceEngine } from "../../src/run/reference.js";
import { load } from "../support/load.js";
import { sampling } from "../support/sampling.js";
import { lockstep, watch } from "./lockstep.js";

const eager = tieredEngine({ warmUp: 0, visits: 0, closedForms: false });
const read = (dialect) => (lines, options) => load(lines.replaceAll("|", "\n"), dialect, options).program;
const [ram, ger, mch] = ["ram", "ger", "mch"].map(read);
const list = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("|");

/** The steps that a slice takes for each unit of effort. Only compiled code takes more than one. */
function pace(program, input, engine = eager) {
  const { machine } = watch(engine(program), input);
  machine.advance(30_000);
  const before = machine.steps;
  expect(machine.advance(30_000)).toBeUndefined();
  return Number(machine.steps - before) / 30_000;
}

afterEach(() => void vi.unstubAllGlobals());

describe("each operation is exact on values at the edges of a word", () => {
  const edges = fc
    .tuple(fc.constantFrom(0n, 1n, 24n, 26n, 27n, 30n, 31n, 32n, 52n, 53n, 61n, 62n, 63n), fc.bigInt(-2n, 2n))
    .map(([bits, offset]) => 2n ** bits + offset)
    .filter((value) => value >= 0n);
  const signed = fc.tuple(edges, fc.constantFrom(1n, -1n)).map(([value, sign]) => value * sign);
  const dyadic = fc.tuple(signed, fc.constantFrom(2n, 2n ** 30n, 2n ** 1074n));
  const floats = fc.oneof(
    signed,
    dyadic.map(([value, denominator]) => ({ numerator: 2n * value + 1n, denominator })),
  );

  function check(program, values) {
    const run = lockstep(program, eager);
    fc.assert(
      fc.property(values, values, (a, b) => void run([a, b], 60n)),
      sampling(5, 40),
    );
  }

  test.each(["add 2", "sub 2", "mult 2", "div 2", "mult =-3", "div =-1", "div =4"])("ram: %s", (line) => {
    for (const strict of [false, true])
      check(ram(`read 1|read 2|a: load 1|${line}|store 3|jump a`, { strict }), signed);
  });
  test.each(["ADD 3", "SUB 3", "MULT 3", "DIV 3", "CMULT 3", "CDIV 2"])("mch: %s", (line) => {
    check(mch(`# rmx: inputs r2 r3|LOAD 2|${line}|STORE 4|GOTO 1`), edges);
  });
  test.each(["ADA 2", "SUA 2", "MUA 2", "DIA 2", "DIK 2", "MUK 0.5", "ADK 0.1", "STP 2"])("ger: %s", (line) => {
    check(ger(`INP 1|INP 2|ANC 1|LDA 1|${line}|STA 3|JMP 1`), floats);
  });
});

const FILL = "read 1|read 2|a: load 1|add 2|store 1|store *1|add *1|jump a";

describe("compiled code keeps the run, and agrees with the reference,", () => {
  test.each([
    ["on cells at a far address", FILL, [2_000_000_000n, 1n]],
    ["on cells that were never set", "a: load 1|add =1|store 1|div =64|add =9|load *0|jump a", []],
    ["on a table that was filled by name", "load =11|store 10|load =10|store 11|a: load *0|store 1|store 2|jump a", []],
    [
      "in a loop with two entries",
      "c: load 1|add =1|store 1|div =2|mult =2|sub 1|jzero b|a: add =3|b: sub =2|jgtz a|jump c",
      [],
    ],
    ["in one long block", `a: ${list(3000, (i) => `add =${i}|div =3|store ${i % 50}`)}|jump a`, []],
    [
      "in a loop of many blocks",
      `${list(1000, (i) => `l${i}: add =7|div =2|sub =${i % 9}|jgtz l${i + 1}|add =5`)}|l1000: jump l0`,
      [],
    ],
    [
      "in deeply nested loops",
      `${list(3000, (i) => `l${i}: add =1`)}|${list(3000, (i) => `sub =2|jgtz l${2999 - i}`)}|jump l0`,
      [],
    ],
  ])("%s", (_, text, input) => {
    const program = ram(text);
    expect(pace(program, input)).toBeGreaterThan(4);
    lockstep(program, eager)(input, 16_000n, [700, 1, 90]);
  });
});

test.each([
  ["cells far apart", [10n, 100_003n]],
  ["addresses that outgrow the pages", [2n ** 31n - 500n, 1n]],
  ["addresses that fall through the variables and below 0", [900n, -1n]],
  ["numbers that outgrow a word", [2n ** 62n - 500n, 1n]],
])("memory is exact with %s", (_, input) => {
  for (const strict of [false, true]) lockstep(ram(FILL, { strict }), eager)(input, 9000n, [50, 300]);
});

test.each([
  ["is missing", undefined],
  [
    "refuses to compile",
    {
      ...WebAssembly,
      Memory: WebAssembly.Memory,
      Module: class {
        constructor() {
          throw new Error("Refused.");
        }
      },
    },
  ],
])("the engine interprets where WebAssembly %s", (_, host) => {
  vi.stubGlobal("WebAssembly", host);
  expect(pace(ram(FILL), [10n, 1n])).toBe(1);
  lockstep(ram(FILL), eager)([10n, 1n], 3000n);
});

describe("the limits on memory", () => {
  const end = (engine, program, input = []) => {
    const { machine } = watch(engine(program), input);
    return { ...machine.advance(Infinity), steps: machine.steps };
  };

  test("stop endless squaring at the first square beyond 2^24 bits", () => {
    for (const engine of [defaultEngine, referenceEngine]) {
      expect(end(engine, ram("load =2|a: mult 0|jump a"))).toEqual({
        status: "limit",
        limit: "number-size",
        steps: 48n,
      });
    }
  });

  test("stop endless filling at the first cell too many", () => {
    const ending = end(defaultEngine, ram("a: add =1|store *0|jump a"));
    expect(ending).toEqual({ status: "limit", limit: "cells", steps: 3n * BigInt(MOST_CELLS) + 2n });
  });

  test("count long numbers as many cells, on both engines alike", () => {
    const program = ram("read 1|load =9|store 2|a: load 2|add =1|store 2|load 1|store *2|jump a");
    const [fast, slow] = [eager, referenceEngine].map((engine) => end(engine, program, [1n << 1_000_000n]));
    expect(fast).toEqual(slow);
    expect(fast.limit).toBe("cells");
    expect(fast.steps).toBeLessThan(20_000n);
  });

  test("give the room back when a cell shrinks", () => {
    const cells = new Cells();
    cells.set(5, 1n << 100_000n);
    cells.set(5, 1n);
    expect(cells.room).toBe(MOST_CELLS - 1);
  });
});
