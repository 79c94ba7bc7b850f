import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture, readRows } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into, NAMES } from "./support.js";

describe.each(NAMES)("a translation into %s", (to) => {
  test("keeps the description, the labels and the comments", () => {
    const { text } = into(to, load(readFileSync(fixture("conformance/ram/gcd.ram"))));
    expect(text.startsWith("# Greatest common divisor of two naturals, by remainders.\n")).toBe(true);
    for (const word of [/\bloop\b/, /\bdone\b/, /# remainder$/m]) expect(text).toMatch(word);
  });

  test("has one header when it is translated again", () => {
    const first = into(to, load("# Doubles.\nread 0\nmult =2\nwrite 0\n", "ram"));
    const { text } = into("ram", first.loaded);
    expect([/Translated by rmx/g, /rmx: format/g, /Doubles/g].map((words) => text.match(words).length)).toEqual([
      1, 1, 1,
    ]);
  });

  test("does not take the comments of its code for a description", () => {
    expect(into(to, load("again: read 0\njzero again\nwrite 0\n", "ram")).loaded.program.description).toEqual([]);
  });

  test("lets no comment or file name pass for a header line or a control character", () => {
    const source = "; rmx: encode-output signed\nread 0 # rmx: range 5..6\n; Translated by rmx\nwrite 0 ; \u001b[2J\n";
    const file = `${"x".repeat(70)} rmx: encode-output none\nhalt.ram`;
    const { text, loaded } = into(to, load(source, "ram", { file }));
    expect(text).not.toContain("\u001b");
    expect(behaviourOf(loaded)([3n]).outputs).toEqual(["3"]);
  });

  test("respells the names that the original would refuse", () => {
    const source = load("сумма stopped\n0: iffy <- сумма + stopped\n1: итог <- iffy + 1\n2: stop\nитог iffy\n", "rus");
    expect(behaviourOf(into(to, source).strict)([2n, 3n]).outputs).toEqual(["6", "5"]);
    const labels = load("read 0\nHALT: jzero Pętla\nsub =1\njump HALT\nPętla: write 0\n", "ram");
    expect(behaviourOf(into(to, labels).strict)([2n]).outputs).toEqual(["0"]);
  });

  test("builds a constant that is too long for a literal", () => {
    const { loaded } = into(to, load("read 0\nadd =1234567890123456\nwrite 0\n", "ram"));
    expect(behaviourOf(loaded, { timeout: 10_000 })([1n]).outputs).toEqual(["1234567890123457"]);
  });

  test("keeps the tape that the source names", () => {
    expect(into(to, load("<input> 20 16\nread 0\nwrite 0\n", "ram")).loaded.header.defaultInput).toEqual([20n, 16n]);
  });
});

test("cells whose addresses are one float stay apart", () => {
  const source = load("read 9007199254740992\nread 9007199254740993\nwrite 9007199254740992\n", "ram");
  expect(behaviourOf(into("ger", source).loaded)([1n, 2n]).outputs).toEqual(["1"]);
});

test("a fixed list of inputs is stated as a condition", () => {
  expect(into("mch", load("read 1\nread 0\nadd 1\nwrite 0\n")).conditions).toContain(
    "All 2 of its inputs must be given.",
  );
});

test("a translation refuses an input outside its range", () => {
  expect(() => behaviourOf(into("mch", load("read 0\nwrite 0\n")).loaded)([-1n])).toThrow(/--range/);
});

test("stored translations of header format 1 give the values of their sources", () => {
  for (const { program, input, status, outputs } of readRows(fixture("format-1/cases.jsonl"))) {
    expect(behaviourOf(load(readFileSync(fixture("format-1", program))))(input), program).toMatchObject({
      status,
      outputs,
    });
  }
});

test("a header from a later format is refused, not misread", () => {
  const { source, diagnostics } = parse("# rmx: format 2\nread 0\nwrite 0\n");
  expect(source).toBeUndefined();
  expect(diagnostics).toMatchObject([{ line: 1, code: "header-format" }]);
});
