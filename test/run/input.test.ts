import { expect, test } from "vitest";
import { parseInput } from "../../src/run/input.js";

test("values are separated by spaces, commas and line breaks", () => {
  expect([...parseInput("\uFEFF 3,-4 ,\r\n+5\t\u22126, 0.5\n")]).toEqual([
    ...[3n, -4n, 5n, -6n],
    { numerator: 1n, denominator: 2n },
  ]);
  expect([...parseInput(" ")]).toEqual([]);
});

test("a bad value is named, and shortened if it is long", () => {
  expect(() => [...parseInput("1 2x 3")]).toThrow('"2x" is not a number');
  expect(() => [...parseInput("x".repeat(5000))]).toThrow(`"${"x".repeat(60)}…"`);
});
