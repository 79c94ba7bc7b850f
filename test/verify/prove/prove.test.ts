import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findDialect } from "../../../src/machines/registry.js";
import { prove } from "../../../src/verify/prove/prove.js";
import { settle } from "../../../src/verify/prove/settle.js";
import { readBack, translate } from "../../../src/api/translation/translate.js";
import { fixture, namedPrograms, readRows } from "../../support/corpus.js";
import { load, loadProgram } from "../../support/load.js";
import { ger, inputOf, quickly, ram, rus } from "../test/compare.js";
import { KINDS, mutant, tellsApart, TRAP_KINDS } from "./mutants.js";
import { alone, BRIEF, solver } from "./support.js";

const SAME = "read 0|write 0";
const NATURALS = { range: { low: 0n } };
const named = (name) => loadProgram(namedPrograms.find((entry) => entry.name === name));
const DIVIDING = "read 1|read 2|load 1|div 2|write 0";

/** Long division, with room for one more instruction in each loop and one after them. */
const longDivision = ({ first = "t <- 0", second = "t <- 0", last = "t <- 0" } = {}) =>
  [
    "x y",
    "0: t <- y - x|1: if t == 0 then goto 2 else goto 6|2: y <- y + y|3: n <- n + 1",
    `4: ${first}|5: goto 0`,
    "6: if n == 0 then goto 16 else goto 7|7: n <- n - 1|8: x <- x + x|9: q <- q + q",
    "10: t <- y - x|11: if t == 0 then goto 12 else goto 14|12: x <- x - y|13: q <- q + 1",
    `14: ${second}|15: goto 6|16: ${last}|17: stop|q`,
  ].join("|");

const inProcess = async (question) => prove({ ...question, timeout: 100_000 }, solver);
const settled = (a, b, prover = inProcess) => settle({ a, b }, quickly(a, b), { effort: "quick" }, prover);

describe("proofs", () => {
  const loadPair = (name) =>
    loadProgram({ file: fixture("pairs", name), content: readFileSync(fixture("pairs", name)) });
  const provable = readRows(fixture("pairs/pairs.jsonl")).filter(({ verdicts }) => `${verdicts}` === "proved");

  test.each(provable)("$a and $b: $why", ({ a, b }) => {
    expect(alone(loadPair(a), loadPair(b)).status).toBe("proved");
  });

  test.each([
    ["ram/two-entries.ram", "mch", "a loop with two entries"],
    ["ram/reverse.ram", "ger", "equal memories"],
    ["ram/pointer-aliases.ram", "ger", "pointers that name variables"],
    ["ram/divide.ram", "mch", "a failure as an output"],
    ["ram/echo-doubled.ram", "mch", "packed tapes"],
    ["rus/fibonacci.rus", "rus-basic", "counting loops"],
    ["ram/divide.ram", "ger", "division by halving", "speed"],
    ["mch/divide.mch", "rus-basic", "division made of counting loops, with its test repeated"],
    ["ger/fahrenheit.rm", "rus", "a fraction reduced by a shared routine"],
    ["ger/halve.rm", "mch", "a fraction kept in a loop"],
    ["ram/pointer-aliases.ram", "rus", "loops that are never reached"],
    ["ram/factorial.ram", "s", "jumps that are spelt as tests"],
    ["ram/max3.ram", "loop", "loops that stand for an if"],
  ])("%s to %s: %s", (name, to, _, prefer) => {
    const source = named(name);
    expect(alone(source, readBack(translate(source, findDialect(to), { verify: false, prefer }))).status).toBe(
      "proved",
    );
  });

  test("invariants come in the programs' own names, without the needless ones", () => {
    const { proof } = alone(ram("read 1|read 0|add 1|write 0"), named("rus-basic/add.rus"), { invariants: true });
    const [{ facts, decreasing }] = proof.invariants;
    expect(facts).toEqual([expect.stringMatching(/^input\[0\] \+ input\[1\] = (x' \+ y'|y' \+ x')$/), "y' >= 0"]);
    expect(decreasing).toEqual(["y'"]);
  });

  test("a limit of work gives the same answer every time, after the same questions", () => {
    const ask = () => {
      const scripts = [];
      const check = (script, effort) => (scripts.push(script), solver.check(script, effort));
      const question = { a: ram(DIVIDING), b: rus(longDivision()), timeout: 100_000, work: 180_000 };
      return { outcome: prove(question, { ...solver, check }), scripts };
    };
    const first = ask();
    expect(first.outcome.because).toContain("limit of work");
    expect(first.scripts.length).toBeGreaterThan(0);
    expect(ask()).toEqual(first);
  });

  test("programs that run for ever on the same inputs are equal", () => {
    const [a, b] = [
      ram("read 0|a: jzero b|sub =1|jump a|b: write 0"),
      ram("read 0|a: jzero b|add =-1|jump a|b: write =0"),
    ];
    expect(alone(a, b).status).toBe("proved");
  });

  test("outputs that a machine with registers withholds for ever are a stated condition", () => {
    const { proof } = alone(ram("read 0|write 0|a: jump a"), rus("x|0: goto 0|1: stop|x"));
    expect(proof.conditions.join(" ")).toContain("Where both run for ever");
  });
});

