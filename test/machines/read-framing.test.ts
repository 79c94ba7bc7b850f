import { expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { runner } from "../../src/run/execute.js";

const codesOf = (text, options) => parse(text, options).diagnostics.map(({ line, code }) => `${line} ${code}`);
const outputsOf = (text, ...input) => runner(parse(text).source)(input).outputs;

/** Each adds 1 to its input. */
const PROGRAMS = {
  ram: "read 0\nadd =1\nwrite 0\nhalt\n",
  ger: "INP 1\nLDA 1\nADK 1\nSTA 1\nOUT 1\nHLT 99\n",
  mch: "CADD 1\nDUMP\nEND\n",
  rus: "x\n0: y <- x + 1\n1: stop\ny\n",
};
const TITLES = [
  "Adi Meier",
  "Student K, group 3",
  "Task 2",
  "Name: Jan Nowak 123456",
  "Add one to a number",
  "Задача 1",
];

test.each(Object.keys(PROGRAMS))("a title and a fence around a %s program are skipped, with a warning", (name) => {
  for (const title of TITLES) {
    const text = `${title}\n\n${PROGRAMS[name]}`;
    expect([codesOf(text), outputsOf(text, 4n).join()], title).toEqual([["1 skipped-text"], "5"]);
    expect(codesOf(text, { strict: true })).toEqual(["1 strict-spelling"]);
  }
  const fenced = `Here is my solution:\n\`\`\`asm\n${PROGRAMS[name]}\`\`\`\nBest wishes\n`;
  expect(outputsOf(fenced, 4n).join()).toBe("5");
  expect(codesOf(fenced).map((code) => code.split(" ")[1])).toEqual(Array(3).fill("skipped-text"));
});

test.each([
  "raed 1",
  "Reda 1",
  "fetch 1",
  "INPUT 1",
  "raed",
  "inp",
  "start: raed 1",
  "start fetch 1",
  "branch done",
  "read one",
  "read a.txt",
  "laod 1 the input",
])("the first line %j is a mistake, not a title", (first) =>
  expect(parse(`${first}\nread 1\nwrite 1\ndone: halt`).source).toBeUndefined(),
);

test.each([
  ["READ\nADD =1\nWRITE", [4n], [5n]],
  ["READ(1)\nLOAD(=2)\nMULT(1)\nWRITE(0)\nHALT()", [4n], [8n]],
  ["0 _ READ 1\n1 _ WRITE 1\n2 _ HALT", [4n], [4n]],
  ["read 0\ntop: write 0\nsub =1\njgz top", [2n], [2n, 1n]],
  ["read 0\njltz a\nwrite =0\nhalt\na: write =1\njlz b\nhalt\nb: write =2", [-1n], [1n, 2n]],
  ["read 0\nmod =5\nwrite 0", [-7n], [-2n]],
  ['<input> 1 "a"\nread 1\nwrite 1', [4n], [4n]],
])("ram reads %j", (text, input, outputs) => expect(outputsOf(text, ...input)).toEqual(outputs));

test("exp cuts toward 0, is one step, and divides by 0 for a negative power of 0", () => {
  const run = runner(parse("read 0\nread 1\nexp 1\nwrite 0").source);
  const powers = [
    [2n, 70n, 2n ** 70n],
    [-3n, 3n, -27n],
    [0n, 0n, 1n],
    [2n, -1n, 0n],
    [-1n, -3n, -1n],
    [1n, 10n ** 30n, 1n],
  ];
  for (const [base, exponent, result] of powers)
    expect(run([base, exponent])).toMatchObject({ outputs: [result], steps: 4n });
  expect(run([0n, -1n]).ending.error).toBe("division-by-zero");
});

test("instructions after a semicolon get a warning, and a three-address file one message", () => {
  expect(codesOf("read 1; load 1; write 0")).toEqual(["1 commented-instruction"]);
  expect(codesOf("read 1 ; read the input\nwrite 1")).toEqual([]);
  expect(codesOf("READ\nLOAD [0],[5]\nADD [5],[5],[0]\nWRITE\nHALT")).toEqual(["1 related-machine"]);
});
