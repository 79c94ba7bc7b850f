import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const linesOf = (name, to) =>
  into(to, load(readFileSync(fixture(name)), name.split(".").at(-1)))
    .text.split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

test.each(["goto", "minsky", "urm", "s", "rus-basic"])("in %s, one round's comment is not put on a product", (to) => {
  const lines = linesOf("loop/product.loop", to);
  expect(lines.filter((line) => /^# \w+ (=|<-) /.test(line))).toEqual([expect.stringMatching(/<- x1 \* x2$/)]);
});

test("a comment stays on top of a loop whose test goes to the bottom", () => {
  const lines = linesOf("loop/product.loop", "s");
  expect(lines[lines.indexOf("# x0 <- x1 * x2") + 1]).toBe("[A1] X1 <- X1 - 1");
});

test("lmc says what its stretches do, and puts the author's remark on a long one above it", () => {
  const text = linesOf("conformance/ram/gcd.ram", "lmc").join("\n");
  expect(text).toContain("// r3 = r1 % r2, by repeated subtraction\n// remainder\n");
  expect(text).not.toMatch(/\bnext\d/);
});

test("the counter of a LOOP, which its author never sees, is in no comment on the code", () => {
  const lines = linesOf("loop/power.loop", "ram");
  expect(lines.filter((line) => /rounds\d/.test(line))).toEqual([expect.stringMatching(/^# Added: rounds3 in/)]);
  expect(lines.join("\n")).toMatch(/# LOOP x1 DO\n[^]*# one round is done/);
});
