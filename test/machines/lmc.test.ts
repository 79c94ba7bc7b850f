import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import { usesPointers } from "../../src/model/walk.js";
import { runner } from "../../src/run/execute.js";
import { check } from "../../src/verify/check/check.js";
import { format } from "../../src/verify/check/format.js";
import { runText } from "../support/cli.js";
import { fixture, readRows, ROOT } from "../support/corpus.js";
import { load } from "../support/load.js";
import { expectRecordedRuns } from "../support/recorded.js";
import { sampling } from "../support/sampling.js";
import * as textbook from "../support/textbook/lmc.js";

const lmc = findDialect("lmc");
const lines = (text) => text.replaceAll(" / ", "\n");
const sample = (name) => readFileSync(fixture("lmc", `${name}.lmc`), "utf8");
const outputsOf = (source, ...input) => runner(source)(input.map(BigInt)).outputs.map(Number);
const diagnosticsOf = (text, options = {}) => parse(lines(text), { dialect: lmc, ...options }).diagnostics;

describe("spellings, read without being told the dialect", () => {
  test.each([
    ["lower case", "inp / sta X / add x / out / hlt / x dat", 8],
    ["other names", "IN / STO x / BR on / on ADD x / OUT / COB / x DAT", 8],
    ["comments", "# a / INP // b / ADD x ; c / OUT #1 / HLT / x DAT -1", 3],
    ["mailbox numbers and no HLT", "INP / STA 99 / ADD 99 / ADD 05 / OUT / DAT 7", 15],
    ["numbered lines", "00 INP / 01 ADD 04 / 02 OUT / 03 HLT / 04 DAT 1", 5],
    ["a listing and its source", "00 INP / 01 ADD 09 / 02 OUT / 03 HLT / INP / ADD x / OUT / HLT / x DAT", 4],
    ["the address of a label", "INP / ADD at / OUT / end HLT / at DAT end", 7],
    ["an operand on OUT", "INP / OUT 9 / HLT", 4],
    ["labels that are instructions elsewhere", "LOAD INP / DIV ADD mod / LOOP OUT / END HLT / mod DAT 2", 6],
    ["labels that are instructions here", "INP / ADD add / BRA out / out OUT / HLT / add DAT 2", 6],
    ["a label with a digit first, and acc", "INP / ADD 1st / ADD acc / OUT / HLT / 1st DAT 1 / acc DAT 2", 7],
    ["labels with colons", "INP / BRA on / on: / OUT / end: HLT", 4],
    ["a variable in code that is not run again", "x INP / STA x / ADD x / OUT / HLT", 8],
    ["HLT as a 0", "INP / LDA end / OUT / end HLT", 0],
  ])("%s", (_, text, output) => {
    const source = load(lines(text));
    expect([source.dialect.name, usesPointers(source.program)]).toEqual(["lmc", false]);
    expect(outputsOf(source, 4)).toEqual([output]);
    const formatted = format(lines(text));
    expect(formatted.diagnostics.filter(({ message }) => !message.includes("colon"))).toEqual([]);
    expect(outputsOf(load(formatted.text), 4)).toEqual([output]);
  });
});

test.each([
  ["INP / SUB #1 / OUT", "course-addition", "constant"],
  ["INP / ADDIMM 1 / OUT", "course-addition", "constant"],
  ["INP / BRA ACC", "course-addition", "accumulator"],
  ["INP / STA &99", "course-addition", "mark"],
  ["INP / SOUT", "course-addition", "SOUT"],
  ["INP / ADD 100", "bad-operand", 'no mailbox "100"'],
  ["INP / ADD one", "bad-operand", 'no label "one"'],
  ["INP / again LAD x / x DAT", "unknown-instruction", "LAD"],
  ["INP / again LDA", "missing-operand", "LDA"],
  ["LDA ab / Ab DAT / AB DAT", "ambiguous-label", "Ab"],
  ["// rmx: first-line 1 / INP", "bad-header", "count from 0"],
  ["00 INP / 02 OUT", "bad-numbering", "mailbox 1"],
  [Array(101).fill("OUT").join(" / "), "too-large", "needs 101"],
  ["LDA 1 / JMP out", "unknown-instruction", "JMP"],
])("refusal %# names its cause", (text, code, words) => {
  expect(diagnosticsOf(text)).toMatchObject([{ severity: "error", code, message: expect.stringContaining(words) }]);
});

test.each(["INP 1 / HLT", "LDK 1 / HLT", "LDA 1 / OUT 1 / HLT"])("%s is another machine's", (text) => {
  expect(parse(lines(text), { dialect: lmc }).source).toBeUndefined();
});

test.each(["inp", "STO 9", "COB", "OTC", "INP # a", "00 INP", "a: INP", "LDA X / x DAT"])(
  "--strict refuses %s",
  (text) => expect(diagnosticsOf(text, { strict: true })).toMatchObject([{ code: "strict-spelling" }]),
);

