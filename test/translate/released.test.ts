import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import { writeDirectives } from "../../src/syntax/header/directives.js";
import { readLink } from "../../src/apps/playground/session/link.js";
import { programsOf } from "../../src/apps/playground/work/programs.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture, readRows } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const stored = (file) => readFileSync(fixture("released", file), "utf8");

/** A source with floats has its outputs recorded as floats, which an exact translation meets only nearly. */
const rounded = (outputs) => outputs.map((value) => (value.includes(".") ? Number(value).toPrecision(12) : value));

function expectRuns(loaded, runs) {
  const run = behaviourOf(loaded);
  expect(runs).not.toEqual([]);
  for (const { input, status, outputs } of runs) {
    const actual = run(input.length === 0 ? (loaded.header.defaultInput ?? []) : input);
    expect([actual.status, rounded(actual.outputs)], `on ${input}`).toEqual([status, rounded(outputs)]);
  }
}

test.each(readRows(fixture("released/translations.jsonl")))(
  "the stored $file opens whole",
  ({ file, dialect, runs }) => {
    const text = stored(file);
    const { source, diagnostics } = parse(text, { file, dialect: findDialect(dialect) });
    expect(diagnostics).toEqual([]);
    const lines = text.match(/rmx: (?!inputs|outputs|registers).*/g);
    expect(writeDirectives(source.header)).toEqual(expect.arrayContaining(lines));
    expectRuns(source, runs);
    expectRuns(load(text, undefined, { file }), runs);
  },
);

test("a stored translation passes on the inputs that it requires in words alone", () => {
  expect(into("ram", load(stored("two.rus"))).conditions).toContain("All 2 of its inputs must be given.");
  expect(into("ger", load(stored("fahrenheit.ram"))).text).toContain("rmx: assume exact");
  expect(load(stored("gcd.rus")).header.requiredInputs).toBe(2);
});

test.each(readRows(fixture("released/links.jsonl")))(
  "the stored link to $name opens whole",
  ({ link, session, runs }) => {
    const opened = readLink(link);
    expect(opened).toMatchObject(session);
    const { left, right } = programsOf(opened);
    expectRuns(left, runs);
    if (opened.comparing) expectRuns(right, runs);
  },
);
