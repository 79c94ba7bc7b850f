// Tries to prove every translation of the named programs, and reports the share proved.
// Usage: node bench/proofs.js [pattern], where the pattern picks among names such as "ram/gcd.ram to mch".
import { printTable } from "./measure.js";
import { importSources } from "./sources.js";

const rmx = await importSources(
  "src/apps/cli/verify/prover-thread.ts",
  "src/machines/registry.ts",
  "src/passes/lower/lower.ts",
  "src/verify/prove/settle.ts",
  "src/api/translation/translate.ts",
  "src/passes/analysis/cycles.ts",
  "test/support/corpus.ts",
  "test/support/load.ts",
);

function loopsIn({ program: { blocks } }) {
  const cycles = rmx.cyclesOf(blocks);
  return blocks.filter((_, block) => cycles.isHead(block)).length;
}

/** The hardest thing that the translation needs. */
function kindOf({ source, start, target }, result) {
  const passes = [];
  rmx.lower(start, target.capabilities, ({ name }) => passes.push(name));
  const encodings = [...result.header.input, ...result.header.output].map(({ kind }) => kind);
  if (encodings.includes("fractions")) return "fractions";
  if (encodings.includes("packed") || passes.includes("packed memory")) return "packing";
  return loopsIn(result) > loopsIn(source) ? "inserted loops" : "none of these";
}

const rows = new Map(["none of these", "inserted loops", "packing", "fractions"].map((kind) => [kind, []]));
await rmx.withProver(async (prover) => {
  for (const entry of rmx.namedPrograms) {
    const source = rmx.loadProgram(entry);
    for (const target of rmx.DIALECTS.filter((dialect) => dialect !== source.dialect)) {
      const name = `${entry.name} to ${target.name}`;
      if (!name.match(process.argv[2] ?? "")) continue;
      const translation = rmx.translate(source, target);
      const result = rmx.readBack(translation);
      const start = performance.now();
      const { verdict, unproved = "" } = await rmx.settle(
        { a: source, b: result },
        translation.verdict,
        { range: translation.verdict.range },
        prover,
      );
      const kind = kindOf(translation, result);
      const seconds = (performance.now() - start) / 1000;
      rows.get(kind).push(verdict);
      console.error(`${name} (${kind}): ${verdict} in ${seconds.toFixed(1)} s. ${unproved}`);
    }
  }
});

const count = (verdicts, wanted) => String(verdicts.filter((verdict) => verdict === wanted).length);
printTable(
  ["The translation needs", "Translations", "Proved", "Tested"],
  [...rows].map(([kind, verdicts]) => [
    kind,
    String(verdicts.length),
    count(verdicts, "proved"),
    count(verdicts, "tested"),
  ]),
);