describe("what must not be proved", () => {
  test.each([
    ["one never ends on negative inputs", SAME, "read 1|load 1|a: jzero b|sub =1|jump a|b: write 1"],
    ["one spins on a single far input", SAME, "read 1|load 1|sub =987654321|a: jzero a|write 1"],
    ["both are endless, and one has written more", "write =1|a: jump a", "a: jump a"],
    ["both are endless, and one goes on writing", "write =1|a: jump a", "a: write =1|jump a"],
    ["one fails after the same outputs", SAME, `${SAME}|div =0`],
    ["one needs a longer tape", SAME, "read 0|read 1|write 0"],
    ["a pointer can name a cell that only one reads", "read 1|store *1|write =0", "read 1|load =7|store *1|write 9999"],
    ["they part after 5,000 rounds", "a: write =0|jump a", "a: load 1|add =1|store 1|div =5000|write 0|jump a"],
  ])("%s", (_, first, second) => {
    expect(alone(ram(first), ram(second)).status).not.toBe("proved");
    expect(alone(ram(second), ram(first)).status).not.toBe("proved");
  });

  test.each([
    [
      "it goes wrong only past 60 digits",
      { first: "t <- n - 60", second: "t <- 0" },
      "5: goto 0",
      "5: if t == 0 then goto 0 else goto 6",
    ],
    [
      "it goes wrong only on a vast quotient",
      { second: "t <- q - 1000000000" },
      "15: goto 6",
      "15: if t == 0 then goto 6 else goto 16",
    ],
    ["a scratch value of it is used later", { last: "q <- q + x" }, "", ""],
  ])("a routine that looks like division, but %s", (_, parts, from, to) => {
    const routine = rus(longDivision(parts).replace(from, to));
    expect(alone(ram(DIVIDING), routine, { range: { low: 1n }, work: BRIEF }).status).not.toBe("proved");
  });

  test("a division that never ends on the divisor 0", () => {
    expect(alone(ram(DIVIDING), rus(longDivision()), { work: BRIEF }).status).not.toBe("proved");
  });

  test("a range makes the difference", () => {
    const counting = ram("read 1|load 1|a: jzero b|sub =1|jump a|b: write 1");
    expect(alone(ram(SAME), counting, NATURALS).status).toBe("proved");
    expect(() => alone(ram(SAME), counting, { range: { low: 1n, high: 0n } })).toThrow("nothing to compare");
  });

  test("word sizes are not modelled, so they are refused", () => {
    const strict = load("read 0\nwrite 0\n", "ram", { strict: true });
    expect(alone(strict, strict)).toMatchObject({ status: "open", because: expect.stringContaining("does not model") });
  });

  test("a solver that cannot tell leaves the verdict of testing, and one that breaks leaves none", async () => {
    const [a, b] = [ram(SAME), ram("read 0|jzero a|write 0|halt|a: write =0")];
    const using = (check) => async (question) => prove(question, { check });
    expect(
      await settled(
        a,
        b,
        using(() => ({ status: "unknown" })),
      ),
    ).toMatchObject({ verdict: "tested", unproved: expect.any(String) });
    const broken = using(() => expect.unreachable("out of memory"));
    await expect(settled(a, b, broken)).rejects.toThrow(/The solver failed .*out of memory/);
  });

  test("a proof is refused where every run rounds", async () => {
    const rounding = ger("INP 1|LDA 1|ADK 0.1|OTA");
    expect(await settled(rounding, rounding)).toMatchObject({
      verdict: "inconclusive",
      unproved: expect.stringContaining("rounds"),
    });
  });

  test("no mutant that testing can tell from its original", () => {
    const originals = ["ram/max3.ram", "ram/sum-to-zero.ram", "rus/fibonacci.rus"].map(named);
    const mutants = originals.flatMap((original, seed) =>
      KINDS.filter((kind) => !TRAP_KINDS.includes(kind))
        .map((kind) => [original, mutant(original, kind, seed + 1)])
        .filter(([a, b]) => b && tellsApart(quickly(a, b.twin ?? b))),
    );
    expect(mutants.length).toBeGreaterThan(10);
    expect(
      mutants.filter(([a, b]) => alone(a, b, { work: BRIEF }).status === "proved").map(([, b]) => b.change),
    ).toEqual([]);
  });
});

describe("differences that testing misses", () => {
  test("two remainders at once", async () => {
    const leaves = (divisor, remainder, label) =>
      `load 1|div =${divisor}|mult =-${divisor}|add 1|sub =${remainder}|jzero ${label}|jump same|${label}:`;
    const rare = ram(`read 1|${leaves(1009, 517, "a")} ${leaves(997, 331, "b")} write =0|halt|same: write 1`);
    expect(quickly(ram(SAME), rare).verdict).toBe("tested");
    const [value] = inputOf(await settled(ram(SAME), rare));
    expect([value % 1009n, value % 997n]).toEqual([517n, 331n]);
  });

  test("behind a counting loop, too deep to unroll", async () => {
    const counting = "read 1|a: load 1|jgtz b|jump c|b: sub =1|store 1|load 2|add =7|store 2|jump a|c: load 2";
    const [a, b] = [ram(`${counting}|write =1`), ram(`${counting}|sub =8641969|jzero d|load =1|d: write 0`)];
    expect(alone(a, b)).toEqual({ status: "refuted", input: [1234567n] });
  });
});
