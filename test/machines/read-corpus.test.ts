import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import {
  fixture,
  hasWild,
  namedPrograms,
  randomPrograms,
  readRows,
  spelledPrograms,
  wildPrograms,
} from "../support/corpus.js";
import { fromDisk, load, loadProgram } from "../support/load.js";
import { expectRecordedRuns } from "../support/recorded.js";

function expectDetectedRuns(entry) {
  const source = load(entry.content, undefined, { file: `${entry.file}.txt` });
  expect(source.dialect.name).toBe(entry.dialect);
  expectRecordedRuns(source, entry);
}

describe("recorded runs, with the dialect told by content alone", () => {
  test.each([...namedPrograms, ...spelledPrograms])("$name", expectDetectedRuns);
  test.skipIf(!hasWild)("programs by other people", () => wildPrograms.forEach(expectDetectedRuns));
});

describe("recorded runs, read strictly", () => {
  test.each(namedPrograms)("$name", (entry) => expectRecordedRuns(loadProgram(entry, { strict: true }), entry));
  test("random programs", () => {
    for (const entry of randomPrograms) expectRecordedRuns(loadProgram(entry, { strict: true }), entry);
  });
});

test.each(readRows(fixture("spellings/mistakes.jsonl")))(
  "explains $program",
  ({ program, dialect, line, mentions }) => {
    const file = fixture("spellings", program);
    for (const given of [findDialect(dialect), undefined]) {
      const { diagnostics } = parse(readFileSync(file), { file, dialect: given, load: fromDisk });
      expect(diagnostics.map((diagnostic) => diagnostic.line)).toEqual([line]);
      const words = `${diagnostics[0].message} ${diagnostics[0].hint}`.toLowerCase();
      for (const word of mentions) expect(words).toContain(word.toLowerCase());
    }
  },
);
