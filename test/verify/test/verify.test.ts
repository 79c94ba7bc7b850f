import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatValue, fraction } from "../../../src/model/number.js";
import { runner } from "../../../src/run/execute.js";
import { UsageError } from "../../../src/syntax/usage-error.js";
import { verify } from "../../../src/verify/test/verify.js";
import { load } from "../../support/load.js";
import { GENERATED_DIALECTS, programText } from "../../support/programs.js";
import { ger, inputOf, mch, quickly, ram, rus } from "./compare.js";

const SAME = "read 0|write 0";
const COUNT_UP = "up: add =1|jump up";
const COUNTING_ADD = "x y|0: if y == 0 then goto 4 else goto 1|1: y <- y - 1|2: x <- x + 1|3: goto 0|4: stop|x";
const withHeader = (loaded, header) => ({ ...loaded, header: { ...loaded.header, ...header } });

describe("the range", () => {
  const absolute = "read 0|jgtz done|mult =-1|done: write 0";

  test("is what both machines hold, narrowed by the option", () => {
    expect(inputOf(quickly(ram(SAME), ram(absolute)))).toEqual([-1n]);
    expect(quickly(rus("x|0: stop|x"), ram(absolute)).verdict).toBe("tested");
    expect(quickly(ram(SAME), ram(absolute), { range: { low: 0n } }).verdict).toBe("tested");
    expect(inputOf(quickly(ram(SAME), ram(absolute), { range: { high: -50n } }))).toEqual([-50n]);
  });

  test("is refused when it is empty", () => {
    expect(() => quickly(ram(SAME), ram(SAME), { range: { low: 2n, high: 1n } })).toThrow(UsageError);
    expect(() => quickly(ram(SAME), rus("x|0: stop|x"), { range: { high: -1n } })).toThrow(/from 0 up/);
  });
});

describe("the count of inputs", () => {
  test("leaves out values that neither program reads", () => {
    const range = { low: 0n, high: 2n };
    expect(quickly(ram(SAME), ram(SAME), { range }).tally).toMatchObject({ tried: 4, agreed: 4, ranOutOfInput: 1 });
    expect(quickly(ram("write =1"), ram("write =1"))).toMatchObject({ verdict: "tested", tally: { tried: 1 } });
  });

  test("holds only complete inputs where a side has registers", () => {
    const verdict = quickly(ram("read 1|read 0|add 1|write 0"), rus(COUNTING_ADD), { range: { low: 0n, high: 3n } });
    expect(verdict).toMatchObject({ verdict: "tested", tally: { tried: 16, agreed: 16, ranOutOfInput: 0 } });
  });

  test("does not flatter programs that always run out of input", () => {
    const verdict = quickly(ram("a: read 1|jump a"), ram("a: read 2|jump a"));
    expect(verdict).toMatchObject({ verdict: "inconclusive", reason: "too-few" });
  });

  test("tapes grow for programs that need many values", () => {
    const summing = (add) => ram(`load =100|a: store 1|read 0|${add} 2|store 2|load 1|sub =1|jgtz a|write 2`);
    expect(quickly(summing("add"), summing("add")).verdict).toBe("tested");
    expect(quickly(summing("add"), summing("sub")).verdict).toBe("different");
  });
});

