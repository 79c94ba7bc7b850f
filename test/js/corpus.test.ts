import { format } from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { emitJavaScript } from "../../src/js/emit.js";
import { parseExact } from "../../src/model/number.js";
import { hasWild, namedPrograms, randomPrograms, ROOT, spelledPrograms, wildPrograms } from "../support/corpus.js";
import { loadProgram } from "../support/load.js";
import { compile } from "./support.js";

async function replay(programs) {
  expect(programs.length).toBeGreaterThan(0);
  for (const entry of programs) {
    const source = loadProgram(entry);
    const run = compile((await emitJavaScript(source)).code, source.program);
    for (const { input, status, outputs } of entry.runs) {
      const values = input.length > 0 ? input.map(parseExact) : (source.header.defaultInput ?? []);
      expect(run(values), `${entry.name} on ${input}`).toEqual({ status, outputs });
    }
  }
}

describe("the emitted code gives the recorded results", { timeout: 60_000 }, () => {
  test("of the named programs", () => replay(namedPrograms));
  test("of the spellings", () => replay(spelledPrograms));
  test("of the random programs", () => replay(randomPrograms));
  test.skipIf(!hasWild)("of programs by other people", () => replay(wildPrograms));
});

test("the TypeScript is formatted and passes a strict check", async () => {
  const files = new Map();
  for (const [index, entry] of namedPrograms.entries()) {
    const { code } = await emitJavaScript(loadProgram(entry), { typescript: true, main: true });
    expect(await format(code, { parser: "typescript" })).toBe(code);
    files.set(`${ROOT}emitted-${index}.mts`, code);
  }
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: ["node"],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => files.get(file) ?? readFile(file);
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host));
  expect(ts.formatDiagnostics(problems, host)).toBe("");
}, 60_000);
