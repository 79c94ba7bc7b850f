import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { findDialect } from "../../src/machines/registry.js";
import { formatValue } from "../../src/model/number.js";
import { Run, runToEnd } from "../../src/run/execute.js";
import { referenceEngine } from "../../src/run/reference.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture, namedPrograms } from "../support/corpus.js";
import { load, loadProgram } from "../support/load.js";
import * as textbook from "../support/textbook/lmc.js";

const lmc = findDialect("lmc");
const named = (wanted) => loadProgram(namedPrograms.find(({ name }) => name === wanted));
const MUST_FIT = /gcd|ram\/factorial|max3|fibonacci|bubble-sort/;

test.each(namedPrograms)("$name runs right on a strict interpreter, or is refused for its size", (entry) => {
  let text;
  try {
    text = translate(loadProgram(entry), lmc, { verify: false }).text;
  } catch (error) {
    expect(entry.name).not.toMatch(MUST_FIT);
    expect(Number(/^lmc has 100 mailboxes, and this program needs (\d+)\.$/.exec(error.message)[1])).toBeGreaterThan(
      100,
    );
    return;
  }
  const words = textbook.assemble(text);
  const written = load(text);
  // The header's condition: whole numbers of three digits.
  const runs = entry.runs.filter(({ input }) => input.every((value) => /^-?\d{1,3}$/.test(value)));
  expect(runs.length).toBeGreaterThan(0);
  for (const { input, status, outputs } of runs) {
    const raw = { input: [], outputs: [] };
    const decoded = [];
    const run = new Run(written, referenceEngine(written.program), {
      input: input.map(BigInt),
      write: (value) => decoded.push(formatValue(value)),
      raw: { read: (value) => raw.input.push(value), write: (value) => raw.outputs.push(value) },
    });
    expect([runToEnd(run, {}).status, decoded]).toEqual([status, outputs]);
    // Its other condition: no cell beyond the last mailbox.
    if ([...run.machine.state().cells.keys()].some((address) => Number(address) > 99)) {
      expect(entry.name).toBe("ram/sieve.ram");
    } else expect(textbook.run(words, raw.input)).toEqual({ status, outputs: raw.outputs });
  }
});

test("three digits and the room of the array are conditions, with a warning for a small input beyond them", () => {
  const factorial = translate(named("ram/factorial.ram"), lmc);
  expect(factorial.conditions).toContain(
    "On the original simulator, all values must be whole numbers from -999 to 999.",
  );
  // 6! is 720 and 7! is 5040.
  expect(factorial.warnings).toEqual([expect.stringMatching(/^On the input "7", .* from -999 to 999/)]);

  const reverse = translate(named("ram/reverse.ram"), lmc);
  expect(reverse.verdict.verdict).toBe("tested");
  expect(reverse.text).toMatch(/array in[\s/]+mailboxes \d+ to 99/);
  expect(reverse.warnings).toEqual([expect.stringContaining("whose memory ends at address 99")]);
});

test("variables share a mailbox where that makes a program fit", () => {
  const cells = Array.from({ length: 17 }, (_, index) => index + 1);
  const source = load(
    cells.map((cell) => `read ${cell}\nwrite ${cell}\nload ${cell}\nadd ${cell}\nwrite 0\n`).join(""),
    "ram",
  );
  const { text } = translate(source, lmc, { verify: false });
  const { outputs } = textbook.run(textbook.assemble(text), cells.map(BigInt));
  expect(outputs.map(Number)).toEqual(cells.flatMap((cell) => [cell, 2 * cell]));
  expect(text.match(/ DAT /g)).toHaveLength(1);
});

test.each([1000n, -1001n, 5000n, 123456789n])("the constant %s is built, since no mailbox can start as it", (value) => {
  const { text } = translate(load(`read 0\nadd =${value}\nwrite 0\n`, "ram"), lmc, { verify: false });
  expect(text).not.toMatch(/DAT -?\d{4}/);
  expect(behaviourOf(load(text))([7n]).outputs).toEqual([String(value + 7n)]);
});

test("labels of one kind are numbered without gaps", () => {
  const { text } = translate(named("ram/gcd.ram"), lmc, { verify: false });
  expect(text.match(/^skip\d*/gm)).toEqual(["skip", "skip2", "skip3"]);
});

test("a program that indexes an array is told how to fit", () => {
  const text = readFileSync(fixture("lmc", "reverse.lmc"), "utf8");
  expect(() => translate(load(text, "lmc"), lmc)).toThrow(/needs \d+\. .* --set memory=unbounded/);
  expect(translate(load(`// rmx: memory unbounded\n${text}`, "lmc"), lmc).verdict.verdict).toBe("tested");
});
