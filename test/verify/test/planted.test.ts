import { describe, expect, test } from "vitest";
import { ger, inputOf, quickly, ram } from "./compare.js";

/** Halves cell 1 into cell 2, by counting, for a value that is not negative. */
const HALVE = "LDK 0|STA 2|ANC 1|LDA 1|SUK 2|JLZ 2|STA 1|LDA 2|ADK 1|STA 2|JMP 1|ANC 2";
const halving = (negate) =>
  `INP 1|LDA 1|STA 3|JGE 3|${negate}|STA 1|ANC 3|${HALVE}|LDA 3|JGE 4|LDK 0|SUA 2|STA 2|ANC 4|OUT 2`;

/** Each is a ram program, a right translation, and the change that makes it wrong. */
const FAULTS = [
  {
    fault: "floor for truncation",
    source: "read 0|div =2|write 0",
    right: halving("MUK -1"),
    plant: ["MUK -1", "MUK -1|ADK 1"],
    input: [-1n],
  },
  {
    fault: "true for whole division",
    source: "read 0|div =2|write 0",
    right: halving("MUK -1"),
    plant: [HALVE, "LDA 1|DIK 2|STA 2"],
    input: [1n],
  },
  {
    fault: "a pointer that misses the accumulator",
    source: "read 1|load =9|add *1|write 0",
    right: "INP 1|LDA 1|JLZ 99|LDK 9|STA 0|ADP 1|STA -1|OUT -1",
    plant: ["STA 0|", ""],
    input: [0n],
  },
  {
    fault: "a scratch cell that a pointer can hit",
    source: "read 1|load =5|write *1",
    right: "INP 1|LDA 1|JLZ 99|LDK 5|STA 0|STA -1|LDP 1|STA -1|OUT -1",
    plant: [/-1/g, "7000"],
    input: [7000n],
  },
  {
    fault: "a scratch cell that a computed pointer can hit",
    source: "read 0|mult =3|add =100|store 1|load =5|write *1",
    right: "INP 1|LDA 1|MUK 3|ADK 100|STA 1|JLZ 99|LDK 5|STA 0|STA -1|LDP 1|STA -1|OUT -1",
    plant: [/-1/g, "7000"],
    input: [2300n],
  },
  {
    fault: "a negative address that no longer fails",
    source: "read 1|load =0|write *1",
    right: "INP 1|LDA 1|JLZ 99|LDP 1|STA 0.5|OUT 0.5",
    plant: ["JLZ 99|", ""],
    input: [-1n],
  },
  {
    fault: "a swapped jump",
    source: "read 0|sub =37|jgtz big|write =0|halt|big: write =1",
    right: "INP 1|LDA 1|SUK 37|JGZ 1|OUT 2|HLT 99|ANC 1|LDK 1|STA 2|OUT 2",
    plant: ["JGZ", "JGE"],
    input: [37n],
  },
  {
    fault: "a lost failure in a result that is never used",
    source: "read 1|load 1|mult =3|sub =1233|store 2|load =0|div 2|write 1",
    right: "INP 1|LDA 1|MUK 3|SUK 1233|STA 2|LDK 0|DIA 2|OUT 1",
    plant: ["DIA 2|", ""],
    input: [411n],
  },
  {
    fault: "a lost read of a value that is never used",
    source: "read 1|read 2|write 1",
    right: "INP 1|INP 2|OUT 1",
    plant: ["INP 2|", ""],
    input: [0n],
  },
  {
    fault: "an output that comes after a read instead of before it",
    source: "read 1|write 1|read 2|write 2",
    right: "INP 1|OUT 1|INP 2|OUT 2",
    plant: ["OUT 1|INP 2", "INP 2|OUT 1"],
    input: [0n],
  },
  {
    fault: "a lost last output",
    source: "next: read 0|write 0|jzero end|jump next|end: write 0",
    right: "ANC 1|INP 1|OUT 1|LDA 1|JNE 1|OUT 01",
    plant: ["|OUT 01", ""],
    input: [0n],
  },
  {
    fault: "an array that overlaps a scratch cell",
    source: "read 1|load =9|store 2|a: load 2|add =1|store 2|read *2|load 1|sub =1|store 1|jgtz a|write 14",
    right: "INP 1|LDK 9|STA 2|ANC 1|LDA 2|ADK 1|STA 2|INP -1|LDA -1|STP 2|LDA 1|SUK 1|STA 1|JGZ 1|OUT 14",
    plant: [/-1/g, "14"],
    input: [0n, 1n],
  },
];

describe("planted faults in translations from ram to ger", () => {
  test.each(FAULTS)("$fault", ({ source, right, plant: [old, wrong], input }) => {
    expect(quickly(ram(source), ger(right)).verdict).toBe("tested");
    const planted = ger(right.replace(old, wrong));
    for (const verdict of [quickly(ram(source), planted), quickly(planted, ram(source))]) {
      expect(verdict.verdict).toBe("different");
      expect(inputOf(verdict)).toEqual(input);
    }
  });
});
