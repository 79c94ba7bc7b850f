import { describe, expect, test } from "vitest";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { load } from "../../support/load.js";
import { typeProblems } from "./support.js";

const loadLines = (instructions, dialect) => load(instructions.replaceAll("; ", "\n"), dialect);

/** The body of the exported function on one line. */
async function bodyOf(instructions, dialect) {
  const { code } = await emitJavaScript(loadLines(instructions, dialect));
  return /^export .*\n([^]*?)\n}/m.exec(code)[1].trim().replace(/\s+/g, " ");
}

test.each([
  ["read 1; load =0; sub 1; write 0", "write(-read());"],
  ["read 1; load 1; jzero e; jgtz e; write 1; e: halt", "const r1 = read(); if (r1 < 0n) { write(r1); }"],
  [
    "read 1; load 1; jgtz e; mult =-1; store 1; e: write 1; write 1",
    "let r1 = read(); r1 = abs(r1); write(r1); write(r1);",
  ],
  ["l: read 0; jzero e; write =1; jump l; e: halt", "while (read() !== 0n) { write(1n); }"],
  ["read 1; load 2; add 1; store 2; write 2; write 2", "let r2 = 0n; r2 += read(); write(r2); write(r2);"],
  ["read 1; read 2; write 2", "read(); write(read());"],
  ["read 0; write =1; write 0", "const input = read(); write(1n); write(input);"],
  ["read 1; read 0; sub 1; write 0", "const r1 = read(); write(read() - r1);"],
  ["read 1; load =5; div 1; write =2", 'if (read() === 0n) throw new Error("Division by zero"); write(2n);'],
  ["read 1; load =5; div 1; write =2; write 0", "const quotient = 5n / read(); write(2n); write(quotient);"],
  ["read 1; a: b: jump c; c: write 1; write 1", "const r1 = read(); write(r1); write(r1);"],
  [
    "read 1; load 1; div =10; store 2; mult =10; store 3; load 1; sub 3; write 0; write 2",
    "const r1 = read(); write(r1 % 10n); write(r1 / 10n);",
  ],
  [
    "read 0; l: jzero e; write 0; sub =1; jump l; e: halt",
    "for (let counter = read(); counter !== 0n; counter -= 1n) { write(counter); }",
  ],
  [
    "read 1; load 1; jzero z; jgtz p; write =-1; halt; z: write =0; halt; p: write =1",
    "const r1 = read(); if (r1 === 0n) { write(0n); } else if (r1 > 0n) { write(1n); } else { write(-1n); }",
  ],
])("ram: %s", async (instructions, expected) => {
  expect(await bodyOf(instructions, "ram")).toBe(expected);
});

test.each([
  ["mch", "LOAD 2; CDIV 2; STORE 3; LOAD 2; SUB 3; SUB 3; IF r1=0 GOTO 9; STORE 4; END", "r2 % 2n"],
  ["ram", "read 1; load 1; div =2; store 2; add 2; sub 1; jzero e; write 1; e: write 2", "r1 % 2n"],
])("%s: %s has %s", async (dialect, instructions, expected) => {
  expect(await bodyOf(instructions, dialect)).toContain(expected);
});

describe("among floats", () => {
  const difference = (jump, operand) => `INP 1; INP 2; LDA 1; ${operand}; ${jump} 1; OUT 1; ANC 1; OUT 2; HLT 0`;
  test.each([
    [difference("JLE", "SUA 2"), "if (r1 > r2)"],
    [difference("JGE", "SUA 2"), "if (r1 < r2)"],
    [difference("JGZ", "SUA 2"), "if (r1 <= r2)"],
    [difference("JEZ", "SUA 2"), "if (r1 !== r2)"],
    [difference("JGE", "SUK 3"), "if (r1 < 3)"],
    [difference("JGZ", "MUA 2"), "if (r1 * r2 <= 0)"],
    // A product may be infinite, and then the next one NaN.
    [difference("JGZ", "MUA 1; MUA 2"), "if (!(r1 * r1 * r2 > 0))"],
    [difference("JEZ", "MUA 1; STA 1; LDA 2; MUA 2; STA 2; SUA 1"), "if (r2 - r1 !== 0)"],
    ["INP 1; LDK 0; SUA 1; STA 1; OUT 1", "write(0 - read())"],
    ["INP 1; LDA 1; MUK -1; STA 1; OUT 1", "write(-read())"],
  ])("%s has %s", async (instructions, expected) => {
    expect(await bodyOf(instructions, "ger")).toContain(expected);
  });

  const jumps = {
    JEZ: (x) => x === 0,
    JNE: (x) => x !== 0,
    JLZ: (x) => x < 0,
    JLE: (x) => x <= 0,
    JGZ: (x) => x > 0,
    JGE: (x) => x >= 0,
  };
  const steps = {
    "SUA 2": (a, b) => a - b,
    "MUA 2": (a, b) => a * b,
    "SUK 1": (a) => a - 1,
    "MUK 0": (a) => a * 0,
    "ADK 0": (a) => a + 0,
  };
  const values = [-Number.MAX_VALUE, -0, 0, Number.MIN_VALUE, 1, Number.MAX_VALUE];

  test.each(Object.keys(steps))("two jumps after %s go the same way for every value", async (step) => {
    for (const [first, second] of Object.keys(jumps).flatMap((jump) => [
      [jump, "JEZ"],
      [jump, "JLZ"],
    ])) {
      const text = `INP 1; INP 2; LDA 1; ${step}; ${first} 1; ${second} 1; STA 3; OUT 3; ANC 1; OUT 2; HLT 0`;
      const run = new Function("read", "write", await bodyOf(text, "ger"));
      for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
        const [tape, written, value] = [[a, b], [], steps[step](a, b)];
        run(
          () => tape.shift(),
          (output) => written.push(output),
        );
        expect(written, `${text} on ${a}, ${b}`).toEqual(
          jumps[first](value) || jumps[second](value) ? [b] : [value, b],
        );
      }
    }
  });
});

test("a result that is stored and also left in the accumulator is returned from its register", async () => {
  const body = await bodyOf("LOAD 2; SUB 3; IF r1=0 GOTO 6; LOAD 2; GOTO 7; LOAD 3; STORE 4; END", "mch");
  expect(body).toBe("r4 = max(r2, r3); return [r4, r2, r3, r4];");
});

test("a program keeps its name where a helper would want it", async () => {
  const { code } = await emitJavaScript(load("max b\n0: max <- max - b\n1: stop\nmax", "rus", { file: "monus.rus" }));
  expect(code).toContain("export function monus(max, b) {\n  max = monus2(max, b);");
});

test("comparisons that TypeScript would narrow to a contradiction pass its check", async () => {
  const programs = [
    ["read 1; read 2; load 1; jzero a; halt; a: read *2; load 1; sub =1; jzero b; write 1; b: halt", "ram"],
    ["INP 1; LDA 1; JNE 1; OUT 1; SUK 1; JNE 1; OUT 1; ANC 1; HLT 0", "ger"],
    ["INP 1; LDA 1; JNE 2; ANC 1; OUT 1; LDA 1; JEZ 2; SUK 1; STA 1; JMP 1; ANC 2; HLT 0", "ger"],
  ];
  const modules = [];
  for (const [text, dialect] of programs) {
    const { code } = await emitJavaScript(loadLines(text, dialect), { typescript: true });
    expect(code).toMatch(/ as (bigint|number)\)/);
    modules.push(code);
  }
  expect(typeProblems(modules)).toEqual([]);
});
