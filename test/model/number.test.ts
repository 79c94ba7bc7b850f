import { sampling } from "../support/sampling.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatExact, formatValue, fraction, parseExact, toExact, toFloat } from "../../src/model/number.js";

test("a fraction becomes the float that division gives", () => {
  const part = fc.maxSafeInteger();
  const property = fc.property(part, part, (top, bottom) => {
    fc.pre(bottom !== 0 && top !== 0);
    expect(toFloat(fraction(BigInt(top), BigInt(bottom)))).toBe(top / bottom);
  });
  fc.assert(property, sampling(1, 500));
});

test("a float survives being made exact, spelt out and read again", () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    expect(toFloat(parseExact(formatExact(toExact(value))))).toBe(value + 0);
  });
  fc.assert(property, sampling(1, 200));
});

test("whole values are spelt in decimal, and others as the nearest float", () => {
  expect([6, -0, 1e21, fraction(1n, 3n), 2.5].map(formatValue)).toEqual([
    "6",
    "0",
    "1000000000000000000000",
    "0.3333333333333333",
    "2.5",
  ]);
});
