import fc from "fast-check";
import { expect, test } from "vitest";
import { fromNumber, toNumber } from "../../src/index.js";
import { rmx } from "../support/cli.js";
import { sampling } from "../support/sampling.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const numberOf = (dialect, text, settings) => toNumber(lines(text), { dialect, settings });
const codeOf = (text) =>
  text
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.trim())
    .join(" / ");

test.each([
  ["urm", "1: S(1) / 2: Z(2)", [1, 4], 65n],
  // Cutland's own example: 2^18 + 2^32 + 2^53 - 1.
  ["urm", "1: T(1,3) / 2: S(4) / 3: Z(6)", [18, 13, 20], 9007203549970431n],
  ["urm", "1: J(1,2,2)", [47], 2n ** 47n - 1n],
  ["minsky", "L0: R0+ -> L1 / L1: HALT", [3, 0], 24n],
  ["minsky", "L0: R0- -> L0, L2 / L1: HALT", [18, 0], 786432n],
  ["s", "Y <- Y + 1 / Y <- Y + 1", [2, 2], 35n],
  // The example of Davis, Sigal and Weyuker.
  ["s", "[A1] X1 <- X1 + 1 / IF X1 != 0 GOTO A1", [21, 46], 2n ** 21n * 3n ** 46n - 1n],
  ["s", "[B1] Y <- Y / Y <- Y / Y <- Y + 1", [3, 0, 2], 199n],
  ["s", "", [], 0n],
  ["minsky", "", [], 0n],
])("%s: %s", (dialect, text, codes, number) => {
  const expected = { dialect, codes: codes.map(String), number: String(number) };
  expect(numberOf(dialect, text).numbered).toEqual(expected);
  for (const given of [number, codes]) {
    const decoded = fromNumber(given, { to: dialect });
    expect({ ...decoded, text: codeOf(decoded.text) }).toEqual({ ...expected, text });
  }
});

test.each([
  ["minsky", "L0: R1- -> L1, L4 / L1: R0+ -> L2 / L2: R0+ -> L3 / L3: R0+ -> L0 / L4: HALT", [280, 5, 7, 1, 0]],
  ["minsky", "top: decjz r1 done / inc r0 / done: halt", [152, 5, 0]],
  ["minsky", "1 inc 0 7 / 7 end", [3, 0]],
  ["minsky", "L5: R0+ -> L1 / L9: R0+ -> L5", [5, 1]],
  ["urm", "0: J(1,2,1) / 1: asn 3 1", [47, 18]],
  ["s", "[A] / X <- X + 1 / IF X != 0 GOTO A", [21, 46]],
])("another spelling has the codes of the book's: %s %s", (dialect, text, codes) => {
  expect(numberOf(dialect, text).numbered.codes).toEqual(codes.map(String));
});

test.each(["urm", "minsky", "s"])("%s numbers come back from their programs", (to) => {
  const numbers = to === "s" ? fc.bigInt(0n, 2000n) : fc.bigInt(0n, 2n ** 100n);
  const comesBack = (given) => {
    const { text, ...decoded } = fromNumber(given, { to });
    expect(toNumber(text).numbered).toEqual(decoded);
    expect(Array.isArray(given) ? decoded.codes : decoded.number).toEqual(
      Array.isArray(given) ? given.map(String) : String(given),
    );
  };
  const lists = fc.array(fc.bigInt(1n, 5000n), { minLength: 1, maxLength: 6 });
  fc.assert(fc.property(fc.oneof(numbers, lists), comesBack), sampling(13, 30));
});

test("what is too long to print is left out, or is a formula", () => {
  expect(numberOf("minsky", "L0: R9+ -> L0").numbered).toMatchObject({ codes: ["262144"], number: null });
  // p(39, 0) is 2^39 - 1.
  const { codes, number } = numberOf("urm", "1: J(40,1,2)").numbered;
  expect([codes, number]).toEqual([["4*(2^549755813887*3-1)+3"], null]);
});

test.each([
  ["urm", "1: S(0)", "R0"],
  ["urm", "1: S(1) / 2: J(1,1,0)", 'jump to "0"'],
  ["urm", "1: S(1) / 2: HALT", "shorthand"],
  ["urm", "", "without instructions"],
  ["minsky", "top: decjz r-1 top", "R-1"],
  ["minsky", "(1, 0) / 0: halt / 1: inc(r0), 0", "starts at"],
  ["s", "Y <- Y + 1 / Y <- Y", "ends in"],
  ["s", "Y <- X1", "shorthand"],
  ["s", "[F] Y <- Y + 1", "F1"],
])("%s %s has no number", (dialect, text, words) => {
  const { numbered, diagnostics } = numberOf(dialect, text);
  expect(numbered).toBeUndefined();
  expect(diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([
    { code: "no-number", message: expect.stringContaining(words) },
  ]);
});

test("the command prints both ways", async () => {
  const stdin = "S(1)\nZ(2)\n";
  expect(await rmx(["number", "-"], { stdin })).toMatchObject({
    code: 0,
    screen: `${stdin}Codes: [1, 4]\nNumber: 65\n`,
  });
  const { stdout } = await rmx(["number", "-", "--json"], { stdin });
  expect(JSON.parse(stdout)).toEqual({ dialect: "urm", codes: ["1", "4"], number: "65" });
  expect(codeOf((await rmx(["number", "--decode", "65", "--to", "urm"])).stdout)).toBe("1: S(1) / 2: Z(2)");
});

test.each([
  [["--decode", "9".repeat(10_001), "--to", "urm"], "too large to decode"],
  // 2^61 - 1 is prime.
  [["--decode", String(2n ** 61n - 2n), "--to", "s"], "too large to decode"],
  [["--decode", "[2, 0]", "--to", "s"], "end in 0"],
  [["--decode", "[]", "--to", "urm"], "be empty"],
  [["--decode", "1,000", "--to", "urm"], "not a whole number"],
  [["--decode", "5"], "--to urm"],
  [["--decode", "5", "--to", "ram"], "no numbering for ram"],
  [["-"], "no numbering for ram"],
  [[], "Give a program"],
])("refusal %# says why", async (flags, words) => {
  const { code, stdout, stderr } = await rmx(["number", ...flags], { stdin: "read 1\nwrite 1\nhalt\n" });
  expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
});