test.each(["reference", "compiled"])("--strict keeps three digits on the %s engine", async (engine) => {
  const countTo = (step, last) =>
    lines(
      `loop ADD step / STA x / SUB last / BRZ end / LDA x / BRA loop / end LDA x / OUT / HLT / x DAT 0 / step DAT ${step} / last DAT ${last}`,
    );
  const run = async (text, ...flags) =>
    JSON.parse((await runText("a.lmc", text, ["--json", "--engine", engine, ...flags])).stdout);
  expect(await run(countTo(1, 999), "--strict")).toMatchObject({ outputs: ["999"] });
  expect(await run(countTo(-1, -999), "--strict")).toMatchObject({ outputs: ["-999"] });
  expect(await run(countTo(2, 999), "--strict")).toMatchObject({ error: "overflow" });
  expect(await run(countTo(-2, -999), "--strict")).toMatchObject({ error: "overflow" });
  expect(await run(countTo(2, 1000))).toMatchObject({ outputs: ["1000"] });
});

test("OTC shows characters, which are outputs like any other", async () => {
  const text = lines("INP / OTC / INP / OTC / OUT / OTC / HLT");
  expect(await runText("a.lmc", text, ["--input", "72 105"])).toMatchObject({ stdout: "Hi\n105\ni\n", stderr: "" });
  expect(outputsOf(load(text), 72, 105)).toEqual([72, 105, 105, 105]);
});

describe("programs that change their code", () => {
  test.each([
    ["reverse", [5, 6, 7, 0], [7, 6, 5]],
    ["subroutine", [3, 4], [6, 8]],
    ["loader", [901, 107, 902, 0, 41], [42]],
    ["switch", [0, 3, 10], [13]],
    ["switch", [100, 3, 10], [7]],
  ])("%s runs and translates", (name, input, outputs) => {
    expect(check(sample(name)).diagnostics).toEqual([]);
    const source = load(sample(name));
    expect(outputsOf(source, ...input)).toEqual(outputs);
    const { text } = translate(source, findDialect("ram"), { verify: false });
    expect(outputsOf(load(text), ...input)).toEqual(outputs);
  });

  test("a subroutine's return needs no memory", () => {
    expect(usesPointers(load(sample("subroutine")).program)).toBe(false);
  });

  test("a trace shows the lines of the program, and not the tests of the fetch-and-decode loop", async () => {
    const { stdout } = await runText("a.lmc", sample("loader"), ["--input", "0", "--trace"]);
    expect(stdout).toMatch(/^ +2 +3 +BRZ space +counter := 2, counter := 8$/m);
  });

  test("random mailboxes behave as on a plain interpreter", () => {
    const address = fc.integer({ min: 0, max: 15 });
    const code = fc.constantFrom(100, 200, 300, 300, 300, 500, 500, 600, 700, 800);
    const word = fc.oneof(
      { weight: 6, arbitrary: fc.tuple(code, address).map(([hundreds, rest]) => hundreds + rest) },
      { weight: 3, arbitrary: fc.constantFrom(901, 902, 902) },
      fc.constantFrom(1, 1, 100, -1, 699, 399, 598),
    );
    const property = fc.property(
      fc.array(word, { minLength: 10, maxLength: 13 }),
      fc.array(word, { minLength: 5 }),
      (words, inputs) => {
        const text = words.map((each) => ` DAT ${each}`).join("\n");
        const expected = textbook.run(textbook.assemble(text), inputs.map(BigInt), 300);
        fc.pre(expected.status !== "limit");
        const { ending, outputs } = runner(load(text, "lmc"))(inputs.map(BigInt));
        expect({ status: ending.status, outputs }).toEqual(expected);
      },
    );
    fc.assert(property, sampling(14, 150));
  });

  test("an index that passes mailbox 99 changes the instruction, unless memory is unbounded", () => {
    const input = [...Array(90).fill(1), 0];
    expect(runner(load(sample("reverse")))(input.map(BigInt)).ending.status).toBe("failed");
    expect(outputsOf(load(sample("reverse"), "lmc", { settings: { memory: "unbounded" } }), ...input)).toHaveLength(90);
  });
});

const WILD = join(ROOT, "../shared/wild");
test.skipIf(!existsSync(WILD))("programs by other people run as recorded", () => {
  const rows = readRows(join(WILD, "more-machines.jsonl")).filter(({ dialect }) => dialect === "lmc");
  expect(rows.length).toBeGreaterThan(0);
  for (const row of rows) {
    const source = load(readFileSync(join(WILD, row.program)), undefined, { file: row.program });
    expect(source.dialect.name).toBe("lmc");
    expectRecordedRuns(source, { runs: [row] });
  }
});
