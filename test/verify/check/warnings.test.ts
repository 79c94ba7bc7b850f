import { expect, test } from "vitest";
import { check } from "../../../src/verify/check/check.js";
import { DIALECTS, findDialect } from "../../../src/machines/registry.js";
import { parse, translate } from "../../../src/index.js";
import { UsageError } from "../../../src/syntax/usage-error.js";
import { namedPrograms } from "../../support/corpus.js";
import { fromDisk } from "../../support/load.js";

const found = (text, dialect, options = {}) =>
  check(text, { dialect: findDialect(dialect), ...options }).diagnostics.map(({ line, code }) => `${line} ${code}`);

test.each([
  ["ram", "jump a\nwrite =1\nb: write =2\na: halt\nwrite =3", ["2 unreachable-code", "5 unreachable-code"]],
  ["ger", "JMP 1\nLDK 1\nANC 1\nHLT 99", ["2 unreachable-code"]],
  ["mch", "END\nCLOAD 1", ["2 unreachable-code"]],
  ["rus", "x\n0: stop\n1: x <- 1\nx", ["3 unreachable-code"]],
  ["ram", "load 3\nadd 3\nwrite *4", ["1 unset-cell", "3 unset-cell"]],
  ["ram", "a: read 0\nadd 2\nstore 2\njgtz a", ["2 unset-cell"]],
  ["ram", "read 0\njzero a\nstore 1\na: write 1", ["4 unset-cell"]],
  ["ger", "LDA 1.5\nHLT 99", ["1 unset-cell"]],
  ["ram", "read 0\na: add =1\njump a\nhalt", ["3 endless-loop"]],
  ["ram", "load =1\na: add =1\njgtz a\nhalt", ["3 endless-loop"]],
  ["ram", "read 0\na: sub =1\njgtz a\nb: jump b", ["4 endless-loop"]],
  ["ram", "read 1\na: load 1\njzero b\nsub =1\nwrite 0\njump a\nb: halt", ["3 endless-loop"]],
  ["ger", "ANC 1\nADK 1\nJMP 1\nHLT 99", ["3 endless-loop"]],
  ["mch", "IF r2=0 GOTO 4\nCADD 1\nGOTO 1\nEND", ["1 endless-loop"]],
  ["rus", "x\n0: x <- x + 1\n1: goto 0\n2: stop\nx", ["3 endless-loop"]],
])("%s: %j", (dialect, text, expected) => expect(found(text, dialect)).toEqual(expected));

test.each([
  ["a loop that ends with its input", "a: read 0\nwrite 0\njump a"],
  ["a cell that is set through a pointer", "load =5\nstore 1\nread *1\nwrite 5"],
  ["a cell that a loop with a known first round sets", "load =3\na: jzero b\nstore 1\nsub =1\njump a\nb: write 1"],
  ["a path through a failure", "read 0\njzero a\nstore 1\njump b\na: div =0\nb: write 1"],
  ["a failure on purpose", "a: div =0\njump a"],
  [
    "a fixed test that only some rounds make",
    "read 1\nread 2\na: load 2\nsub =1\nstore 2\njgtz a\nload 1\njzero b\nb: halt",
  ],
  ["a counter behind a pointer", "load =2\nstore 1\nread 2\na: load *1\nsub =1\nstore *1\nload 2\njgtz a"],
])("there is no warning about %s", (_, text) => expect(found(text, "ram")).toEqual([]));

test("a strict check lists spellings and warnings together, in the order of the text", () => {
  expect(found("write 1\nHALT\nwrite 0", "ram", { strict: true })).toEqual([
    "1 unset-cell",
    "2 strict-spelling",
    "3 unreachable-code",
  ]);
});

test("a file that is called twice is warned of once, under its own name", () => {
  const load = () => ({ file: "part.rus", content: "x\n0: stop\n1: x <- 1\nx" });
  const { diagnostics } = check("call part.rus\ncall part.rus", { load });
  expect(diagnostics).toMatchObject([{ file: "part.rus", line: 3, code: "unreachable-code" }]);
});

test("sound programs get no warning", () => {
  for (const { content, file } of namedPrograms) {
    expect(check(content, { file, load: fromDisk, strict: true }).diagnostics).toEqual([]);
  }
});

test("nor do their translations", () => {
  let checked = 0;
  for (const [index, { content, file }] of namedPrograms.entries()) {
    const { program } = parse(content, { file, load: fromDisk });
    const targets = DIALECTS.filter(({ name }) => name !== program.dialect);
    const to = targets[index % targets.length].name;
    try {
      const { text } = translate(program, { to, verify: false });
      expect(check(text, { strict: true }).diagnostics, `${file} in ${to}`).toEqual([]);
      checked++;
    } catch (error) {
      // A target may refuse a program, as LOOP does one whose loops have no bound.
      if (!(error instanceof UsageError)) throw error;
    }
  }
  expect(checked).toBeGreaterThan(namedPrograms.length * 0.75);
}, 30_000);
