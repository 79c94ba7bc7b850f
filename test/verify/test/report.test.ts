import { expect, test } from "vitest";
import { verdictToJson } from "../../../src/verify/test/json.js";
import { describeVerdict } from "../../../src/verify/test/report.js";
import { ger, quickly, ram } from "./compare.js";

const same = ram("read 0|write 0");
const described = (b, options) => describeVerdict(quickly(same, b, options), "a.ram", "b.rm");

test("tested gives the count, and how many were set aside and why", () => {
  const range = { low: 2n ** 53n, high: 2n ** 53n + 2n };
  expect(described(ger("INP 1|OUT 1"), { range: { low: 1n, high: 3n } }).split("\n")).toEqual([
    "tested: a.ram and b.rm agree on 4 inputs.",
    "  The inputs are whole numbers from 1 to 3.",
    "  Too short to give a result: 1 input.",
  ]);
  expect(described(ger("INP 1|OUT 1"), { range }).split("\n")[0]).toBe(
    "tested: a.ram and b.rm agree on 3 inputs (1 set aside: rounded).",
  );
});

test("no summary passes 100 characters with names of 20, and what it leaves out follows it", () => {
  const tested = quickly(same, same);
  const setAside = { limit: 1111, rounded: 2222, withheld: 3333, unfit: 4444 };
  const tally = { ...tested.tally, tried: 99999, agreed: 88889, setAside };
  const different = quickly(same, ram("write =7"));
  const example = { ...different.counterexample, input: Array.from({ length: 30 }, (_, index) => BigInt(index)) };
  const verdicts = [
    [{ ...tested, tally, given: "a", unproved: "the solver ran out of time" }, "3333 withheld"],
    [{ ...tested, tally, verdict: "inconclusive", reason: "too-few" }, "4444 out of range"],
    [{ ...tested, tally, verdict: "inconclusive", reason: "deadline" }, "1111 reached a limit"],
    [{ ...tested, tally, verdict: "inconclusive", reason: "one-sided", example }, example.input.join(" ")],
    [{ ...tested, given: "a", verdict: "proved", proof: { conditions: ["It is so."] } }, "  It is so."],
    [{ ...different, counterexample: example }, example.input.join(" ")],
  ];
  for (const [verdict, detail] of verdicts) {
    const [summary, ...rest] = describeVerdict(verdict, "a".repeat(20), "b".repeat(20)).split("\n");
    expect(summary.length, summary).toBeLessThanOrEqual(100);
    expect(rest.filter((line) => line.includes(detail))).toHaveLength(1);
  }
});

test("different shows the input and what each side did", () => {
  expect(described(ger("INP 1|LDA 1|DIA 1|OUT 1"))).toMatchInlineSnapshot(`
    "different: a.ram and b.rm differ on the input "0".
      a.ram outputs 0 and halts after 2 steps.
      b.rm outputs nothing and fails at line 3 (division-by-zero).
      They part at line 2 of a.ram and line 3 of b.rm, in output 1: 0 against none."
  `);
  expect(described(ger("INP 1|ANC 1|OUT 1|JMP 1"))).toMatchInlineSnapshot(`
    "different: a.ram and b.rm differ on the input "0".
      a.ram outputs 0 and halts after 2 steps.
      b.rm outputs 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 ... and goes on writing for ever: it repeats a state at line 3.
      They part at line 2 of a.ram and line 3 of b.rm, in output 2: none against 0."
  `);
});

test("inconclusive shows the input on which only one side ended", () => {
  expect(described(ger("INP 1|ANC 1|ADK 1|JMP 1")).split("\n").slice(0, 2)).toEqual([
    'inconclusive: on the input "0", a.ram ends but b.rm may never end.',
    expect.stringMatching(/ \d+ set aside: reached a limit\.$/),
  ]);
});

test("JSON spells numbers as strings", () => {
  const json = JSON.parse(JSON.stringify(verdictToJson(quickly(same, ger("INP 1|LDA 1|DIK 2|OTA|DIK 0")))));
  expect(json).toMatchObject({
    verdict: "different",
    range: "..",
    counterexample: {
      input: ["0"],
      a: { status: "halted", outputs: ["0"], steps: "2" },
      b: { status: "failed", error: "division-by-zero", outputs: ["0"], line: 5 },
    },
  });
});