describe("runs that do not end", () => {
  test("endless differs from halting and from failing", () => {
    for (const ending of ["halt", "div =0"]) {
      expect(quickly(ram("a: jump a"), ram(ending)).counterexample.a.status).toBe("endless");
    }
  });

  test("a long cycle after a long run is found", () => {
    const cycle = "load =500|a: sub =1|jgtz a|b: load =200|c: sub =1|jgtz c|jump b";
    expect(quickly(ram("halt"), ram(cycle)).counterexample.b.status).toBe("endless");
  });

  test("endless differs from a slow ending", () => {
    expect(quickly(ram("a: jump a"), ram("load =5000|a: sub =1|jgtz a")).verdict).toBe("different");
  });

  test("reading equal values is no repeated state", () => {
    const skipping = "a: read 0|jzero a|write 0";
    const cases = [[...Array(2000).fill(0n), 7n]];
    expect(quickly(ram(skipping), ram(skipping.replace("jzero a", "jgtz b|jzero a|b:")), { cases }).verdict).toBe(
      "tested",
    );
    expect(inputOf(quickly(ram(skipping), ram(`${skipping}|write 0`), { cases }))).toEqual([1n]);
  });

  test("endless outputs are compared as the sequences that they are", () => {
    const alternating = ram("a: write =1|write =2|jump a");
    expect(quickly(alternating, ram("write =1|a: write =2|write =1|write =2|write =1|jump a")).verdict).toBe("tested");
    expect(quickly(alternating, ram("write =1|write =2|a: jump a")).verdict).toBe("different");
  });

  test("cut-off runs never agree", () => {
    const verdict = quickly(ram(COUNT_UP), ram(COUNT_UP));
    expect(verdict).toMatchObject({ verdict: "inconclusive", reason: "too-few", tally: { agreed: 0 } });
  });

  test("cut-off runs differ once their outputs do", () => {
    expect(quickly(ram(`write =1|${COUNT_UP}`), ram(`write =2|${COUNT_UP}`)).verdict).toBe("different");
    expect(quickly(ram("halt"), ram(`write =2|${COUNT_UP}`)).verdict).toBe("different");
  });

  test("outputs that wait in registers are no difference", () => {
    const verdict = quickly(ram("read 1|write 1|a: jump a"), rus("x|0: goto 0|1: stop|x"));
    expect(verdict.verdict).toBe("inconclusive");
    expect(verdict.tally.setAside.withheld).toBe(verdict.tally.tried);
  });

  test("being slow on huge inputs is set aside", () => {
    // A loop that goes through a pointer has no closed form.
    const counting = ram("read 1|a: load 1|jzero b|sub =1|store 1|load *3|load 2|add =1|store 2|jump a|b: write 2");
    const verdict = quickly(ram(SAME), counting, { range: { low: 0n } });
    expect(verdict.verdict).toBe("tested");
    expect(verdict.tally.setAside.limit).toBeGreaterThan(0);
  });

  test("being thousands of times slower on every input is waited for", () => {
    expect(quickly(ram(SAME), ram(`load =3000|a: sub =1|jgtz a|${SAME}`)).verdict).toBe("tested");
  });

  test.each([
    ["a small input", "read 1|load 1|sub =5|jzero up|write 1|halt", SAME, 5n],
    ["one large input", "read 1|load 1|sub =123456|jzero up|write 1|halt", SAME, 123456n],
    ["a small input with a large result", "read 0|jzero up|add =9999|write 0|halt", "read 0|add =9999|write 0", 0n],
  ])("not ending on %s is inconclusive", (_, stalling, right, value) => {
    const verdict = quickly(ram(right), ram(`${stalling}|${COUNT_UP}`));
    expect(verdict).toMatchObject({ verdict: "inconclusive", reason: "one-sided", example: { input: [value] } });
  });

  test.each([
    ["squaring", "load =2|a: mult 0|jump a"],
    ["filling of memory", "load =5|a: add =1|store *0|jump a"],
  ])("endless %s is cut off", (_, text) => {
    expect(quickly(ram(SAME), ram(text))).toMatchObject({ verdict: "inconclusive", example: { input: [0n] } });
  });
});

describe("what is compared", () => {
  test("the kind of failure does not count, but outputs before it do", () => {
    expect(quickly(ram(`${SAME}|div =0`), ram(`${SAME}|jump nowhere`)).verdict).toBe("tested");
    expect(quickly(ram(`${SAME}|div =0`), ram("read 0|div =0")).verdict).toBe("different");
  });

  test("a run that rounds is set apart", () => {
    const verdict = quickly(ram(SAME), ger("INP 1|LDA 1|DIK 49|MUK 49|STA 1|OUT 1"));
    expect(verdict.verdict).not.toBe("different");
    expect(verdict.tally.setAside.rounded).toBeGreaterThan(verdict.tally.agreed);
  });

  test("encodings are applied", () => {
    const signed = { input: [{ kind: "signed" }], output: [{ kind: "signed" }] };
    const negate = ram("read 0|mult =-1|write 0");
    expect(quickly(negate, withHeader(rus("p n|0: stop|n p"), signed))).toMatchObject({ verdict: "tested", range: {} });
    expect(inputOf(quickly(negate, withHeader(rus("p n|0: p <- 0|1: stop|n p"), signed)))).toEqual([1n]);
  });

  test("a packed tape is as long as the other program needs", () => {
    const first = (offset) =>
      withHeader(mch(`# rmx: inputs r1 r2|# rmx: outputs r1|DIV 2|CSUB ${offset}`), { input: [{ kind: "packed" }] });
    expect(quickly(ram(SAME), first(2)).verdict).toBe("tested");
    expect(quickly(first(2), ram(SAME)).verdict).toBe("tested");
    expect(quickly(first(2), first(2)).verdict).toBe("tested");
    expect(inputOf(quickly(first(1), ram(SAME)))).toEqual([0n]);
  });
});

