import fc from "fast-check";
import { format } from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { reversePostorder } from "../../../src/passes/analysis/graph.js";
import { commentText } from "../../../src/targets/js/names.js";
import { nodesOf } from "../../../src/model/walk.js";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { parseExact } from "../../../src/model/number.js";
import { hasWild, namedPrograms, randomPrograms, spelledPrograms, wildPrograms } from "../../support/corpus.js";
import { load, loadProgram } from "../../support/load.js";
import { GENERATED_DIALECTS, programText } from "../../support/programs.js";
import { compile, models, typeProblems } from "./support.js";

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
  const sample = (arbitrary) => fc.sample(fc.noBias(arbitrary), { seed: 5, numRuns: 6 });
  const sources = [
    ...[...namedPrograms, ...wildPrograms, ...randomPrograms].map((entry) => loadProgram(entry)),
    ...GENERATED_DIALECTS.flatMap((dialect) => sample(programText(dialect)).map((text) => load(text, dialect))),
    ...["integer", "float"].flatMap((domain) => sample(models(domain))),
  ];
  const modules = [];
  for (const [index, source] of sources.entries()) {
    const { code } = await emitJavaScript(source, { typescript: true, main: index % 20 === 0 });
    expect(await format(code, { parser: "babel-ts" })).toBe(code);
    modules.push(code);
  }
  expect(typeProblems(modules, ["node"])).toEqual([]);
});

test("the TypeScript is the JavaScript with types", async () => {
  const bare = (code) =>
    ts.transpile(code, { target: ts.ScriptTarget.ESNext, removeComments: true }).replace(/\s|,(?=\s*[)\]])/g, "");
  for (const entry of namedPrograms.filter((_, index) => index % 3 === 0)) {
    const source = loadProgram(entry);
    const [plain, typed] = [await emitJavaScript(source), await emitJavaScript(source, { typescript: true })];
    expect(bare(typed.code)).toBe(bare(plain.code));
  }
});

test("every comment is kept", async () => {
  for (const entry of [...namedPrograms, ...wildPrograms]) {
    const source = loadProgram(entry);
    const { code } = await emitJavaScript(source);
    for (const { blocks } of source.stages) {
      const nodes = reversePostorder(blocks).flatMap((block) => nodesOf(blocks[block]));
      for (const { text } of nodes.flatMap(({ note }) => note.comments)) expect(code).toContain(commentText(text));
    }
  }
});
