import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DIALECTS } from "../../src/machines/registry.js";
import { programsOf } from "../../src/apps/playground/work/programs.js";
import { Stepper } from "../../src/apps/playground/work/stepper.js";
import { fixture, namedPrograms, randomPrograms } from "../support/corpus.js";
import { sessionOf } from "./support.js";

const NO_BREAKPOINTS = { leftBreakpoints: [], rightBreakpoints: [] };
const read = (name) => readFileSync(fixture("conformance", name), "utf8");
const stepperOf = (text, input, changes) => new Stepper(programsOf(sessionOf(text, changes)), input);
const register = ({ registers }, name) => registers.find((each) => each.name === name).value;

/** Every moment until the left side has ended. */
function moments(stepper) {
  const all = [stepper.seek(0)];
  while (all.at(-1).left.status === "running") all.push(stepper.seek(all.length));
  return all;
}

/** For each kind of machine a program with one loop, an input for eight rounds of it, and the outputs. */
const LOOPS = {
  ram: ["ram/sum-to-zero.ram", "1 1 1 1 1 1 1 1 0", ["8"]],
  ger: ["ger/multiply.rm", "8 8", ["64"]],
  mch: ["mch/multiply.mch", "0 8 8 0", ["0", "0", "8", "64"]],
  rus: ["rus/fibonacci.rus", "8", ["21"]],
  "rus-basic": ["rus-basic/halve.rus", "16", ["8", "0"]],
  loop: ["../loop/product.loop", "8 8", ["64"]],
  goto: ["../loop/direct/product.goto", "8 8", ["64"]],
  urm: ["../direct-counting/product.urm", "8 8", ["64"]],
  minsky: ["../direct-counting/product.minsky", "8 8", ["64"]],
  s: ["../direct-counting/product.s", "8 8", ["64"]],
};

const RUN_OFF_THE_END = ["urm", "s", "while", "loop"];

describe("a translation keeps step with its source", () => {
  const directions = Object.keys(LOOPS).flatMap((from, row) =>
    // A fifth of the pairs, with every source and every target among them.
    DIALECTS.filter(({ name }, column) => name !== from && (row + column) % 5 === 0).map(({ name }) => [from, name]),
  );

  test.each([...directions, ["loop", "while"]])("from %s to %s, round by round", (dialect, target) => {
    const [name, input, outputs] = LOOPS[dialect];
    const all = moments(stepperOf(read(name), input, { dialect, target }));
    expect(all.map(({ left }) => Number(left.steps))).toEqual(all.map((_, position) => position));
    expect(all.at(-1).right).toMatchObject({ status: "halted", output: { values: outputs } });
    // One that ran ahead or fell behind would stand still for a whole fifth of the run.
    const fifths = [0, 1, 2, 3, 4, 5].map((fifth) => all[Math.floor(((all.length - 2) * fifth) / 5)].right);
    expect(new Set(fifths.map(({ steps }) => steps)).size).toBe(6);
    // A program with no instruction to halt ends with its last piece of work.
    if (!RUN_OFF_THE_END.includes(target)) expect(all.at(-2).right.status).toBe("running");
  });

  test("in what it writes and how it ends, on recorded runs", () => {
    const programs = [...namedPrograms.filter(({ content }) => !/^call/m.test(content)), ...randomPrograms];
    const isSmall = ({ input, outputs }) => [...input, ...outputs].every((value) => /^\d\d?$/.test(value));
    let tried = 0;
    for (const [index, { name, content, dialect, runs }] of programs.entries()) {
      const [run, target] = [runs.findLast(isSmall), DIALECTS[index % DIALECTS.length]];
      if (!run || index % 4 !== 0) continue;
      const all = moments(stepperOf(String(content), run.input.join(" "), { dialect, target: target.name }));
      if (all.some(({ left, right, behind }) => behind || left.rounded || right.rounded)) continue;
      tried++;
      expect(all.at(-1).right, name).toMatchObject({ status: run.status, output: { values: run.outputs } });
      if (target.capabilities.interface.kind !== "tapes") continue;
      const written = (side) => all.map((moment) => moment[side].output.count);
      expect(written("right"), name).toEqual(written("left"));
    }
    expect(tried).toBeGreaterThan(30);
  });

  test("register for register, where both keep the same ones", () => {
    const all = moments(stepperOf(read("ram/factorial.ram"), "5", { target: "ger" }));
    const atLoop = all.filter(({ left }) => left.at.line === 5);
    expect(atLoop.map(({ right }) => register(right, "r2"))).toEqual(["1", "5", "20", "60", "120", "120"]);
  });

  test("when one instruction is more than 10^18 steps", () => {
    const stepper = stepperOf("read 0\nmult 0\nadd =1\nwrite 0\nread 1\nhalt", "1000000000 0", { target: "rus-basic" });
    const { left, right, behind } = stepper.seek(5);
    expect([behind, left.status, right.steps > 10n ** 18n]).toEqual([false, "running", true]);
    expect(stepper.seek(6).right.output.values).toEqual(["1000000000000000001"]);
  });

  test("or says that it cannot, and lets the source go on", () => {
    // Every line of this stand-in comes from the source's first, and its loop has no end for an engine to leap to.
    const { left, right } = programsOf(
      sessionOf("load =1\nadd =1\nhalt", { dialect: "ram", comparing: true, rival: "a: jzero a", rivalDialect: "ram" }),
    );
    const translation = { lines: [{ origins: left.program.blocks[0].statements[0].note.origins }] };
    const stepper = new Stepper({ left, right, translation }, "");
    expect(stepper.seek(2)).toMatchObject({ behind: true, left: { steps: 2n }, right: { status: "running" } });
  });

  test("in a loop that never ends", () => {
    const { left, right, behind } = stepperOf("a: add =1\njump a", "", { target: "mch" }).seek(1000);
    expect([left.steps, behind, right.steps <= 2000n]).toEqual([1000n, false, true]);
  });
});

