import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, run } from "../../src/index.js";
import { hasWild, readRows, ROOT } from "../support/corpus.js";

const WILD = join(ROOT, "../shared/wild");

test.skipIf(!hasWild)("programs by other people for the other machines run right, with their dialect detected", () => {
  const rows = readRows(join(WILD, "more-machines.jsonl"));
  const results = rows.map(({ program: file, input, set = [] }) => {
    const settings = Object.fromEntries(set.map((setting) => setting.split("=")));
    const { program, diagnostics } = parse(readFileSync(join(WILD, file)), { file, settings });
    if (!program) return `${file} ${diagnostics.map(({ line, message }) => `${line}: ${message}`).slice(0, 2)}`;
    const { status, outputs } = run(program, input.length > 0 ? { input } : {});
    return `${file} ${program.dialect} ${status} ${outputs}`;
  });
  expect(results).toEqual(
    rows.map(({ program, dialect, status, outputs }) => `${program} ${dialect} ${status} ${outputs}`),
  );
});