describe("boundary search", () => {
  test.each([
    ["a square", "read 1|load 1|mult 1|sub =1522756", [1234n]],
    ["a quotient", "read 0|div =1000|sub =77", [77000n]],
    ["one behind a threshold", "read 0|sub =9000|jgtz b|jump miss|b: read 0|mult =3|sub =3333", [9001n, 1111n]],
  ])("%s", (_, test, input) => {
    const program = (found) => ram(`${test}|jzero hit|miss: write =0|halt|hit: write =${found}`);
    expect(inputOf(verify(program(0), program(1)))).toEqual(input);
  });

  test("one behind a subtraction that stops at 0", () => {
    const program = (found) => mch(`CMULT 3|CSUB 30000|IF r1=0 GOTO 8|CSUB 3|IF r1=0 GOTO 7|GOTO 8|CLOAD ${found}|END`);
    expect(inputOf(verify(program(0), program(1)))).toEqual([10001n]);
  });
});

describe("the caller's own cases", () => {
  test("may hold fractions where both machines do", () => {
    const [same, zeroBelowOne] = [ger("INP 1|OUT 1"), ger("INP 1|LDA 1|JLE 1|SUK 1|JGE 1|STA 1|ANC 1|OUT 1")];
    expect(inputOf(quickly(same, zeroBelowOne, { cases: [[fraction(1n, 2n)]] }))).toEqual([fraction(1n, 2n)]);
  });

  test("are set aside where a machine cannot take them", () => {
    const cases = [[-1n], [fraction(1n, 2n)], [], [4n]];
    const verdict = quickly(ram(SAME), rus("x|0: stop|x"), { cases });
    expect(verdict).toMatchObject({ verdict: "tested", tally: { setAside: { unfit: 3 } } });
  });
});

test("a verdict does not depend on what was compared before", () => {
  const text = "read 1|read 0|add 1|write 0";
  const model = ram(text);
  for (const other of [ram(COUNT_UP), ram(SAME), ger("INP 1|INP 2|LDA 1|ADA 2|OTA")]) quickly(model, other);
  expect(quickly(model, rus(COUNTING_ADD))).toEqual(quickly(ram(text), rus(COUNTING_ADD)));
});

describe.each(GENERATED_DIALECTS)("random %s programs", (dialect) => {
  const settings = { seed: 1, numRuns: 8 };

  test("never differ from themselves", () => {
    const property = fc.property(programText(dialect), (text) => {
      expect(quickly(load(text, dialect), load(text, dialect)).verdict).not.toBe("different");
    });
    fc.assert(property, settings);
  });

  test("do on a counterexample what the verdict says", () => {
    let examples = 0;
    const property = fc.property(programText(dialect), programText(dialect), (first, second) => {
      const programs = { a: load(first, dialect), b: load(second, dialect) };
      const { counterexample } = quickly(programs.a, programs.b);
      for (const side of counterexample ? ["a", "b"] : []) {
        const { status, outputs } = counterexample[side];
        const run = runner(programs[side], { maxSteps: 2n * counterexample[side].steps + 1n })(counterexample.input);
        if (status !== "limit") expect(run.ending.status).toBe(status === "endless" ? "limit" : status);
        expect(run.outputs.slice(0, outputs.length).map(formatValue)).toEqual(outputs.map(formatValue));
        examples++;
      }
    });
    fc.assert(property, settings);
    expect(examples).toBeGreaterThan(0);
  });
});

test("a run that rounds is replayed exactly on the input that is shown, and reads no further", () => {
  // Above 2^53 the floats skip the second read.
  const rounding = ger("INP 1|LDA 1|ADK 1|SUA 1|JEZ 1|INP 2|OUT 2|ANC 1|HLT 0");
  const { verdict, tally } = verify(rounding, ram("read 1|read 2|write 2"));
  expect([verdict, tally.setAside.rounded > 0]).toEqual(["tested", true]);
});
