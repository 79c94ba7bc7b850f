import { describe, expect, test } from "vitest";
import { validInputs } from "../../../src/verify/given/generate.js";
import { fits, misfit } from "../../../src/verify/given/membership.js";
import { parseShape, shapeOf } from "../../../src/verify/given/parse.js";
import { Random } from "../../../src/verify/test/random.js";
import { ger, inputOf, quickly, ram, rus } from "./compare.js";

const values = (text) => text.split(" ").filter(Boolean).map(BigInt);

describe("reading a shape", () => {
  test.each([
    ["", 1, "The shape is empty.", "a, b where"],
    ["a b", 3, '"b" cannot stand here.', "comma"],
    ["a > 0", 3, '">" cannot stand here.', "Name the values first"],
    ["a where", 8, "ends too early", "compares two sides"],
    ["a where (a > 0", 15, "ends too early", "Close the bracket"],
    ["a where a > 1.5", 14, '"." cannot stand here.', "whole numbers"],
    ["x[1-", 5, "ends too early", "x[1..]"],
    ["x[3] where x[1] > 0", 13, '"[" cannot stand here.', "each of its values"],
    ["a, b where c > 0", 12, '"c" is not one of', "a, b"],
    ["a, a", 4, '"a" is named twice', "its own name"],
    ["x[n], n", 3, '"n" is not a single value', "n, x[n]"],
    ["x[2], y[x]", 9, '"x" is not a single value', "n, x[n]"],
    ["a where a < 9^9999", 15, "too large", "1000"],
    ["w[1..], x[1..], y[1..], z[1..]", 25, "At most 3 lists", "count"],
    [`a where ${"(".repeat(60)}a`, 49, "more than 40 brackets", "simply"],
  ])("%s has a mistake at column %i", (text, column, message, hint) => {
    const { shape, diagnostics } = parseShape(text);
    expect(shape).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { column, message: expect.stringContaining(message), hint: expect.stringContaining(hint) },
    ]);
  });

  test("takes the spellings of slides and of other languages", () => {
    const formulas = (text) => shapeOf(text).requirements.map(({ formula }) => formula);
    expect(formulas("a, b where −1 ≤ a ≤ 10^2, a mod 2 = 0 &&\nnot (b <> 1 || a < b)")).toEqual(
      formulas("a, b where -1 <= a and a <= 100 and a % 2 == 0 and b == 1 and a >= b"),
    );
  });
});

test.each([
  ["a, b where b > 0 and a >= b", "3 3", undefined],
  ["a, b where b > 0 and a >= b", "2 3", '"a >= b" does not hold for a = 2, b = 3'],
  ["a, b", "2", "it ends before b"],
  ["a, b", "2 3 4", "it has 1 value too many"],
  ["a, b where a % b == 0", "2 0", '"a % b == 0" does not hold for a = 2, b = 0'],
  ["a, b where b == 0 or a % b == 0", "2 0", undefined],
  ["n, x[n]", "0", undefined],
  ["n, x[n]", "-1", "it leaves no possible length for x"],
  ["n, x[n]", "3 1 2", "x needs 3 values, and it has 2"],
  ["x[1..], 0 where x != 0", "3 9 2 0", undefined],
  ["x[1..], 0 where x != 0", "3 9", "it ends before the 0"],
  ["x[1..], 0 where x != 0", "0 0", '"x != 0" does not hold for x = 0'],
  ["x[1..2], -1", "1 2 3 -1", "value 3 must be -1"],
  ["x[..], 0, y[..], 0 where x < y", "1 2 0 3 4 0", undefined],
  ["x[..], 0, y[..], 0 where x < y", "1 3 0 3 4 0", '"x < y" does not hold for x = 3, y = 3'],
  ["a, x[..] where 0 < a < x", "0", '"0 < a < x" does not hold for a = 0'],
])("%s on %s", (shape, input, reason) => expect(misfit(shapeOf(shape), values(input))).toBe(reason));

describe("generating", () => {
  // Each condition is written again in JavaScript, so that the test does not rest on the shape's own evaluation.
  test.each([
    ["a, b where a == 2 * b", "0 0", ([a, b]) => a === 2n * b],
    ["a, b where a == 1000 * b + 7 and b > 0", "1007 1", ([a, b]) => a === 1000n * b + 7n && b > 0n],
    ["a, b where a + b == 10^6 and a > b and b > 0", undefined, ([a, b]) => a + b === 10n ** 6n && a > b && b > 0n],
    ["a, b where b > 1 and a % b == 0 and a > b", "4 2", ([a, b]) => b > 1n && a % b === 0n && a > b],
    ["a, b where a * a == b and a > 0", "1 1", ([a, b]) => a * a === b && a > 0n],
    ["a where a % 7 == 3 and a % 11 == 5", undefined, ([a]) => a % 77n === 38n],
    ["a where a < -500 or a > 10^30", "-501", ([a]) => a < -500n || a > 10n ** 30n],
    [
      "a, b, c where 1000 < a < b < c < 1020",
      "1001 1002 1003",
      ([a, b, c]) => 1000n < a && a < b && b < c && c < 1020n,
    ],
    ["x[3] where x > 1000 and x % 2 == 0", "1002 1002 1002", (x) => x.every((v) => v > 1000n && v % 2n === 0n)],
    ["n, x[n] where n >= 1 and 0 <= x < n", "1 0", ([n, ...x]) => x.length === Number(n) && x.every((v) => v < n)],
    ["r, c, x[r * c] where r > 1 and c > 1", "2 2 0 0 0 0", ([r, c, ...x]) => c > 1n && x.length === Number(r * c)],
    ["n, x[n] where n > 300", undefined, ([n, ...x]) => n > 300n && x.length === Number(n)],
    ["x[1..], -1 where x >= 0", "0 -1", (x) => x.indexOf(-1n) === x.length - 1 && x.length > 1],
  ])("%s", (text, simplest, isValid) => {
    const valid = validInputs(shapeOf(text), {});
    if (simplest) expect(valid.simplest).toEqual(values(simplest));
    const random = new Random(5);
    const wish = (bits) => Array.from({ length: 12 }, () => random.bits(bits));
    const inputs = Array.from({ length: 40 }, (_, index) => valid.near(wish(2 + (index % 9)), random)).filter(Boolean);
    expect(inputs.filter((input) => !isValid(input))).toEqual([]);
    expect(new Set(inputs.map(String)).size).toBeGreaterThanOrEqual(12);
  });
});

