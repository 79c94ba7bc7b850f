import { expect, test } from "vitest";
import { check, parse, parseMachine, run, toJavaScript, UsageError, verify } from "../../src/index.js";
import { guessInputCount } from "../../src/passes/analysis/input-registers.js";
import { sourceOf } from "../../src/api/program.js";
import { ADDITION, DOUBLE, OPEN_INPUTS, TWO_OPERANDS } from "../support/machine-files.js";

const duo = parseMachine(TWO_OPERANDS).machine;
const open = parseMachine(OPEN_INPUTS).machine;

test.each([{ dialect: duo }, { machines: [open, duo] }, { dialect: "duo", machines: [duo] }])(
  "a program is read for a machine with %j",
  (options) => {
    const { program } = parse(DOUBLE, options);
    expect([program.dialect, run(program, { input: [21] }).outputs]).toEqual(["duo", ["42"]]);
    expect(check(DOUBLE, options)).toEqual([]);
  },
);

test("a bad machine file gives diagnostics, and a bad request throws", () => {
  const { machine, diagnostics } = parseMachine(TWO_OPERANDS.replace("a + b", "a + c"), { file: "x.machine" });
  expect([machine, diagnostics[0]]).toMatchObject([undefined, { file: "x.machine", line: 11, severity: "error" }]);
  expect(() => parse(DOUBLE, { dialect: { ...duo } })).toThrow(UsageError);
  expect(() => parse(DOUBLE, { dialect: duo, settings: { inputs: "R1" } })).toThrow(/no setting "inputs"/);
});

test("an open list takes every value, and code written from it states the guess", async () => {
  const { program } = parse(ADDITION, { dialect: open });
  expect(run(program, { input: [10, 4, 1] }).outputs).toEqual(["13"]);
  expect((await toJavaScript(program)).warnings).toEqual([expect.stringContaining("2 inputs")]);
});

test("a short second program does not shrink the inputs of an open first one", () => {
  const { program } = parse(ADDITION, { dialect: open });
  const first = parse("EQ 1 1 2", { dialect: open, settings: { inputs: "R1" } }).program;
  expect(verify(program, first).verdict).toBe("different");
});

test.each([
  ["addition", ADDITION, 2],
  ["the successor", "UP 1", 1],
  ["a difference, counted from r2 up to r1", "EQ 1 2 5;UP 2;UP 3;EQ 1 1 1;CP 3 1", 2],
  ["a double", "EQ 1 2 6;UP 2;UP 3;UP 3;EQ 1 1 1;CP 3 1", 1],
  ["a total that serves as zero first", "EQ 2 3 7;CP 1 3;EQ 2 4 7;UP 3;UP 4;EQ 1 1 3;CP 3 1", 2],
  ["a projection", "CP 3 1", 3],
  ["the predecessor, with r4 as zero", "EQ 1 4 8;UP 3;EQ 1 3 7;UP 2;UP 3;EQ 1 1 3;CP 2 1", 1],
  ["a product, with a counter that is reset", "EQ 2 3 9;EQ 1 4 6;UP 4;UP 5;EQ 1 1 2;CLR 4;UP 3;EQ 1 1 1;CP 5 1", 2],
  ["a sum by way of r3, with r4 for jumps", "DOWN 2 4;UP 3;DOWN 4 1;DOWN 3 7;UP 1;DOWN 4 4", 2],
  ["a register that is set first", "CP 1 2;EQ 1 2 4;UP 1", 1],
  ["a jump that compares r2 with itself", "EQ 2 2 3;UP 1", 1],
  ["a product summed in r3", "DOWN 2 6;TAKE 3;PLUS 1;KEEP 3;EQ 1 1 1;CP 3 1", 2],
  ["a sum kept in r2", "TAKE 1;PLUS 2;KEEP 2;CP 2 1", 2],
  ["a far register", "CP 1000000000 1", 1],
])("the guess for %s", (_, text, count) => {
  const { program } = parse(text.replaceAll(";", "\n"), { dialect: open });
  expect(guessInputCount(sourceOf(program).program)).toBe(count);
});
