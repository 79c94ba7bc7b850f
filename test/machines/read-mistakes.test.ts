import { expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";

const found = (text, dialect, options = {}) =>
  parse(text, { dialect: findDialect(dialect), ...options }).diagnostics.map(({ line, code }) => `${line} ${code}`);

test.each([
  [
    "ram",
    "lod =1\nadd\nload 1 2\nload =1.5",
    ["1 unknown-instruction", "2 missing-operand", "3 syntax", "4 bad-operand"],
  ],
  ["ram", "load R1[2]\nPOW 2\nwrite 'hi'", ["1 course-addition", "2 course-addition", "3 course-addition"]],
  ["ram", "read 0\ngoto halt\nbranch halt\nhalt: halt", ["2 unknown-instruction", "3 unknown-instruction"]],
  ["ram", "a: jump a 2\nload add 1\nhlat", ["1 syntax", "2 syntax", "3 unknown-instruction"]],
  ["ram", "a: load =\njump a", ["1 syntax"]],
  ["ram", "ab: read 0\nAB: jump Ab", ["2 ambiguous-label"]],
  ["ram", "load -1", ["1 bad-address"]],
  ["ram", "# nothing yet", ["1 empty-program"]],
  [
    "ger",
    "INP 1\nADD 1\nLDK\nLDK 1__0\nLDK 1e999",
    ["2 unknown-instruction", "3 missing-operand", "4 bad-operand", "5 bad-operand"],
  ],
  ["ger", "ANC 1_1\nANC 011.0", ["2 duplicate-label"]],
  [
    "mch",
    "LOAD 2000000000\nIF r1>0 GOTO 1\nCLOAD -1\nGOTO 0",
    ["1 bad-register", "2 syntax", "3 bad-operand", "4 bad-operand"],
  ],
  ["mch", "1: CLOAD 1\n\n3: END", ["3 bad-numbering"]],
  ["mch", "# rmx: inputs r2 r2\n# rmx: outputs x\nEND", ["1 bad-header", "2 bad-header"]],
  ["rus", "0: stop", ["1 missing-registers", "1 missing-registers"]],
  ["rus", "x x\n0: goto <- 1\n1: goto 7\n2: stop\nx", ["1 bad-register", "2 bad-register", "3 missing-target"]],
  ["rus", "x\ncall a.rus\n0: stop\nx", ["2 bad-call"]],
  ["rus-basic", "x\n0: x <- x + 2\n1: stop\nx", ["2 not-basic"]],
])("%s: %j", (dialect, text, expected) => expect(found(text, dialect)).toEqual(expected));

test.each([
  ["ram", ["READ 1", "read\t1", "mul 1", "a : halt", "halt 0", "halt ; a", "load=1", "load = 1", "1. halt", ",halt,"]],
  ["ram", ["load =2147483648", "done halt", "<input> 1", "load =−1", "a: jump A"]],
  [
    "ger",
    [" INP 1", "INP  1", "INP\t1", "HLT", "HTL 99", "OTA 0", "BRK 0", "LDK 1,5", "LDK 1#a", "1 INP 1", "; a\nINP 1"],
  ],
  ["mch", ["load 1", "MUL 1", "END 0", "END # a", "LOAD  1", "IF r1 = 0 GOTO 1", "1: END", " \nEND"]],
  [
    "rus",
    ["x<-1", "x ← 1", "я <- 1", "GOTO 1", "x <- x+1", "iffy <- 1", "x <- 2147483648"].map(
      (code) => `x\n0: ${code}\n1: stop\nx`,
    ),
  ],
])("only a strict reading of %s refuses %j", (dialect, texts) => {
  for (const text of texts) {
    expect(found(text, dialect), text).toEqual([]);
    expect(found(text, dialect, { strict: true })[0], text).toMatch("strict-spelling");
  }
});

test.each([
  ["ram", "\tread ^0\r\nload*1\r\nstore ^1 # a\r\nload =-2147483648"],
  ["ger", "inp 0_1 any text\nLDK -1.5 ; a"],
  ["mch", "  # a\n  LOAD 02\n\nEND"],
])("a strict reading of %s accepts %j", (dialect, text) => expect(found(text, dialect, { strict: true })).toEqual([]));
