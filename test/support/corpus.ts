import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const fixture = (...path) => join(ROOT, "fixtures", ...path);

/** Programs by other people are not part of the project. Tests of them are skipped where they are absent. */
const WILD = join(ROOT, "../shared/wild/cases.jsonl");
export const hasWild = existsSync(WILD);

export const readRows = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Gathers recorded runs by program: `{ name, file, content, dialect, runs }`. */
function programsIn(cases) {
  const programs = new Map();
  for (const row of readRows(cases)) {
    const file = join(dirname(cases), row.program);
    const fresh = { name: row.program, file, content: readFileSync(file), dialect: row.dialect, runs: [] };
    if (!programs.has(file)) programs.set(file, fresh);
    programs.get(file).runs.push(row);
  }
  return [...programs.values()];
}

export const namedPrograms = programsIn(fixture("conformance/cases.jsonl"));
export const spelledPrograms = programsIn(fixture("spellings/cases.jsonl"));
export const wildPrograms = hasWild ? programsIn(WILD) : [];
export const randomPrograms = readRows(fixture("conformance/random.jsonl")).map((row, index) => {
  const name = `${row.dialect}/random-${index}`;
  return { name, file: basename(name), content: row.source, dialect: row.dialect, runs: row.runs };
});
