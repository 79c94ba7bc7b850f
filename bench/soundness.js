// Asks the prover, without testing first, about mutants that testing can tell from their originals.
// None may be proved. Usage: node bench/soundness.js [mutants]
import { printTable } from "./measure.js";
import { importSources } from "./sources.js";

const rmx = await importSources(
  "src/apps/cli/verify/prover-thread.ts",
  "src/machines/registry.ts",
  "src/verify/prove/question.ts",
  "src/api/translation/translate.ts",
  "src/verify/test/verify.ts",
  "test/verify/prove/mutants.ts",
  "test/support/corpus.ts",
  "test/support/load.ts",
);

const wanted = Number(process.argv[2] ?? 1000);
const TIMEOUT = 2000;
const LARGEST = 32;

/** Each named program is set against itself and against its short translations, which are mostly provable. */
const pairs = rmx.namedPrograms.flatMap((entry) => {
  const source = rmx.loadProgram(entry);
  const targets = rmx.DIALECTS.filter((dialect) => dialect !== source.dialect);
  const translations = targets.map((target) => rmx.readBack(rmx.translate(source, target, { verify: false })));
  const short = translations.filter(({ program }) => program.blocks.length <= LARGEST);
  return [source, ...short].map((other) => ({ name: `${entry.name} in ${other.dialect.name}`, source, other }));
});

const OUTCOMES = ["refuted", "open", "out of time", "proved"];
const counts = Object.fromEntries(
  rmx.KINDS.map((kind) => [kind, Object.fromEntries(OUTCOMES.map((each) => [each, 0]))]),
);
const seen = new Set();
await rmx.withProver(async (prover) => {
  for (let seed = 1, asked = 0; asked < wanted; seed++) {
    const { name, source, other } = pairs[(seed * 7919) % pairs.length];
    const kind = rmx.KINDS[(seed + Math.floor(seed / pairs.length)) % rmx.KINDS.length];
    const b = rmx.mutant(other, kind, seed);
    if (!b || seen.has(name + b.change)) continue;
    seen.add(name + b.change);
    if (!rmx.tellsApart(rmx.verify(source, b, { effort: "quick" }))) continue;
    const { status, because } = await prover({
      a: { program: source.program, header: source.header },
      b,
      timeout: TIMEOUT,
    });
    counts[kind][because === rmx.OUT_OF_TIME ? "out of time" : status]++;
    if (status === "proved") console.log(`WRONGLY PROVED: ${name}, seed ${seed}, ${b.change}`);
    if (++asked % 100 === 0) console.error(`${asked} asked`);
  }
});

printTable(
  ["Change", ...OUTCOMES],
  Object.entries(counts).map(([kind, row]) => [kind, ...Object.values(row).map(String)]),
);
process.exitCode = Object.values(counts).some(({ proved }) => proved > 0) ? 1 : 0;
