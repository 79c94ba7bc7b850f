import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, run, toJavaScript, translate, UsageError, verify } from "../../src/index.js";
import { fixture } from "../support/corpus.js";

const open = (path) => parse(readFileSync(fixture(path)), { file: path }).program;

test("a program is read, run, translated and run again", () => {
  const gcd = open("conformance/ram/gcd.ram");
  expect(gcd).toEqual({ dialect: "ram", file: "conformance/ram/gcd.ram" });
  expect(run(gcd, { input: [48, 18n] })).toMatchObject({ status: "halted", outputs: ["6"] });
  const translation = translate(gcd, { to: "ger" });
  expect(translation.verdict.verdict).toBe("tested");
  expect(run(parse(translation.text).program, { input: "48 18" }).outputs).toEqual(["6"]);
});

test("a mistake comes back as a diagnostic", () => {
  const { program, diagnostics } = parse("read 0\nJGZT end\nend: halt\n");
  expect(program).toBeUndefined();
  expect(diagnostics).toMatchObject([{ line: 2, severity: "error" }]);
});

test("a run keeps its limits", () => {
  const endless = parse("again: jump again").program;
  expect(run(endless, { maxSteps: 7 })).toMatchObject({ status: "limit", limit: "steps", steps: "7" });
  expect(run(endless, { timeout: 0.01 })).toMatchObject({ status: "limit", limit: "time" });
});

test("a difference comes with its input, and a range can exclude it", () => {
  const [cut, floor] = [open("pairs/half.ram"), open("pairs/half-floor.ram")];
  expect(verify(cut, floor)).toMatchObject({ verdict: "different", counterexample: { input: ["-1"] } });
  expect(verify(cut, floor, { range: "1.." }).verdict).toBe("tested");
});

test("JavaScript is named after the file", async () => {
  expect((await toJavaScript(open("conformance/ram/gcd.ram"))).code).toContain("export function gcd(");
});

test("a request that cannot be met is a UsageError", () => {
  const gcd = open("conformance/ram/gcd.ram");
  expect(() => run(gcd, { input: [0.5] })).toThrow(UsageError);
  expect(() => run({ dialect: "ram", file: "x" })).toThrow(UsageError);
  expect(() => translate(gcd, { to: "abacus" })).toThrow(UsageError);
  expect(() => translate(gcd, { to: "ger", range: "5..1" })).toThrow(UsageError);
});
