import ts from "typescript";
import { expect, test } from "vitest";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { nodesOf, usesPointers } from "../../../src/model/walk.js";
import { namedPrograms, wildPrograms } from "../../support/corpus.js";
import { loadProgram } from "../../support/load.js";

const rule = (title) => `----- ${title} -----`;

test.each([...new Set(namedPrograms.map(({ dialect }) => dialect))])("the named %s programs", async (dialect) => {
  const parts = [];
  for (const entry of namedPrograms.filter((entry) => entry.dialect === dialect)) {
    const { code } = await emitJavaScript(loadProgram(entry));
    parts.push(`${rule(entry.name)}\n${String(entry.content).trimEnd()}\n${rule("JavaScript")}\n${code}`);
  }
  await expect(parts.join("\n")).toMatchFileSnapshot(`snapshots/${dialect}.txt`);
});

/** Counts in the emitted text, by TypeScript's parser. Helpers count, and so do the start and step of a `for`. */
function measure(code, program) {
  const accumulators = [...program.variables].filter(([, { role }]) => role === "accumulator").map(([name]) => name);
  const isRegister = (name) => program.variables.has(name) && !accumulators.includes(name);
  let [statements, plain] = [0, true];
  const visit = (node) => {
    if (ts.isStatement(node) && !ts.isBlock(node) && !ts.isFunctionDeclaration(node)) statements++;
    if (ts.isForStatement(node)) statements += [node.initializer, node.incrementor].filter(Boolean).length;
    // A flag or an accumulator is whatever is assigned to and is not one of the program's registers.
    const isAssignment = ts.isBinaryExpression(node) && /^[-+*/%]?=$/.test(node.operatorToken.getText());
    if (isAssignment && !isRegister(node.left.getText())) plain = false;
    if (ts.isLabeledStatement(node) || ts.isSwitchStatement(node)) plain = false;
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("emitted.js", code, ts.ScriptTarget.ESNext, true));
  return { statements, plain };
}

async function figures(entries) {
  const totals = { programs: 0, instructions: 0, statements: 0, notPlain: [] };
  for (const entry of entries.filter(({ dialect }) => ["ram", "ger", "mch"].includes(dialect))) {
    const source = loadProgram(entry);
    if (usesPointers(source.program)) continue;
    const { statements, plain } = measure((await emitJavaScript(source)).code, source.program);
    totals.programs++;
    totals.instructions += source.program.blocks.flatMap(nodesOf).filter(({ note }) => note.step).length;
    totals.statements += statements;
    if (!plain) totals.notPlain.push(entry.name);
  }
  return totals;
}

test("statements number at most half the instructions, and nine programs in ten are plain", async () => {
  const named = await figures(namedPrograms);
  await expect(`${JSON.stringify(named, undefined, 2)}\n`).toMatchFileSnapshot("snapshots/figures.txt");
  for (const { programs, instructions, statements, notPlain } of [
    named,
    await figures([...namedPrograms, ...wildPrograms]),
  ]) {
    expect(statements / instructions).toBeLessThanOrEqual(0.5);
    expect(notPlain.length / programs).toBeLessThanOrEqual(0.1);
  }
});
