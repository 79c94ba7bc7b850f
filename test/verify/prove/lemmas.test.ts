import { expect, test } from "vitest";
import { evaluator, UNDEFINED } from "../../../src/verify/prove/logic/evaluate.js";
import { expand } from "../../../src/verify/prove/logic/expand.js";
import { binaryPlaces, digits, fibonacci, functionLemmas, gcd } from "../../../src/verify/prove/logic/functions.js";
import { power, product, simplifyCalls, sufficientFor } from "../../../src/verify/prove/logic/functions.js";
import { divisionLemmas, fractionLemmas, productLemmas } from "../../../src/verify/prove/logic/lemmas.js";
import { call, floor, minus, number, plus, positivePart, symbol, times } from "../../../src/verify/prove/logic/term.js";
import {
  all,
  atMost,
  implies,
  isNatural,
  ONE,
  over,
  scaled,
  TWO,
  whole,
} from "../../../src/verify/prove/logic/term.js";

const [X, Y, Z] = ["x", "y", "z"].map(whole);
const VALUES = [-2, -1, 0, 1, 2, 3, 4, 5, 6, 9, 16].map(BigInt);
const table = new Map(VALUES.map((value) => [value, ((value * value * 7n) % 11n) - 4n]));
const STATES = VALUES.flatMap((x) =>
  VALUES.flatMap((y) => VALUES.map((z) => new Map(Object.entries({ x, y, z, table })))),
);
const counterexamples = (claims) => {
  const holds = evaluator(claims);
  return STATES.filter((state) => holds(state).includes(false));
};

test.each([
  ["gcd", gcd(X, Y), 3n],
  ["power", power(X, Y), 729n],
  ["the next power", power(X, digits(X, Y, Z)), 9n],
  ["product", product(Y, X), 60_480n / 20n],
  ["fibonacci", fibonacci(X), 34n],
  ["digits", digits(Y, Z, X), 1n],
  ["digits of a power", digits(X, Y, times(Y, power(X, Z))), 7n],
  ["digits of a multiple of a power", digits(X, Y, times(times(X, Y), power(X, Z))), 8n],
  ["binary places", binaryPlaces(Y, X, Z), 42n],
  ["total", call("total", symbol("table", "table"), X, number(1n), number(4n)), 9n + 3n + 2n + 4n],
  ...["total", "largest", "least"].map((name) => [name, call(name, symbol("table", "table"), X, Y, Z), 9n]),
])("the trusted lemmas about %s are true", (name, use, expected) => {
  const state = new Map(Object.entries({ x: 9n, y: { gcd: 6n, power: 3n }[name] ?? 6n, z: 6n, table }));
  expect(evaluator([use])(state)).toEqual([expected]);
  const lemmas = [...functionLemmas([use], "lemmas"), ...functionLemmas([use], "steps")];
  expect(lemmas.length).toBeGreaterThan(2);
  const operands = evaluator(use.parts);
  expect(counterexamples(lemmas).filter((each) => !operands(each).includes(UNDEFINED))).toEqual([]);
});

test("the lemmas about quotients are true", () => {
  const scale = power(TWO, Z);
  expect(counterexamples(divisionLemmas([floor(X, Y), floor(minus(X, times(Y, scale)), Y), floor(Z, Y)]))).toEqual([]);
});

test("the lemmas about products are true", () => {
  const lemmas = productLemmas([times(X, Y), times(X, Z), times(Z, Z)]);
  expect(lemmas.length).toBeGreaterThan(20);
  expect(counterexamples(lemmas)).toEqual([]);
});

test("the lemmas about fractions are true", () => {
  const fraction = over(scaled(-3n, X), scaled(2n, Y));
  expect(evaluator([scaled(4n, fraction)])(new Map(Object.entries({ x: 1n, y: 2n })))).toEqual([-3n]);
  const lemmas = fractionLemmas([atMost(fraction, ONE), atMost(over(Z, X), over(X, Y)), gcd(X, Z)]);
  expect(lemmas).toHaveLength(2 * 3 + 2);
  expect(counterexamples(lemmas)).toEqual([]);
});

test("multiplying out and cancelling keep a term's value", () => {
  const mixed = times(times(plus(X, TWO), positivePart(minus(Y, Z))), minus(Z, times(X, Y)));
  const scaledQuotient = binaryPlaces(X, times(Y, power(TWO, Z)), Z);
  const [cancelled] = simplifyCalls([scaledQuotient]);
  expect(cancelled).toBe(floor(X, Y));
  const values = evaluator([mixed, ...expand([mixed]), scaledQuotient, cancelled, power(TWO, Z)]);
  const rows = STATES.map(values);
  expect(rows.filter(([a, b]) => a !== b)).toEqual([]);
  expect(rows.filter((row) => !row.includes(UNDEFINED) && row[2] !== row[3])).toEqual([]);
});

test("a simpler precondition implies the one that it stands for", () => {
  const next = times(Y, power(X, digits(X, Y, Z)));
  const needed = all([isNatural(digits(X, Y, Z)), isNatural(next), atMost(ONE, next), atMost(plus(Z, ONE), next)]);
  expect(sufficientFor(needed)).toBe(all([atMost(TWO, X), atMost(ONE, Y)]));
  expect(counterexamples([implies(sufficientFor(needed), needed)])).toEqual([]);
});
