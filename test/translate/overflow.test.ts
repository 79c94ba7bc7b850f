import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, translate } from "../../src/index.js";
import { findOverflow } from "../../src/api/translation/overflow.js";
import { behaviourOf } from "../support/behaviour.js";
import { rmx } from "../support/cli.js";
import { fixture } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const named = (name) => load(readFileSync(fixture("conformance/ram", name)), "ram");
const signedWord = (bits) => ({ low: -(2n ** (bits - 1n)), high: 2n ** (bits - 1n) - 1n });
const THREE_DIGITS = { low: -999n, high: 999n };
const SQUARE = "read 0\nmult 0\nwrite 0\n";

function overflow(source, to, word, range = undefined) {
  return findOverflow(source, into(to, source, range).loaded, word);
}

test("the command names the input from which the sieve overflows rus", async () => {
  const { code, stdout, stderr } = await rmx(["translate", "--to", "rus", fixture("conformance/ram/sieve.ram")]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^warning: On the input "11", .* rus simulator, .* up to 2147483647\./m);
  const strictly = behaviourOf(load(stdout, "rus", { strict: true }));
  expect([strictly([10n]).status, strictly([11n]).status]).toEqual(["halted", "failed"]);
});

test("the library warns too, and only where a word overflows", () => {
  const warningsOf = (text, to) => translate(parse(text).program, { to }).warnings;
  const scaled = "read 0\nmult =1000000000\nwrite 0\n";
  expect(warningsOf(scaled, "rus")).toEqual([expect.stringContaining('the input "3"')]);
  expect(warningsOf(scaled, "ram")).toEqual([]);
  expect(warningsOf("load =65536\nmult 0\nwrite 0\n", "rus")).toEqual([expect.stringContaining("no input")]);
});

// 7! = 5040, 13! is about 6.2e9, and 21! about 5.1e19. Each is the first beyond its word.
test.each([
  ["three digits", "ram", THREE_DIGITS, 7n],
  ["32 bits", "rus-basic", signedWord(32n), 13n],
  ["64 bits", "ram", signedWord(64n), 21n],
])("the factorial overflows %s", (_, to, word, first) => {
  expect(overflow(named("factorial.ram"), to, word)).toEqual([first]);
});

test("both ends of a word count, and each end itself fits", () => {
  const source = load("read 0\nmult =333\nwrite 0\n", "ram");
  expect(overflow(source, "ram", THREE_DIGITS)).toEqual([4n]);
  expect(overflow(source, "ram", THREE_DIGITS, { high: 0n })).toEqual([-4n]);
});

test("the named input is in range", () => {
  const source = load(SQUARE, "ram");
  expect(overflow(source, "rus", THREE_DIGITS, { low: 0n, high: 31n })).toBeUndefined();
  expect(overflow(source, "rus", THREE_DIGITS, { low: 500n })).toEqual([500n]);
});

test("an input that overflows once it is packed counts, and is a whole list", () => {
  const source = named("sum-to-zero.ram");
  const input = overflow(source, "rus", signedWord(32n));
  expect(behaviourOf(source)(input).status).toBe("halted");
  expect(behaviourOf(into("rus", source).strict)(input).status).toBe("failed");
});

test("a source that never ends gets no warning", () => {
  expect(overflow(load("read 0\nup: add =1\nwrite 0\njump up\n", "ram"), "ram", THREE_DIGITS)).toBeUndefined();
});
