import { expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { runner } from "../../src/run/execute.js";

const INCREMENT = "x\n0: x <- x + 1\n1: stop\nx\n";

/** Files named by numbers, each of which calls the one before `times` times, down to one that adds 1. */
const tower = (height, times, base = INCREMENT) =>
  parse(`call ${height}.rus`, {
    load: (file) => ({ file, content: file === "0.rus" ? base : `call ${parseInt(file) - 1}.rus\n`.repeat(times) }),
  });

test.each([
  ["bytes", () => parse(new Uint8Array(2 ** 26 + 1)), "too-large", "64 MB"],
  ["lines", () => parse("halt\n".repeat(750_001)), "too-large", "750,000 lines"],
  ["digits", () => parse(`load =${"9".repeat(10_001)}`), "too-large", "10,000 digits"],
  ["digits in a header", () => parse(`# rmx: range 0..${"9".repeat(10_001)}\nhalt`), "too-large", "10,000 digits"],
  ["the length of a line", () => parse(`<input>${" 1".repeat(150_001)}`), "too-large", "too long"],
  ["stages", () => tower(40, 2), "call-limit", "10,000 stages"],
  ["expanded lines", () => tower(10, 2, INCREMENT + "#\n".repeat(1000)), "call-limit", "750,000 lines"],
  ["depth", () => tower(200, 1), "call-limit", "200 levels"],
])("there is one refusal past the limit on %s", (_, read, code, words) => {
  expect(read().diagnostics).toMatchObject([{ severity: "error", code, message: expect.stringContaining(words) }]);
});

test("up to the limits, programs work", () => {
  expect(runner(tower(199, 1).source)([1n]).outputs).toEqual([2n]);
  expect(runner(tower(8, 2).source)([1n]).outputs).toEqual([257n]);
  expect(runner(parse(`write =${"9".repeat(10_000)}`).source)([]).outputs).toEqual([10n ** 10_000n - 1n]);
  expect(parse(`write =1 # ${"9".repeat(20_000)}`).diagnostics).toEqual([]);
});

test("reading stops after a thousand errors", () => {
  const { diagnostics } = parse("store =1\n".repeat(5000));
  expect([diagnostics.length, diagnostics.at(-1).code]).toEqual([1001, "too-many-errors"]);
});

test.each(["encode-input signed", "encode-output failure", "range 0..9"])(
  "a pipeline refuses a file with %s",
  (words) => {
    expect(tower(0, 1, `# rmx: ${words}\n${INCREMENT}`).diagnostics).toMatchObject([{ code: "bad-call", line: 1 }]);
  },
);

test("a pipeline takes on the assumptions of its files", () => {
  const { source } = tower(1, 2, `# rmx: range 0..\n# rmx: assume exact\n${INCREMENT}`);
  expect(source.header.assumptions).toEqual(["exact"]);
});
