import { describe, expect, test } from "vitest";
import { findDialect } from "../../../src/machines/registry.js";
import { formatValue } from "../../../src/model/number.js";
import { prove } from "../../../src/verify/prove/prove.js";
import { settle } from "../../../src/verify/prove/settle.js";
import { readBack, translate } from "../../../src/api/translation/translate.js";
import { alone, solver } from "../prove/support.js";
import { ger, inputOf, quickly, ram, rus } from "./compare.js";

const inProcess = async (question) => prove({ ...question, timeout: 100_000 }, solver);
const proving = async (a, b, options = {}) =>
  settle({ a, b }, quickly(a, b, options), { ...options, effort: "quick" }, inProcess);

const SAME = "read 0|write 0";
const ADD = "read 1|read 0|add 1|write 0";
const FROM_1 = { range: { low: 1n } };

describe("no success over nothing", () => {
  const sumUntilZero = (step, before = "", each = "") =>
    ram(`${before}a: read 0|jzero b|${each}${step} 1|store 1|jump a|b: write 1`);

  test.each([
    ["nothing", "", ""],
    ["a prompt", "write =0|", ""],
    ["each value", "", "write 0|"],
  ])("a range that lacks the closing 0, where the programs first write %s", async (_, before, each) => {
    const [a, b] = ["add", "sub"].map((step) => sumUntilZero(step, before, each));
    expect(alone(a, b, FROM_1).status).toBe("proved");
    expect(await proving(a, b, FROM_1)).toMatchObject({ verdict: "inconclusive", unproved: expect.any(String) });
    expect(quickly(a, b).verdict).toBe("different");
  });

  test("failing is no match for running out of input", async () => {
    const endless = "a: read 1|jump a";
    expect((await proving(ram("div =0"), ram(endless))).verdict).toBe("inconclusive");
    expect((await proving(ram(endless), ram("div =0"))).verdict).toBe("inconclusive");
  });

  test("outputs that are never shown prove nothing", async () => {
    const verdict = await proving(ram("read 0|write 0|a: jump a"), rus("x|0: goto 0|1: stop|x"));
    expect(verdict.verdict).toBe("inconclusive");
  });

  test("programs that write as they read, or for ever, are still proved", async () => {
    const echo = (doubling) => ram(`a: read 0|${doubling}|write 0|jump a`);
    expect((await proving(echo("add 0"), echo("mult =2"))).verdict).toBe("proved");
    const counting = (step) => ram(`a: ${step}|write 0|jump a`);
    expect((await proving(counting("add =1"), counting("sub =-1"))).verdict).toBe("proved");
  });

  test("it is said when neither program writes anything", () => {
    expect(quickly(ram("read 0"), ram("read 1")).notes).toEqual([expect.stringContaining("Neither program wrote")]);
  });
});

