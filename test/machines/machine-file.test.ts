import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { readMachine } from "../../src/machines/read-machine.js";
import { DIALECTS } from "../../src/machines/registry.js";
import { exampleOf } from "../../src/machines/table/table.js";
import { runner } from "../../src/run/execute.js";
import { format } from "../../src/verify/check/format.js";
import { behaviourOf } from "../support/behaviour.js";
import { ROOT } from "../support/corpus.js";
import { load } from "../support/load.js";
import { sampling } from "../support/sampling.js";

const TINY = `format 1
name tiny
numbers integer
comment ;
jumps labels
io tapes
GET R<a> => read a
PUT R<a> => write a
SET R<a>, <=k> => a := k
ADD R<a>, R<b> => a := a + b
NEG R<a> => a := 0 - a
BLZ R<a>, <@l> => if a < 0 goto l
STOP => halt
`;

function machine(text) {
  const { dialect, diagnostics } = readMachine(text);
  expect(diagnostics).toEqual([]);
  return dialect;
}
const withRows = (rows, properties = "numbers integer\nio tapes") =>
  machine(`format 1\nname m\n${properties}\n${rows}`);
const outputsOf = (text, dialect, input = [], options = {}) => {
  const { source, diagnostics } = parse(text, { dialect, ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return runner(source)(input).outputs;
};
const saidOf = (text, options) =>
  parse(text, options).diagnostics.map(({ line, code, hint }) => `${line} ${code} ${hint}`);

describe("a machine from a file", () => {
  const tiny = machine(TINY);
  const ABSOLUTE = "get r 1 ; x\nblz R1,turn\nPUTr1\nstop\nturn: Neg R01\nPUT R1";

  test("is read in any letter case and spacing", () => {
    expect([-4n, 4n].map((value) => outputsOf(ABSOLUTE, tiny, [value]))).toEqual([[4n], [4n]]);
  });

  test("is detected beside the built-in ones", () => {
    expect([ABSOLUTE, "read 1\nwrite 1"].map((text) => parse(text, { machines: [tiny] }).dialect.name)).toEqual([
      "tiny",
      "ram",
    ]);
    expect(saidOf("; rmx: dialect tiny\nSTOP")).toEqual([expect.stringMatching(/unknown-dialect.*--machine/)]);
  });

  test("is formatted as its rows are spelt", () => {
    expect(format("get r 1 ;x\n# a remark\nl:set r1,-05", { dialect: tiny }).text).toBe(
      "   GET  R1  ;x\n; a remark\nl: SET  R1, -5\n",
    );
  });

  test("explains mistakes in its own words", () => {
    expect(saidOf("GTE R1\nADD R1\nPUT\nBLZ R1, fin", { dialect: tiny })).toEqual([
      '1 unknown-instruction Did you mean "GET"?',
      '2 bad-operand Write it like "ADD R2, R3".',
      '3 missing-operand Write it like "PUT R2".',
      expect.stringMatching(/^4 missing-target/),
    ]);
  });
});

describe("effects", () => {
  test.each([
    ["integer", "write k - 2 * (3 + 1) % 5", -1n],
    ["natural", "write k - 5 + 1", 1n],
    ["integer", "write (0 - 7) / k; halt", -3n],
    ["integer", "acc := floor((0 - 7) / k); write acc", -4n],
    ["integer", "acc := floor(7 / (-k)); write acc", -4n],
    ["integer", "acc := floor((-7) / (-k)); write acc", 3n],
    ["integer", "r5 := 9; r1 := k + 3; write [r1]", 9n],
  ])("over the %ss, %s", (numbers, effect, value) => {
    expect(outputsOf("X 2", withRows(`X <=k> => ${effect}`, `numbers ${numbers}`))).toEqual([value]);
  });

  test("an instruction of several steps is one step", () => {
    const subleq = withRows(
      "<a> <b> <@l> => b := b - a; if b <= 0 goto l\nIN <a> => read a\nOUT <a> => write a",
      "numbers integer\njumps from 0",
    );
    const { source } = parse("IN 1\n1 2 2\n2 3 4\nOUT 3\nOUT 2", { dialect: subleq });
    expect(runner(source)([5n])).toMatchObject({ outputs: [5n, -5n], steps: 5n });
  });

  test("operand forms, other spellings and longer words", () => {
    const dialect = withRows(
      "comment //\noperand v: #<=k> => k\noperand v: <a> => a\noperand v: (<a>) => [a]\nL <v> => acc := v\nalso LOAD <v>\nS <v> => v := acc\nJ <@l> => goto l\nJZ <@l> => if acc == 0 goto l\nP => write acc",
    );
    expect(outputsOf("LOAD #2\nS 1\nJZ z\nL #7\nS (1)\nz: L 2\nP", dialect)).toEqual([7n]);
    expect(saidOf("S #1\nJZ", { dialect }).map((said) => said.split(" ")[1])).toEqual([
      "bad-operand",
      "missing-operand",
    ]);
    expect(format("load #2", { dialect }).text).toBe("L  #2\n");
  });
});

describe("settings", () => {
  const adder = withRows(
    "LD <a> => acc := a\nAD <a> => acc := acc + a\nJ <@l> => goto l",
    "numbers natural\ncomment ;\njumps from 1\nio registers r1 r2 -> acc",
  );

  test("choose the registers, in the file or from outside", () => {
    expect(outputsOf("LD 1\nAD 2", adder, [3n, 4n])).toEqual([7n]);
    expect(outputsOf("; rmx: inputs R2 acc\n; rmx: outputs r2 ACC\nAD 2", adder, [3n, 4n])).toEqual([3n, 7n]);
    expect(outputsOf("; rmx: outputs r2\nLD 1", adder, [3n, 4n], { settings: { outputs: "R1" } })).toEqual([3n]);
  });

  test("choose the counting and the division", () => {
    expect(outputsOf("; rmx: first-line 0\nJ 2\nAD 1\nAD 2", adder, [3n, 4n])).toEqual([4n]);
    expect(outputsOf("J 2\nAD 1\nAD 2", adder, [3n, 4n])).toEqual([7n]);
    expect(outputsOf("AD 1\nJ 4\nAD 2", adder, [3n, 4n])).toEqual([3n]);
    expect(outputsOf("read 0\nwrite 0\nsub =1\njgtz 1", undefined, [2n], { settings: { "first-line": "0" } })).toEqual([
      2n,
      1n,
    ]);
    expect(
      outputsOf("# rmx: division floor\nread 0\nstore 1\ndiv =2\nwrite 0\nload 1\nmod =2\nwrite 0", undefined, [-7n]),
    ).toEqual([-4n, 1n]);
    expect(saidOf("# rmx: division up\nread 0")).toEqual([expect.stringMatching(/bad-header.*division floor/)]);
  });
});

test.each([
  ["numbers real", /"numbers" is also on line 3/],
  ["jump from 0", /Did you mean "jumps"/],
  ["unset maybe", /"unset zero" or/],
  ["INC R<a> => a = a + 1", /"=" cannot stand here/],
  ["INC R<a> => b := b + 1", /no operand "b"/],
  ["INC R<a> a := a + 1", /has no "=>"/],
  ["CLR <=k> => k := 0", /is a constant/],
  ["JMP <l> => goto l", /<@l>/],
  ["JMP <@l> => goto l; halt", /Nothing after/],
  ["set R<a>, <b> => a := b", /from the one on line 9/],
  ["A <a>; B => halt", /starts a comment/],
  [`X => ${"halt; ".repeat(50)}`, /too long/],
])("the line %j of a machine file is explained", (line, words) => {
  const { dialect, diagnostics } = readMachine(`${TINY}${line}\n`);
  expect(dialect).toBeUndefined();
  expect(diagnostics.map((each) => `${each.line} ${each.message} ${each.hint}`)).toEqual([
    expect.stringMatching(words),
  ]);
  expect(diagnostics[0].line).toBe(14);
});

test.each([
  [TINY.replace("format 1", "format 2"), /reads format 1/],
  ["read 1\nwrite 1", /no "format" line/],
  [TINY + "#".repeat(40_000), /32 KB/],
])("a file of another kind gets one message", (text, words) => {
  expect(readMachine(text).diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
});

test("a damaged machine file meets only diagnostics, and otherwise reads its own instructions", () => {
  const pieces = fc.constantFrom(...'<>=@ ;:"\\[]()-+019aRé😀\n#', "=>", "<a>", "also ", "acc", "goto ");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 2 });
  const property = fc.property(edits, (changes) => {
    const text = changes.reduce((so, [place, cut, added]) => {
      const index = 40 + (place % (so.length - 40));
      return so.slice(0, index) + added + so.slice(index + cut);
    }, TINY);
    const { dialect, diagnostics } = readMachine(text);
    expect(dialect === undefined).toBe(diagnostics.length > 0);
    if (!dialect) return;
    const program = dialect.table.rows.map((row) => exampleOf(row, dialect.table)).join("\n");
    expect(
      parse(program, { dialect }).diagnostics.filter(({ severity }) => severity === "error"),
      text,
    ).toEqual([]);
  });
  fc.assert(property, sampling(1, 60));
});

test.each(DIALECTS.filter(({ grammar }) => "Instruction" in grammar().rules))(
  "the grammar of $name has a case for every row",
  (dialect) => {
    const { table } = dialect;
    for (const row of table.rows.filter(({ when }) => !when)) {
      const line = `${table.isNumbered ? `${table.firstLine}: ` : ""}${exampleOf(row, table)}`;
      expect(dialect.grammar().match(line.toLowerCase(), "Statement").succeeded(), line).toBe(true);
    }
  },
);

test("every machine file that comes with rmx is registered", () => {
  const names = readdirSync(join(ROOT, "machines")).map(
    (file) => /^name (.+)$/m.exec(readFileSync(join(ROOT, "machines", file), "utf8"))[1],
  );
  expect(names.sort()).toEqual(DIALECTS.map(({ name }) => name).sort());
});

describe("a text that fits several machines", () => {
  const TEXT = "LOAD 2\nSUB 3";
  const found = (file, text = TEXT) => {
    const { source, diagnostics } = parse(text, { file });
    return [source?.dialect.name, ...diagnostics.map(({ code }) => code)];
  };

  test("is refused where nothing favours one", () => expect(found("a.txt")).toEqual([undefined, "ambiguous-dialect"]));
  test("is taken with a warning where a sign does", () =>
    expect(found("a.ramcode")).toEqual(["ram", "assumed-dialect"]));
  test("is taken in silence where the file says which", () => {
    expect(found("a.mch")).toEqual(["mch"]);
    expect(found("a.mch", `# rmx: dialect ram\n${TEXT}`)).toEqual(["ram"]);
    expect(found("a.txt", `# Translated by rmx from a (rus) to mch.\n# rmx: format 1\n${TEXT}`)).toEqual(["mch"]);
  });
});

test("a space tells an operand from a digit in an instruction's name", () => {
  const rows = "ADD1 => acc := acc + 1\nADD   <a> => acc := acc + a\n";
  const { dialect } = readMachine(`format 1\nname demo\nnumbers natural\nio registers r1.. -> acc\n${rows}`);
  expect(behaviourOf(load("ADD 1\nadd1\nADD12", undefined, { dialect }))([7n]).outputs).toEqual(["8"]);
});
