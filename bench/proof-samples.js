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
    prefer: { type: "string" },
  },
});

export function shuffled(items) {
  const random = new rmx.Random(Number(flags.seed));
  const keyed = items.map((item) => ({ item, key: random.below(2 ** 30) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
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
      yield { name, a: source, b: rmx.readBack(translation), translation };
    } catch (error) {
      if (!(error instanceof rmx.UsageError)) throw error;
      console.error(`${name}: refused`);
    }
  }
}

export const homeworkPairs = () =>
  rmx.homework
    .filter(({ task }) => task.match(flags.only))
    .map(({ task, set, range, load }) => ({ name: task, set, range, ...load() }));

/** Only plain data can pass to the solver's thread. */
export const questionOf = ({ a, b, range }) => ({
  a: { program: a.program, header: a.header },
  b: { program: b.program, header: b.header },
  range,
  timeout: rmx.DEFAULT_TIMEOUT * 1000,
});
