import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { nodesOf } from "../../src/model/walk.js";
import { runner } from "../../src/run/execute.js";
import { namedPrograms, spelledPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";

const notesOf = ({ program }) => program.blocks.flatMap(nodesOf).map(({ note }) => note);
const run = (source, ...input) => runner(source)(input);

describe("detection", () => {
  test.each([
    ["ram", "a.ram", "LOAD 1\nADD 2"],
    ["ram", "a.ram", "load 1 2"],
    ["mch", "a.mch", "LOAD 1\nADD 2"],
    ["mch", "a.ram", "LOAD 1\nCADD 2\nDUMP"],
    ["textbook", "a.ram", "LOAD 1\nCADD 2\nEND"],
    ["ger", "a.asm", "LDK 1 load one\nADK 2 add two"],
    ["rus-basic", "a.txt", "sub\n0: sub <- sub - 1\n1: stop\nsub"],
    ["rus-basic", "a.txt", "out\n0: Stop\nout"],
    ["rus", "a.rus", "x\n0: X <- x + 1\n1: stop\nx"],
    ["rus", "a.rus", "x\n0: goto 1\n1: stop\nx"],
    [undefined, "a.txt", "Dear reader"],
  ])("%s: %s %j", (name, file, text) => expect(parse(text, { file }).dialect?.name).toBe(name));
});

describe("notes", () => {
  test("comments go to the description, the next instruction or their own", () => {
    const source = load("# one\n# two\n\n# above\nagain: # label\nread 0 ; beside\njump again\n// closing");
    expect(source.program.description).toEqual(["one", "two"]);
    expect(source.program.blocks.map(({ label }) => label)).toEqual(["again"]);
    expect(
      notesOf(source).map(({ comments }) => comments.map(({ placement, text }) => `${placement} ${text}`)),
    ).toEqual([["above above", "above label", "beside beside"], ["beside closing"]]);
  });

  test("a table's last column is a comment", () => {
    const [note] = notesOf(load(" ,MULT,=,-1,negate, then go on;"));
    expect([note.origins[0].text, note.comments[0].text]).toEqual(["MULT =-1", "negate, then go on"]);
  });

  test("no comment of the fixtures is lost", () => {
    for (const entry of [...namedPrograms, ...spelledPrograms]) {
      const source = loadProgram(entry);
      const kept = [
        ...source.program.description,
        ...notesOf(source).flatMap(({ comments }) => comments.map(({ text }) => text)),
      ];
      const written = source.texts.get(entry.file).flatMap((line) => /# (?!rmx:)(.*\S)/.exec(line)?.[1] ?? []);
      expect(kept, entry.name).toEqual(expect.arrayContaining(written));
    }
  });

  test("an instruction is one step, and falling through is none", () => {
    expect(run(load("load =1\na:\nb: add =1\nc:")).steps).toBe(2n);
    expect(run(load("x\n0: y <<- x\n1: stop\ny"), 1n).steps).toBe(2n);
  });

  test("ger runs an INI first, and lands on the anchor", () => {
    const source = load("JMP 0_1\nLDK 5\nANC 1.0\nHLT 99");
    expect(run(source).steps).toBe(4n);
    expect(notesOf(source).flatMap(({ origins }) => origins.map(({ index }) => index))).toEqual([0, 1, 2, 3, 4]);
    expect(source.program.blocks.at(-1).label).toBe("1");
  });
});

describe("endings", () => {
  test.each([
    ["jump nowhere", {}, "bad-jump"],
    ["JMP 3\nHLT 99", {}, "bad-jump"],
    ["CLOAD 1\nGOTO 3", {}, "bad-jump"],
    ["x\n0: goto 2\n1: stop\n2: x <- 1\nx", {}, "bad-jump"],
    ["write -1", {}, "bad-address"],
    ["LOAD 3\nEND", { registers: 2 }, "bad-address"],
    ["LOAD 6\nDUMP", { strict: true }, "bad-address"],
    ["# rmx: registers 6\nLOAD 6\nEND", { strict: true }, undefined],
    ["write 1", { strict: true }, "unset-cell"],
    ["OUT 1", { strict: true }, "unset-cell"],
    ["x\n0: x <- 2147483647\n1: x <- x + 1\n2: stop\nx", { strict: true }, "overflow"],
  ])("%j with %j", (text, options, error) => expect(run(load(text, undefined, options), 0n).ending.error).toBe(error));

  test("strict ram wraps at 64 bits", () => {
    const text = "load =65536\nmult 0\nmult 0\nwrite 0";
    expect([false, true].map((strict) => run(load(text, "ram", { strict })).outputs)).toEqual([[2n ** 64n], [0n]]);
  });
});

test("the registers of mch reach the highest that the code or the header names", () => {
  const { interface: io } = load("# rmx: outputs r3\nLOAD 2\nEND").program;
  expect(io).toMatchObject({ all: ["r1", "r2", "r3"], inputs: ["r1", "r2", "r3"], outputs: ["r3"] });
});

describe("calls", () => {
  const files = {
    "sum.rus": "a b\n0: a <- a + b\n1: stop\na",
    "twice.rus": "a\n0: a <- a + a\n1: stop\na",
    "both.rus": "call sum.rus\ncall twice.rus",
    "mute.rus": "a\n0: stop",
    "ping.rus": "call pong.rus",
    "pong.rus": "call ping.rus",
    "broken.rus": "a\n0: a <- a * a\n1: stop\na",
  };
  const options = { load: (file) => (file in files ? { file, content: files[file] } : { problem: "it is missing" }) };

  test("nest", () => {
    const source = load("call both.rus\ncall twice.rus", undefined, options);
    expect(source.stages.map(({ name }) => name)).toEqual(["sum", "twice", "twice"]);
    expect(run(source, 3n, 4n).outputs).toEqual([28n]);
  });

  test.each([
    ["call twice.rus\ncall sum.rus", "program:2 too-few-values"],
    ["call mute.rus\ncall twice.rus", "mute.rus:2 missing-registers"],
    ["call ping.rus", "pong.rus:1 call-cycle"],
    ["call absent.rus", "program:1 bad-call"],
    ["call broken.rus\ncall broken.rus", "broken.rus:2 syntax"],
  ])("%j", (text, expected) => {
    expect(parse(text, options).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
      expected,
    ]);
  });
});