describe("the stepper", () => {
  const gcd = (changes = {}) => stepperOf(read("ram/gcd.ram"), "1071 462", { target: "rus-basic", ...changes });

  test("comes back to the very same moments, and goes no further than the end", () => {
    const stepper = gcd();
    const all = moments(stepper);
    for (const position of [all.length - 2, 20, 19, 21, 0, 30]) expect(stepper.seek(position)).toEqual(all[position]);
    expect(stepper.seek(10 ** 9)).toEqual(all.at(-1));
  });

  test("runs from breakpoint to breakpoint, and then to the end", () => {
    const [stepper, breakpoints] = [gcd(), { ...NO_BREAKPOINTS, leftBreakpoints: [{ file: "program", line: 13 }] }];
    let moment = stepper.seek(0);
    const remainders = [];
    while (!(moment = stepper.run(moment.position, breakpoints, () => false)).finished) {
      remainders.push(register(moment.left, "r3"));
    }
    expect(remainders).toEqual(["147", "21", "0"]);
  });

  test("stops at a breakpoint instruction, and at a breakpoint on the right", () => {
    expect(stepperOf("LDK 1\nBRK 0\nHLT 99", "").run(0, NO_BREAKPOINTS, () => false).left.next).toBe("BRK 0");
    const stepper = gcd({ comparing: true, rival: read("rus/gcd.rus") });
    expect(stepper.run(0, { ...NO_BREAKPOINTS, rightBreakpoints: [9] }, () => false).right.at.line).toBe(9);
  });

  test("moves two programs that are compared by one instruction each, until both have ended", () => {
    const stepper = stepperOf("halt", "", { comparing: true, rival: "load =1\nadd =1\nhalt", rivalDialect: "ram" });
    expect(stepper.seek(2)).toMatchObject({ left: { steps: 1n }, right: { steps: 2n }, finished: false });
    expect(stepper.seek(3).finished).toBe(true);
  });

  test("says why a side cannot take the input, and steps the other", () => {
    const { left, right } = stepperOf("read 0\nwrite 0", "-3", { target: "rus" }).seek(2);
    expect(left.output.values).toEqual(["-3"]);
    expect(right).toMatch(/cannot take "-3"/);
  });

  test("shows no more than the end of an endless tape", () => {
    const { output } = stepperOf("a: add =1\nwrite 0\njump a", "").seek(3000).left;
    expect([output.count, output.values.length, output.values.at(-1)]).toEqual([1000, 60, "1000"]);
  });
});
