import fc from "fast-check";
import { expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { parse } from "../../src/machines/parse.js";
import { DIALECTS } from "../../src/machines/registry.js";

import { runner } from "../../src/run/execute.js";
import { withRoomFor } from "../../src/run/open-inputs.js";
import { UsageError } from "../../src/syntax/usage-error.js";
import { load } from "../support/load.js";
import { sampling } from "../support/sampling.js";
import { tablePrograms } from "../support/table-programs.js";

const RUNS = 25;
const INPUTS = [
  [2n, 5n, 3n, 0n],
  [7n, 1n, 4n, 2n],
];
const GUESSES = ["assumed-dialect", "assumed-counting", "assumed-registers"];

function behaviour(source) {
  return INPUTS.map((input) => {
    const { ending, outputs } = runner(withRoomFor(source, input), { maxSteps: 300n })(input);
    return ending.status === "limit" ? "endless" : `${ending.status} ${outputs}`;
  });
}

/** Gives whether the text was a program of the dialect at all. */
function expectNoSilentChange(text, dialect) {
  const meant = parse(text, { dialect }).source;
  if (!meant) return false;
  const { source, diagnostics } = parse(text, { file: "program" });
  if (source && !diagnostics.some(({ code }) => GUESSES.includes(code))) {
    expect(behaviour(source), `${dialect.name} read as ${source.dialect.name}:\n${text}`).toEqual(behaviour(meant));
  }
  return true;
}

// Short programs are the ones that fit several machines.
test.each(DIALECTS.filter(({ table }) => table.registers !== "named"))(
  "no short $name program gets another meaning in silence",
  (dialect) => {
    const read = fc
      .sample(tablePrograms(dialect, 4), sampling(1, RUNS))
      .filter((text) => expectNoSilentChange(text, dialect));
    expect(read.length).toBeGreaterThan(RUNS / 3);
  },
);

const SOURCES = [
  "read 1\nread 2\nload 1\nadd 2\nwrite 0",
  "read 1\nwrite 1",
  "write =2",
  "read 1\nread 2\nload 1\nsub 2\njgtz a\nwrite 2\nhalt\na: write 1",
].map((text) => load(text, "ram"));

test.each(DIALECTS)("no translation into $name does, without its header", (dialect) => {
  const read = SOURCES.filter((source) => {
    try {
      const { lines } = translate(source, dialect, { range: { low: 0n }, verify: false });
      const code = lines.map(({ text }) => text.split(dialect.marks.own)[0].trimEnd()).filter(Boolean);
      return expectNoSilentChange(code.join("\n"), dialect);
    } catch (error) {
      if (error instanceof UsageError) return false;
      throw error;
    }
  });
  expect(read.length).toBeGreaterThan(1);
});
