// Chooses what bench/proofs.js and bench/soundness.js ask the prover.
import { parseArgs } from "node:util";
import { importSources } from "./sources.js";

export const rmx = await importSources(
  "src/apps/cli/verify/prover-thread.ts",
  "src/machines/registry.ts",
  "src/passes/lower/lower.ts",
  "src/passes/analysis/cycles.ts",
  "src/api/translation/translate.ts",
  "src/syntax/usage-error.ts",
  "src/verify/prove/question.ts",
  "src/verify/test/random.ts",
  "src/verify/test/verify.ts",
  "test/verify/prove/homework.ts",
  "test/verify/prove/mutants.ts",
  "test/support/corpus.ts",
  "test/support/load.ts",
);

export const { values: flags } = parseArgs({
  options: {
    homework: { type: "boolean" },
    sample: { type: "string" },
    seed: { type: "string", default: "1" },
    only: { type: "string", default: "" },
    kind: { type: "string", default: "" },
    work: { type: "string" },
    prefer: { type: "string" },
  },
});

export function shuffled(items) {
  const random = new rmx.Random(Number(flags.seed));
  const keyed = items.map((item) => ({ item, key: random.below(2 ** 30) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function loopsIn({ program: { blocks } }) {
  const cycles = rmx.cyclesOf(blocks);
  return blocks.filter((_, block) => cycles.isHead(block)).length;
}

/** The hardest thing that a translation needs. */
function kindOf(a, b, { start, target }) {
  const passes = [];
  rmx.lower(start, target.capabilities, ({ name }) => passes.push(name));
  const encodings = [...b.header.input, ...b.header.output].map(({ kind }) => kind);
  if (encodings.includes("fractions")) return "fractions";
  if (encodings.includes("packed") || passes.includes("packed memory")) return "packing";
  return loopsIn(b) > loopsIn(a) ? "inserted loops" : "none of these";
}

/** Every named program into every other dialect that takes it, in a seeded order, and made only when it is wanted. */
export function* translations() {
  const all = rmx.namedPrograms.flatMap((entry) => rmx.DIALECTS.map((target) => ({ entry, target })));
  for (const { entry, target } of shuffled(all)) {
    const name = `${entry.name} to ${target.name}`;
    const source = name.match(flags.only) && rmx.loadProgram(entry);
    if (!source || source.dialect === target) continue;
    try {
      const translation = rmx.translate(source, target, { verify: false, prefer: flags.prefer });
      const b = rmx.readBack(translation);
      const kind = kindOf(source, b, translation);
      if (kind.match(flags.kind)) yield { name, kind, a: source, b };
    } catch (error) {
      if (!(error instanceof rmx.UsageError)) throw error;
      console.error(`${name}: refused`);
    }
  }
}

export const homeworkPairs = () =>
  rmx.homework
    .filter(({ task, set }) => task.match(flags.only) && set.match(flags.kind))
    .map(({ task, set, range, load }) => ({ name: task, kind: set, range, ...load() }));

/** Only plain data can pass to the solver's thread. */
export const questionOf = ({ a, b, range }) => ({
  a: { program: a.program, header: a.header },
  b: { program: b.program, header: b.header },
  range,
  timeout: rmx.DEFAULT_TIMEOUT * 1000,
});
