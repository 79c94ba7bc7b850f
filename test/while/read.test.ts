import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import { format } from "../../src/verify/check/format.js";
import { behaviourOf } from "../support/behaviour.js";
import { runText } from "../support/cli.js";
import { readRows, ROOT } from "../support/corpus.js";
import { load } from "../support/load.js";

const result = (source, input = ["7", "3"]) => behaviourOf(source)(input).outputs.join(" ");
const said = (text, options) =>
  parse(text, options)
    .diagnostics.map(({ line, code, message, hint }) => `${line} ${code} ${message} ${hint}`)
    .join("\n");

describe("a spelling is read without --from, and fmt keeps its meaning", () => {
  test.each([
    ["x0 := 5", "loop", "5"],
    ["X0 := x_1; tmp := x2; x0 := x0 + tmp;", "loop", "10"],
    ["loop x1\n  x0 = x0 + x2\nend", "loop", "21"],
    ["LOOP x1 DO x1 := x1 + 1; END x0 := x1", "loop", "14"],
    ["LOOP 2 begin x0 := x0 + x1 enddo; x0 := x0 + -1", "loop", "13"],
    ["x0 := x2 - x1 + 5", "loop", "5"],
    ["x0 := x1 / 2 * 10 + x1 div 4 + x1 % x2 + (x1 mod 4) * 100", "loop", "332"],
    ["x0 := (* a\n b *) x1 // c\n  + 1 -- d\n# e", "loop", "8"],
    ["def f(b, a):\n  q := b - a\nreturn q", "loop", "4"],
    ["in: a, b; out: c;\nc := a * b", "loop", "21"],
    ["IF x1 <= x2 THEN x0 := 1 ELSE IF x2 DO x0 := 2 END END", "loop", "2"],
    ["done := x1; LOOP done DO x0 := x0 + 2 END", "loop", "14"],
    ["WHILE (x1 > 0) DO x0 := x0 + 2; x1 := x1 - 1 DONE", "while", "14"],
    ...["!=", "/=", "<>", "not", "≠"].map((sign) => [
      `while x1 ${sign} x2 do x1 := x1 - 1; x0 := x0 + 1 end`,
      "while",
      "4",
    ]),
    ["WHILE x2 DO LOOP x1 DO x0 := x0 + 1 END x2 := x2 - 1 END", "while", "21"],
    ["x9: IF x2 = 0 THEN GOTO END; x0 := x0 + 2; x2 := x2 - 1; GOTO x9; END: HALT", "goto", "6"],
    ["x0 := 1; IF x1 = 7 THEN GOTO M2 END; x0 := 2; M2: x0 := x0 + 10", "goto", "11"],
    ["LOOP x1 DO x0 := x0 + 1; IF x0 = 4 THEN GOTO M1 END; M1: HALT", "goto", "4"],
    ["LOOP x1 DO IF x0 = 4 THEN GOTO M1 END; x0 := x0 + 2 END; M1: HALT", "goto", "4"],
    ["IF x1 = 0 THEN GOTO out ELSE x0 := 3 END; out: HALT", "goto", "3"],
    ["IF x1 = 0 GOTO M1; x0 := 3; M1: HALT", "goto", "3"],
  ])("%j", (text, dialect, expected) => {
    const source = load(text);
    expect([source.dialect.name, result(source)]).toEqual([dialect, expected]);
    const formatted = format(text).text;
    expect(result(load(formatted))).toBe(expected);
    expect(format(formatted).text).toBe(formatted);
  });
});

test.each([
  ["#define ADD x\nx0 := x1 + 1", /1 course-addition .*macros/],
  ["x0 := add(x1, x2)", /course-addition .*functions/],
  ["def f(a):\n  b := a\ndef g(a):\n  b := a", /3 course-addition .*functions/],
  ["x0 := x1 + 1;\nprint x0", /2 course-addition .*print/],
  ["x0 := x1 + 1;\nx0;", /2 course-addition .*bare variable/],
  ["x0 := x1 ** 2", /powers/],
  ["x0 := a[1]", /arrays/],
  ["x0 := x1;\nx0--;", /2 course-addition .*--/],
  ["y := 1;\nwhile x > 0 do skip end", /related-machine .*semantics/],
  ["x := -1; while x < 0 do x := x + 1 end", /related-machine .*below 0/],
  ["read X;\nY := nil;\nwhile X do Y := cons (hd X) Y;\nwrite Y", /related-machine .*Jones/],
  ["LOOP x1 DO\n  x0 := x0 + 1", /1 syntax This LOOP has no END/],
  ["x0 := x0 + 1\nEND", /2 syntax This END closes nothing/],
  ["WHLIE x1 != 0 DO\n  x1 := x1 - 1\nEND", /1 unknown-instruction .*"WHILE"/],
  ["x0 := x1 +;", /not complete/],
  ["M1: x0 := 1;\nM1: HALT", /2 duplicate-label/],
  ["GOTO M1;\nLOOP x1 DO M1: x0 := 1 END", /into a LOOP/],
  [
    "x0 := 0;\nLOOP x1 DO IF x0 = 1 THEN GOTO M1 END; IF x0 = 2 THEN GOTO M1 END; M1: HALT",
    /not clear whether this END/,
  ],
])("%j is refused with its cause", (text, cause) => {
  expect(parse(text).source).toBeUndefined();
  expect(said(text)).toMatch(cause);
});

