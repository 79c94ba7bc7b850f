import { expect, test } from "vitest";
import { check } from "../../../src/index.js";

const hints = (text, dialect, wanted) =>
  check(text, { dialect }).flatMap(({ code, line, hint }) => (code === wanted ? [`${line} ${hint}`] : []));

test.each([
  ["ram", "read 0\nsub 1", '2 Store a value in cell 1 first. If you meant the number 1, write "sub =1".'],
  ["ram", "a: LOAD 10 # ten", '1 Store a value in cell 10 first. If you meant the number 10, write "load =10".'],
  ["ram", "write 7", '1 Store a value in cell 7 first. If you meant the number 7, write "write =7".'],
  ["ger", "LDK 4\nMUA 2.5\nHLT 99", '2 Store a value in cell 2.5 first. If you meant the number 2.5, write "MUK 2.5".'],
  ["mch", "# rmx: inputs r1\nSUB 2\nEND", '2 If you meant the number 2, write "CSUB 2".'],
  ["ger", "OUT 7\nHLT 99", "1 Store a value in cell 7 first."],
  ["ram", "load *4", "1 Store a value in cell 4 first."],
])("%s: the hint for the unset cell in %j", (dialect, text, hint) => {
  expect(hints(text, dialect, "unset-cell")).toEqual([hint]);
});

test.each([
  ["an input", "SUB 2\nEND"],
  ["loaded for its 0", "# rmx: inputs r1\nLOAD 2\nEND"],
  ["set somewhere", "# rmx: inputs r1\nADD 2\nSTORE 2\nEND"],
])("a register is not warned of if it is %s", (_, text) => expect(hints(text, "mch", "unset-cell")).toEqual([]));

test.each([
  ["ram", "a: read 3\njzero b\nload 3\njump a\nb: halt", /^2 .*"load 3"/],
  ["ram", "read 1\nread 2\njump a\na: jgtz b\njzero b\nb: halt", /^4 .*"load 2"/],
  ["ger", "INP 5\nJGZ 1\nANC 1\nHLT 99", /^2 .*"LDA 5"/],
  ["mch", "# rmx: inputs r2\nIF r2=0 GOTO 3\nLOAD 2\nIF r1=0 GOTO 4\nEND", /^4 Load the value/],
])("%s: %j tests an unset accumulator", (dialect, text, hint) => {
  expect(hints(text, dialect, "unset-accumulator")).toEqual([expect.stringMatching(hint)]);
});

test.each([
  ["ram", "read 0\njzero a\na: halt"],
  ["ram", "read 1\nload 1\njzero a\na: halt"],
  ["ram", "read 1\nread *1\njzero a\na: halt"],
  ["mch", "IF r1=0 GOTO 2\nEND"],
])("%s: %j does not", (dialect, text) => expect(hints(text, dialect, "unset-accumulator")).toEqual([]));
