// Translates every conformance program into while and goto, and runs the results in the tests' textbook interpreter.
// Usage: node bench/textbook-languages.js [language ...]
import { printTable } from "./measure.js";
import { importSources } from "./sources.js";

const rmx = await importSources(
  "src/syntax/header/encodings.ts",
  "test/support/behaviour.ts",
  "test/support/corpus.ts",
  "test/support/load.ts",
  "test/translate/support.ts",
  "test/while/textbook.ts",
);
const MOST_STEPS = 100_000;

const rows = (process.argv.length > 2 ? process.argv.slice(2) : ["while", "goto"]).map((language) => {
  const counts = { right: 0, wrong: 0, long: 0 };
  for (const entry of rmx.namedPrograms) {
    const source = rmx.loadProgram(entry);
    const { text, loaded } = rmx.into(language, source);
    const byTheBook = rmx.interpreter(language, text);
    const wanted = loaded.program.interface.outputs.map((name) => name.slice(1));
    // The encodings are left out, so that both runs give the machine's own values.
    const plainly = rmx.behaviourOf({ ...loaded, header: { ...loaded.header, input: [], output: [] } });
    for (const { input, status, outputs } of entry.runs) {
      if (input.some((value) => /[-.]/.test(value)) || rmx.behaviourOf(source)(input).rounded) continue;
      const encoded = [...rmx.encodeInput(loaded.header.input, input.map(BigInt))];
      const raw = byTheBook(encoded.slice(0, loaded.program.interface.inputs.length), {
        wanted,
        mostSteps: MOST_STEPS,
      });
      if (!raw) {
        counts.long++;
        continue;
      }
      const decoded = rmx.behaviourOf(loaded)(input);
      const isRight =
        `${raw} ${decoded.status} ${decoded.outputs}` === `${plainly(encoded).outputs} ${status} ${outputs}`;
      counts[isRight ? "right" : "wrong"]++;
      if (!isRight) console.error(`${entry.name} in ${language}, on ${input}`);
    }
  }
  return [language, ...[rmx.namedPrograms.length, ...Object.values(counts)].map(String)];
});
printTable(["Language", "Programs accepted", "Runs right", "Wrong", `Over ${MOST_STEPS} steps`], rows);