describe("the second program cannot shrink the question", () => {
  const square = ram("read 0|mult 0|write 0");
  const narrowed = ram(`# rmx: range 0..1|${SAME}`);

  test("by its range line or its machine", () => {
    expect(() => quickly(square, narrowed, { range: { low: 0n, high: 100n } })).toThrow(/only .* 0 to 1, .* 0 to 100/);
    expect(() => quickly(ram(SAME), rus("x|0: stop|x"), { range: { low: -5n, high: 5n } })).toThrow(/from 0 up/);
  });

  test("where no range is asked for", async () => {
    const verdict = await proving(square, narrowed);
    expect(inputOf(verdict)).toEqual([2n]);
    expect(verdict.notes).toEqual([expect.stringContaining("--range 0..1")]);
    expect(await proving(ram(SAME), narrowed)).toMatchObject({
      verdict: "proved",
      range: { low: 0n, high: undefined },
      notes: [expect.stringContaining("Only whole numbers from 0 up were compared")],
    });
  });

  test("though a translation keeps the range that it was made for, unless another is asked for", () => {
    const source = ram("read 0|jzero a|write =1|halt|a: write =0");
    const range = { low: 1n, high: 10n };
    const translation = readBack(translate(source, findDialect("mch"), { range, verify: false }));
    const notes = [expect.stringContaining("Only whole numbers from 1 to 10")];
    expect(quickly(source, translation)).toMatchObject({ verdict: "tested", range, notes });
    expect(() => quickly(source, translation, { range: { low: 0n, high: 10n } })).toThrow(/takes only/);
  });

  test("though one that takes no input suits every range", () => {
    const range = { low: -5n, high: 5n };
    for (const target of ["mch", "rus"].map((name) => findDialect(name))) {
      expect(translate(ram("write =1"), target, { range }).verdict).toMatchObject({ verdict: "tested", range });
    }
  });

  test("by too few registers", () => {
    const { counterexample } = quickly(ram(ADD), rus("x|0: goto 2|1: stop|2: x <- x + 1|x"));
    expect(counterexample).toMatchObject({ input: [0n, 0n], a: { status: "halted" }, b: { status: "failed" } });
  });

  test("by failing just where the first reads on", () => {
    const a = ram("read 0|jzero a|read 1|div =0|a: write 0");
    const b = rus("x|0: if x == 0 then goto 1 else goto 2|1: stop|2: x <- x + 1|x");
    expect(() => quickly(a, b)).toThrow(/takes only 1 input, but the first needs more after "1"/);
    expect(alone(a, b, { timeout: 5000 }).status).not.toBe("proved");
  });

  test("by registers to spare, which would make the caller's cases incomplete", () => {
    const verdict = quickly(ram(SAME), rus("x y|0: stop|x"), { cases: [[31416n]] });
    expect(verdict.tally.setAside.unfit).toBe(0);
  });

  test("and an encoding that does its work is named", () => {
    const claiming = rus("# rmx: encode-output signed|x y|0: stop|x y");
    const verdict = quickly(ram("read 0|read 1|sub 1|write 0"), claiming);
    expect(verdict.notes).toEqual([expect.stringContaining("output signed")]);
  });

  test("nor hide in a range where every input is large", () => {
    const evenOnly = ram("read 1|load 1|div =2|mult =2|sub 1|jzero b|a: add =1|store *9|load 0|jump a|b: write 1");
    expect(quickly(ram(SAME), evenOnly, { range: { low: 5000n, high: 6000n } }).verdict).not.toBe("tested");
  });
});

describe("rounding excuses only rounding", () => {
  const times = (...factors) => ger(`INP 1|LDA 1|${factors.map((factor) => `MUK ${factor}|`).join("")}OTA`);
  const third = ger("INP 1|LDA 1|DIK 3|OTA");

  test("a third in floats is not a third in whole numbers", () => {
    const { input, a, b } = quickly(third, ram("read 0|div =3|write 0")).counterexample;
    expect([input, a.outputs.map(formatValue), b.outputs]).toEqual([[1n], [String(1 / 3)], [0n]]);
  });

  test("programs differ even if every run of theirs rounds", () => {
    expect(inputOf(quickly(times(1.19), times(1.16), FROM_1))).toEqual([1n]);
  });

  test("programs that differ only in floats do not differ", () => {
    expect(quickly(times(0.1, 3), times(0.3)).verdict).not.toBe("different");
  });

  test("fractions that grow beyond reach in the replay leave the question open", () => {
    const heron = (divisor) =>
      ger(`INP 1|LDA 1|STA 2|LDK 40|STA 3|ANC 1|LDA 1|DIA 2|ADA 2|DIK ${divisor}|STA 2|LDA 3|SUK 1|STA 3|JGZ 1|OUT 2`);
    expect(quickly(heron(2), heron(3), { range: { low: 2n } }).verdict).toBe("inconclusive");
  });

  test("a program that never ends just where the other rounds is no success", () => {
    const subtracting = ram("read 1|a: load 1|jzero b|sub =3|store 1|load 2|add =1|store 2|jump a|b: write 2");
    const verdict = quickly(third, subtracting, { range: { low: 0n } });
    expect(verdict).toMatchObject({ verdict: "inconclusive", reason: "one-sided", example: { input: [1n] } });
  });
});
