import { expect, test } from "vitest";
import { formatValue } from "../../../src/model/number.js";
import { runner } from "../../../src/run/execute.js";
import { namedPrograms } from "../../support/corpus.js";
import { loadProgram } from "../../support/load.js";
import { quickly } from "./compare.js";

const CHANGES = [
  [/^((?:\w+:)?\s*)add /, "$1sub "],
  [/^((?:\w+:)?\s*)jgtz /, "$1jzero "],
  [/^((?:\w+:)?\s*)(?:store|write) \S+/, "$1"],
  [/(?<==|K )\d+/, (digits) => `${Number(digits) + 1}`],
  [/^J[A-LN]\w /, "JLZ "],
  [/^(?:STA|OUT) .*/, "INI 00"],
];

function mutantsOf(entry) {
  const lines = entry.content.toString().split("\n");
  return lines.flatMap((line, index) =>
    CHANGES.filter(([old]) => old.test(line)).map(([old, wrong]) =>
      lines.with(index, line.replace(old, wrong)).join("\n"),
    ),
  );
}

/** The recorded runs that a verdict speaks of: on whole numbers, and with no rounding. */
function exactRuns(original, runs) {
  const run = runner(original, { maxSteps: 2000n });
  return runs.filter(({ input }) => input.every((value) => /^-?\d+$/.test(value)) && !run(input.map(BigInt)).rounded);
}

/** Whether a run that the original simulator recorded shows the mutant to be wrong. */
function breaksRecord(mutant, runs) {
  const run = runner(mutant, { maxSteps: 2000n });
  return runs.some(({ input, status, outputs }) => {
    const outcome = run(input.map(BigInt));
    if (outcome.ending.status === "limit" || outcome.rounded) return false;
    return outcome.ending.status !== status || `${outcome.outputs.map(formatValue)}` !== `${outputs}`;
  });
}

test("the quick effort tells from its original every mutant that a recorded run does", () => {
  const missed = [];
  let wrong = 0;
  for (const entry of namedPrograms.filter(({ dialect }) => dialect === "ram" || dialect === "ger")) {
    const original = loadProgram(entry);
    const runs = exactRuns(original, entry.runs);
    for (const content of mutantsOf(entry)) {
      const mutant = loadProgram({ ...entry, content });
      if (!breaksRecord(mutant, runs)) continue;
      wrong++;
      const { verdict } = quickly(original, mutant);
      if (verdict !== "different") missed.push(`${entry.name}: ${verdict}\n${content}`);
    }
  }
  expect(missed).toEqual([]);
  expect(wrong).toBeGreaterThan(150);
}, 60_000);
