// Translates the dozen LOOP functions of fixtures/loop/, and reports each length and whether the translation is proved.
// Usage: node bench/loop-functions.js [target ...]
import { readdirSync, readFileSync } from "node:fs";
import { printTable } from "./measure.js";
import { importSources } from "./sources.js";

const rmx = await importSources(
  "src/apps/cli/verify/prover-thread.ts",
  "src/machines/registry.ts",
  "src/verify/prove/settle.ts",
  "src/api/translation/translate.ts",
  "test/support/load.ts",
);

const targets = process.argv.length > 2 ? process.argv.slice(2) : ["while", "goto", "urm", "minsky", "s"];
const rows = [];
await rmx.withProver(async (prover) => {
  for (const file of readdirSync("fixtures/loop").filter((name) => name.endsWith(".loop"))) {
    const source = rmx.load(readFileSync(`fixtures/loop/${file}`), "loop");
    const row = [file];
    for (const target of targets) {
      const translation = rmx.translate(source, rmx.findDialect(target));
      const programs = { a: source, b: rmx.readBack(translation) };
      const { verdict } = await rmx.settle(programs, translation.verdict, { range: translation.verdict.range }, prover);
      row.push(`${translation.instructions}, ${verdict}`);
    }
    console.error(row.join("  "));
    rows.push(row);
  }
});
printTable(["Function", ...targets], rows);
