import { readFileSync } from "node:fs";
import { parseRange } from "../../../src/model/range.js";
import { fixture, readRows } from "../../support/corpus.js";
import { loadProgram } from "../../support/load.js";

const solution = (name) =>
  loadProgram({ file: fixture("homework", name), content: readFileSync(fixture("homework", name)) });

/** Pairs of right solutions to one task: `{ task, set, range, load }`, where `load` gives `{ a, b }`. */
export const homework = ["pairs", "more-pairs", "later-pairs"].flatMap((set) =>
  readRows(fixture("homework", `${set}.jsonl`)).map(({ a, b, range, task }) => ({
    task,
    set,
    range: parseRange(range),
    load: () => ({ a: solution(a), b: solution(b) }),
  })),
);
