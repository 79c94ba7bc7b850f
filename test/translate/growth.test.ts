import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findDialect } from "../../src/machines/registry.js";
import { sourceSize } from "../../src/api/translation/explain.js";
import { translate } from "../../src/api/translation/translate.js";
import { namedPrograms, ROOT } from "../support/corpus.js";
import { loadProgram } from "../support/load.js";
import { NAMES } from "./support.js";

function growth(from, to) {
  const ratios = namedPrograms
    .filter(({ dialect }) => dialect === from)
    .map((entry) => loadProgram(entry))
    .map((source) => translate(source, findDialect(to), { verify: false }).instructions / sourceSize(source.program))
    .sort((a, b) => a - b);
  const median = (ratios[Math.floor((ratios.length - 1) / 2)] + ratios[Math.floor(ratios.length / 2)]) / 2;
  return `${median.toFixed(1)} (${ratios.at(-1).toFixed(1)})`;
}

test("the manual's table of growth in size is current", () => {
  const manual = readFileSync(join(ROOT, "docs/internals/performance.md"), "utf8");
  const rows = manual.slice(manual.indexOf("## Size of translations")).match(/^\| `.*/gm) ?? [];
  const measured = NAMES.map(
    (from) => `| \`${from}\` | ${NAMES.map((to) => (to === from ? "-" : growth(from, to))).join(" | ")} |`,
  );
  expect(rows.map((row) => row.replace(/ +/g, " ")).join("\n")).toBe(measured.join("\n"));
});
