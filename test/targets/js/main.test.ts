import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { binary, constant, NO_NOTE, variable } from "../../../src/model/build.js";
import { parseInput } from "../../../src/run/input.js";
import { note, reference, sourceOf } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "rmx-js-"));
afterAll(() => rmSync(folder, { recursive: true }));

const a = variable("a");
const read = { kind: "read", target: a, note };
const write = (value) => ({ kind: "write", value, note });
const halting = (...statements) => [{ statements, terminator: { kind: "halt", note: NO_NOTE } }];
const echo = (count) => halting(...Array.from({ length: count }, () => [read, write(a)]).flat());

async function script(source) {
  const file = join(folder, "script.mjs");
  writeFileSync(file, (await emitJavaScript(source, { main: true })).code);
  return (...words) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...words], { encoding: "utf8" });
    return { status, stdout, stderr };
  };
}

test("a script keeps what was written before a failure, refuses bad arguments and has a default input", async () => {
  const run = await script(sourceOf(echo(2), { name: "print" }, { defaultInput: [7n, -8n] }));
  expect(run()).toEqual({ status: 0, stdout: "7\n-8\n", stderr: "" });
  expect(run("-3")).toEqual({ status: 1, stdout: "-3\n", stderr: "The program failed: No input left.\n" });
  expect(run("1", "2.5")).toEqual({ status: 2, stdout: "", stderr: 'This program takes whole numbers, not "2.5".\n' });
});

test.each(["+12 -0 007", "1e3 2.0 1.20E1", "[1, 2; 3]", "\u22125 \u20136 \uff17", "5. 0e-3 1200e-2"])(
  "a script reads %j as a run does",
  async (text) => {
    for (const domain of ["integer", "float"]) {
      const source = sourceOf(echo(3), { domain });
      const { code } = await emitJavaScript(source, { main: true });
      expect(simulate(code, [text])).toEqual(reference(source, [...parseInput(text)]));
    }
  },
);

test("a script spells floats as the JSON report does", async () => {
  const times = (factor) => write(binary("multiply", a, constant(factor)));
  const run = await script(
    sourceOf(halting(read, write(a), times(0n), times(4n * 10n ** 21n), times(10n ** 400n)), { domain: "float" }),
  );
  expect(run("-.25").stdout).toBe("-0.25\n0\n-1000000000000000000000\n-Infinity\n");
});

/** Runs a script in this process, which is far cheaper than starting Node. */
function simulate(code, input) {
  const outputs = [];
  const process = {
    argv: ["node", "script", ...input.map(String)],
    stdout: { write: (line) => outputs.push(line.trim()) },
  };
  new Function("process", "console", code.replace(/^export /m, ""))(process, { error() {} });
  return { status: process.exitCode === 1 ? "failed" : "halted", outputs };
}

const kinds = (...names) => names.map((kind) => ({ kind }));
const [padded, counted] = [
  { kind: "padded", size: 4 },
  { kind: "counted", size: 3 },
];

test.each([
  [kinds("signed"), kinds("signed"), 4],
  [[padded], kinds("fractions"), 4],
  [[padded, ...kinds("signed")], kinds("fractions", "signed"), 8],
  [[counted], kinds("counted"), 4],
  [kinds("signed", "packed"), kinds("signed", "packed"), 2],
  [kinds("none"), kinds("none"), 1],
  [[padded], kinds("failure"), 3],
  [[padded], kinds("counted", "late-failure"), 4],
])("a script for the encodings %j and %j takes and gives what a run does", async (input, output, width) => {
  const low = input.some(({ kind }) => kind === "signed") ? -9n : 0n;
  const inputs = fc.sample(fc.array(fc.bigInt(low, 7n), { maxLength: 5 }), { seed: 3, numRuns: 60 });
  for (const domain of ["natural", "float"]) {
    const source = sourceOf(echo(width), { domain }, { input, output });
    const { code } = await emitJavaScript(source, { main: true });
    for (const values of inputs) expect(simulate(code, values)).toEqual(reference(source, values));
  }
});
