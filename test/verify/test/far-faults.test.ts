/** Faults that show only far from the small inputs, and right programs that must not be blamed there. */
import { describe, expect, test } from "vitest";
import { parse, verify } from "../../../src/index.js";
import { prove } from "../../../src/apps/cli/library-prove.js";

const program = (dialect, text) => parse(text.replaceAll("|", "\n"), { dialect }).program;

describe("a list in an open list of registers", () => {
  const given = "n, x[n] where n >= 0 and x >= 0";
  const sum = program("ram", "read 3|l: load 3|jzero e|sub =1|store 3|read 1|load 1|add 2|store 2|jump l|e: write 2");
  /** It adds from the end into R2, and so needs no scratch register. */
  const inPlace =
    "l: LOAD 1|SUB #1|JZERO e|LOAD 1|ADD #1|LOAD *0|ADD 2|STORE 2|LOAD 1|SUB #1|STORE 1|GOTO l|e: LOAD 2|END";

  test("gets a register for each value, however long it is", () => {
    expect(verify(sum, program("hessen", `LOAD #300|${inPlace}`), { given }).verdict).toBe("tested");
  });

  test("overwrites a scratch register at last", () => {
    const text = "l: LOAD 1|JZERO e|ADD #1|LOAD *0|ADD 100|STORE 100|LOAD 1|SUB #1|STORE 1|GOTO l|e: LOAD 100|END";
    // The 99th value is the first to land in R100.
    expect(verify(sum, program("hessen", text), { given }).counterexample.input[0]).toBe("99");
  });

  test("is not proved to stop short of a register that it can reach", async () => {
    const first = program("ram", "read 1|read 2|write 2");
    const verdict = await prove(first, program("loop", "x0 := x2 + x200"), { given: "n, x[n] where n >= 1" });
    expect(verdict.verdict).not.toBe("proved");
  });
});

describe("a list that ends in 0", () => {
  const given = "x[..], 0 where x != 0";
  const sum = program("ram", "l: read 1|load 1|jzero e|add 2|store 2|jump l|e: write 2");
  const stopsAfter = (count) =>
    program(
      "lmc",
      `l INP|BRZ e|ADD s|STA s|LDA n|SUB one|STA n|BRZ e|BRA l|e LDA s|OUT|HLT|s DAT|one DAT 1|n DAT ${count}`,
    );

  test.each([given, undefined])("is made longer than a program counts, given %s", (shape) => {
    expect(verify(sum, stopsAfter(60), { given: shape }).counterexample.input.length).toBeGreaterThanOrEqual(60);
  });

  test("is shrunk to ones where only its length matters", () => {
    expect(verify(sum, stopsAfter(255), { given }).counterexample.input.join(" ")).toBe(`${"1 ".repeat(256)}0`);
  });

  test("has a special value in a late place", () => {
    const text =
      "l: read 1|load 1|jzero e|load 3|add =1|store 3|sub =12|jzero t|k: load 1|add 2|store 2|jump l|t: load 1|sub =500|jzero l|jump k|e: write 2";
    expect(verify(sum, program("ram", text), { given }).counterexample.input[11]).toBe("500");
  });
});

describe("one special input", () => {
  const add = program("while", "x0 := x1 + x2");

  test("is found where only repetition spells it", () => {
    const text = `Z1 <- X1|${"IF Z1 = 0 GOTO A|Z1 <- Z1 - 1|".repeat(37)}IF Z1 = 0 GOTO E|[A] Y <- X1`;
    const first = program("while", "x0 := x1 + 0 * x2");
    expect(verify(first, program("s", text), { given: "a, b" }).counterexample.input).toEqual(["37", "0"]);
  });

  test("is found among valid inputs that are all large", () => {
    const hangs = program("goto", "x0 := x1 + x2; M1: IF x0 = 4321 THEN GOTO M1; HALT");
    const { input } = verify(add, hangs, { given: "a, b where a >= 100 and b >= 100" }).counterexample;
    expect(Number(input[0]) + Number(input[1])).toBe(4321);
  });

  test("of two large values, on which a program counts for ever, is no success", () => {
    const text = "x0 := x1 + x2; IF x1 = 200 THEN IF x2 = 300 THEN WHILE x0 != 0 DO x0 := x0 + 1 END END END";
    expect(verify(add, program("while", text))).toMatchObject({
      reason: "one-sided",
      example: { input: ["200", "300"] },
    });
  });

  test("below 0 is said to be untested on a machine of naturals", () => {
    expect(verify(add, add, { given: "a, b where -5 <= a <= 5" }).notes).toEqual([expect.stringContaining("negative")]);
  });
});
