import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { behaviourOf } from "../support/behaviour.js";
import { fixture } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const NATURALS = { low: 0n };
const ram = (text) => load(text.replaceAll("; ", "\n"), "ram");
const named = (name) => load(readFileSync(fixture("conformance/ram", `${name}.ram`)), "ram");
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

const ARITHMETIC = ram(
  "read 1; read 2; load 1; div 2; store 3; write 3; mult 2; store 4; load 1; sub 4; write 0; load 1; mult 2; write 0",
);

describe.each(["short", "speed"])("preferring %s", (prefer) => {
  test.each(["ger", "rus", "rus-basic", "ldk", "bavaria"])("%s divides and multiplies with any signs", (to) => {
    const run = behaviourOf(into(to, ARITHMETIC, {}, prefer).loaded);
    for (const a of [-7n, 0n, 6n, 7n])
      for (const b of [-3n, 1n, 3n, 8n]) expect(run([a, b]).outputs).toEqual([a / b, a % b, a * b].map(String));
  });
});

test("plain loops are the default, run in closed form, and the header names the other style", () => {
  const short = into("rus", ARITHMETIC, { low: 1n });
  const fast = into("rus", ARITHMETIC, { low: 1n }, "speed");
  expect(short.instructions).toBeLessThan(fast.instructions);
  expect(short.text).toContain("--prefer speed");
  expect(fast.text).not.toContain("--prefer");
  expect(into("mch", ARITHMETIC).text).not.toContain("--prefer");
  const { outputs } = behaviourOf(short.loaded, { timeout: 10_000 })([10n ** 30n + 2n, 10n ** 10n]);
  expect(outputs).toEqual([10n ** 20n, 2n, 10n ** 40n + 2n * 10n ** 10n].map(String));
});

test("a quotient and a remainder share one division", () => {
  expect(count(into("ger", named("divide"), { low: 1n }).text, /^JMP/gm)).toBe(1);
  const sum = ram("next: read 1; load 1; jzero end; add 2; store 2; jump next; end: write 2");
  expect(count(into("mch", sum).text, /^DIV/gm)).toBe(1);
  expect(into("rus", sum).text).toContain("double the divisor");
});

test("a stretch says what it computes in the source's terms, and stands apart", () => {
  expect(into("ger", named("gcd"), NATURALS).text).toMatch(/\n\n# r3 = r1 % r2, by repeated subtraction\n/);
  expect(into("mch", named("max3")).text).toContain("# The source's r1 is in register 2, r2 in register 3");
});

test("inputs stand in ascending registers", () => {
  expect(into("mch", named("max3")).text).toContain("# rmx: inputs r2 r3 r4\n");
});

test("labels say what they are for", () => {
  const countDown = load("a\n0: if a == 0 then goto 3 else goto 1\n1: a <- a - 1\n2: goto 0\n3: stop\na\n", "rus");
  expect(into("hessen", countDown).text.match(/^\w+(?=:)/gm)).toEqual(["loop", "done"]);
});

test("the header says what naturals would save, where that is much", () => {
  const { text, instructions } = into("ger", named("gcd"));
  const saved = into("ger", named("gcd"), NATURALS).instructions;
  expect(text).toContain(`(--range 0..), it has ${saved} instructions in place of ${instructions}.`);
  expect(into("ger", named("max3")).text).not.toContain("--range");
});

test("where lines are counted, none is empty or a comment, and no jump leads to the first", () => {
  const { text, instructions } = into("bavaria", named("gcd"));
  const code = text.split("\n").slice(0, instructions);
  expect(code.filter((line) => !/^[A-Z]/.test(line) || /^J\w+ 1\b/.test(line))).toEqual([]);
});

test("memory moves down into a machine's few registers, whose end is a condition", () => {
  const far = ram("read 1; load 1; add =500; store 2; load =7; store *2; write *2");
  const bounded = into("hessen", far, { low: 0n, high: 20n });
  expect(behaviourOf(bounded.strict)([20n]).outputs).toEqual(["7"]);
  expect(bounded.conditions.join()).not.toContain("pointers");
  expect(into("hessen", far).conditions.join()).toContain("pointers must stay within its registers, which end at 99");
});
