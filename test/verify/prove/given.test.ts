import { expect, test } from "vitest";
import { validInputs } from "../../../src/verify/given/generate.js";
import { shapeOf } from "../../../src/verify/given/parse.js";
import { Budget } from "../../../src/verify/prove/logic/budget.js";
import { Oracle } from "../../../src/verify/prove/logic/oracle.js";
import { checkAxioms } from "../../../src/verify/prove/system/given.js";
import { inputAxioms, usersTape } from "../../../src/verify/prove/system/input.js";
import { Random } from "../../../src/verify/test/random.js";
import { ram } from "../test/compare.js";
import { alone, solver } from "./support.js";

const counted = (add) => ram(`read 1|top: load 1|jzero end|sub =1|store 1|read 0|${add}|jump top|end: write 2`);
const closed = (add) => ram(`top: read 0|jzero end|${add}|jump top|end: write 2`);
const ALL = "add 2|store 2";
const POSITIVE = `jgtz yes|jump top|yes: ${ALL}`;

test.each([
  [
    "a, b where a == 2 * b",
    "a, b where a >= 2 * b",
    ram("read 1|read 2|write 1"),
    ram("read 1|read 0|mult =2|write 0"),
  ],
  ["n, x[n] where x > 0", "n, x[n] where x > -2", counted(ALL), counted(POSITIVE)],
  ["x[1..], 0 where x > 0", "x[1..], 0 where x != 0", closed(ALL), closed(POSITIVE)],
])("a proof holds for %s, and not for %s", (narrow, wide, a, b) => {
  expect(alone(a, b, { given: shapeOf(narrow) }).status).toBe("proved");
  const { status, input } = alone(a, b, { given: shapeOf(wide) });
  expect([status, validInputs(shapeOf(wide), {}).has(input)]).toEqual(["refuted", true]);
});

test("the axioms allow valid inputs, and the check before a proof sees when they do not", () => {
  const valid = validInputs(shapeOf("n, x[n], 0, y[1..], -1 where x % 3 != 1 and (y / n > x or n == 0)"), {});
  const space = { range: {}, valid };
  const oracle = new Oracle(solver, (terms) => inputAxioms({ space }, terms), new Budget(Infinity, Infinity));
  const random = new Random(1);
  const wish = () => Array.from({ length: 6 }, () => BigInt(random.below(8) - 4));
  const inputs = Array.from({ length: 8 }, () => valid.near(wish(), random)).filter(Boolean);
  expect(inputs.length).toBeGreaterThan(4);
  for (const input of inputs) checkAxioms(oracle, usersTape(space), input);
  expect(() => checkAxioms(oracle, usersTape(space), [1n, 4n, 0n, 9n, -1n])).toThrow("rule out");
});

test("without a valid input there is no proof", () => {
  expect(() => alone(closed(ALL), closed(ALL), { given: shapeOf("a where a < a") })).toThrow("No valid input");
});
