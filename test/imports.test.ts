import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/corpus.js";

/** One circle for each edge that closes one, as the list of its files. */
function circlesIn(imports) {
  const finished = new Set();
  const circles = [];
  function visit(file, path) {
    if (path.includes(file)) return void circles.push(path.slice(path.indexOf(file)));
    if (finished.has(file)) return;
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
    finished.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(ROOT, "src", file), "utf8"));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, ".ts")));
}

test("no source file imports itself through others, not even for a type", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter(
    (file) => file.endsWith(".ts") && !file.startsWith("generated"),
  );
  const imports = new Map(files.map((file) => [file, importsOf(file)]));

  expect(circlesIn(imports)).toEqual([]);
  // The search does find a circle where there is one.
  expect(circlesIn(new Map(imports).set(join("model", "program.ts"), ["index.ts"])).flat()).toContain("index.ts");
});