test("each language refuses the others' statements", () => {
  const texts = { loop: "LOOP x1 DO x0 := 1 END", while: "WHILE x1 DO x1 := x0 END", goto: "M1: x0 := x1; GOTO M1" };
  const readers = (text) => Object.keys(texts).filter((name) => parse(text, { dialect: findDialect(name) }).source);
  expect(Object.values(texts).map(readers)).toEqual([["loop", "while"], ["while"], ["goto"]]);
});

test("a guess about inputs or outputs is never silent", async () => {
  expect(await runText("a.loop", "x2 := x1 + 1", ["--input", "4"])).toMatchObject({
    stdout: "x1 = 4\nx2 = 5\n",
    stderr: expect.stringContaining("--set outputs=x2"),
  });
  expect(said("x0 := X + Y")).toMatch(/assumed-inputs .*--set inputs=X,Y/);
  expect(said("LOOP x0 DO x1 := x1 + 1 END")).toMatch(/assumed-inputs x0/);
  expect(said("x1 := 0; LOOP x1 DO x0 := x0 + 1 END")).toMatch(/overwritten-input/);
  expect(said("x3 := 0; x0 := x1 + x3")).toBe("");
  expect(result(load("x0 := X - Y", "loop", { settings: { inputs: "y,x" } }), ["3", "7"])).toBe("4");
  expect(said("x0 := X - Y", { settings: { inputs: "z" } })).toMatch(/no variable "z"/);
});

test("a missing mark and a division by 0 fail when they are reached", () => {
  const text = "IF x1 = 0 THEN GOTO M7; x0 := 6 / x2";
  expect(said(text)).toMatch(/missing-target/);
  const statuses = [
    ["0", "1"],
    ["1", "0"],
    ["1", "1"],
  ].map((input) => behaviourOf(load(text))(input).status);
  expect(statuses).toEqual(["failed", "failed", "halted"]);
});

test("--strict points out shorthands, and fmt mends what is only spelling", () => {
  const strictly = (text) => said(text, { strict: true, file: "a.loop" });
  for (const text of [
    "x0 := 5",
    "x0 := x1",
    "x0 := x1 + 0;",
    "x0 = x1 + 0",
    "x0 := x1 + 0 x0 := x0 + 1",
    "x0 := X1 + 0",
  ])
    expect(strictly(text), text).toMatch(/strict-spelling/);
  const { text } = format("// Doubles.\nloop X1\nx_0 = x0+2; -- twice\ndone\nx0:=x0+0;");
  expect(text).toBe("# Doubles.\nLOOP x1 DO\n  x0 := x0 + 2  # twice\nEND;\nx0 := x0 + 0\n");
  expect(strictly(text)).toBe("");
});

test("depth is no limit", () => {
  const text = `${"LOOP x1 DO\n".repeat(1000)}x0 := x0 + 1\n${"END\n".repeat(1000)}`;
  expect(result(load(text, "loop"), ["1"])).toBe("1");
});

const WILD = join(ROOT, "../shared/wild");
test.skipIf(!existsSync(WILD))("other people's programs run right without --from", () => {
  const rows = readRows(join(WILD, "more-machines.jsonl")).filter(({ dialect }) => /^(loop|while|goto)$/.test(dialect));
  expect(rows.length).toBeGreaterThan(0);
  for (const { program, dialect, set = [], input, outputs } of rows) {
    const settings = Object.fromEntries(set.map((setting) => setting.split("=")));
    const source = load(readFileSync(join(WILD, program)), undefined, { file: program, settings });
    expect([source.dialect.name, result(source, input)], program).toEqual([dialect, outputs.join(" ")]);
  }
});