describe("comparing", () => {
  const given = (a, b, text, options) => quickly(a, b, { given: shapeOf(text), ...options });
  const first = ram("read 1|read 2|write 1");

  test("programs that differ only outside the shape agree", () => {
    const doubled = ram("read 1|read 0|mult =2|write 0");
    expect(quickly(first, doubled).verdict).toBe("different");
    const verdict = given(first, doubled, "a, b where a == 2 * b");
    expect(verdict).toMatchObject({ verdict: "tested", given: "a, b where a == 2 * b" });
    expect(verdict.tally.agreed).toBeGreaterThan(24);
  });

  test("a fault at one valid input is found", () => {
    const planted = ram("read 1|read 0|sub =77777|jzero bad|write 1|halt|bad: write =0");
    expect(inputOf(given(first, planted, "a, b where a == 2 * b"))).toEqual([155554n, 77777n]);
  });

  test("a case shrinks inside the shape, and a count falls with its list", () => {
    const sum = (step) =>
      ram(`read 1|top: load 1|jzero end|sub =1|store 1|read 0|${step}store 2|jump top|end: write 2`);
    const options = { cases: [values("5 1900 1500 1700 1200 1234")] };
    expect(inputOf(given(sum("add 2|"), sum(""), "n, x[n] where x > 1000", options))).toEqual(values("2 1001 1001"));
  });

  test("a fault that needs a long list is found, and the list is cleared", () => {
    const sum = "top: load 1|jzero end|sub =1|store 1|read 0|add 2|store 2|jump top|end: write 2";
    const bounded = ram(`read 1|load 1|sub =100|jgtz end|${sum}`);
    const input = inputOf(given(ram(`read 1|${sum}`), bounded, "n, x[n]", { effort: "thorough" }));
    expect([input[0], input.length, input.filter((value) => value !== 0n).length]).toEqual([101n, 102, 2]);
  });

  test("a run that never ends is no mere slowness just because every valid input is large", () => {
    const stalls = ram("read 1|read 2|load 1|sub =501|jzero up|write 1|halt|up: add =1|jump up");
    const verdict = given(first, stalls, "a, b where a > 500 and b > 500");
    expect(verdict.verdict).toBe("inconclusive");
    expect(fits(shapeOf("a, b where a == 501 and b > 500"), inputOf(verdict))).toBe(true);
  });

  test("the shape says how long an input is, whatever the registers", () => {
    expect(given(first, rus("a b c\n0: stop\na"), "a, b")).toMatchObject({ verdict: "different" });
    expect(given(first, rus("a\n0: stop\na"), "a, b").verdict).toBe("tested");
  });

  test("no success rests on nothing", () => {
    expect(() => given(first, first, "a, b where a > 0 and a < 0")).toThrow("No valid input");
    expect(() => given(first, first, "a, -1", { range: { low: 0n } })).toThrow("among whole numbers from 0 up");
    expect(() => given(first, first, "x[10^9]")).toThrow("Lists of up to 12000 values");
    expect(given(first, first, "a").verdict).toBe("inconclusive");
  });

  test("a case outside the shape is an error, and one with fractions may be inside", () => {
    const half = { numerator: 1n, denominator: 2n };
    const echo = ger("INP 1|OUT 1");
    expect(() => given(echo, echo, "a where a > 0", { cases: [[1n], [0n]] })).toThrow(/^Case 2: .*"a > 0"/);
    expect(given(echo, echo, "a where a > 0", { cases: [[half]] }).verdict).toBe("tested");
  });
});

describe("narrow conditions", () => {
  test.each([
    ["a, b where a + b == 1000 and a - b == 2", "501 499"],
    ["a, b, c where a + b + c == 600 and a - b == 7 and b - c == 7", "207 200 193"],
    ["a, b where a + b == 100 and a * b == 2491 and a < b", "47 53"],
    ["a where a * a + a == 1001000 and a > 0", "1000"],
  ])("%s holds for %s", (text, input) => {
    expect(validInputs(shapeOf(text), {}).simplest).toEqual(values(input));
  });

  const first = ram("read 1|read 2|write 1");

  test("the narrow side of an `or` is tried beside the easy one", () => {
    const unlessZero = ram("read 1|read 2|load 1|jzero end|add =1|end: write 0");
    const given = shapeOf("a, b where a == 0 or a + b == 1000 and a - b == 2");
    expect(inputOf(quickly(first, unlessZero, { given }))).toEqual([501n, 499n]);
  });

  test("a side for which no input was found is named", () => {
    const { notes } = quickly(first, first, { given: shapeOf("a, b where a == 0 or a * a == 2") });
    expect(notes).toContain('No valid input was found with "a * a == 2", so none may have been tested.');
  });
});
