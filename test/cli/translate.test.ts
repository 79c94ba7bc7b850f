import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "../../src/machines/parse.js";
import * as translator from "../../src/api/translation/translate.js";
import { verify } from "../../src/verify/test/verify.js";
import { folderWith, rmx } from "../support/cli.js";

const TWICE = "read 0\nmult =2\nwrite 0\nhalt\n";
const toGer = (...flags) => rmx(["translate", "-", "--to", "ger", ...flags], { stdin: TWICE });

/** Makes the translator give this text, with the verdict that it deserves. */
function plant(text) {
  const spy = vi.spyOn(translator, "translate").mockImplementation((source) => {
    const verdict = verify(source, parse(text).source, { range: { low: 3n, high: 3n } });
    return { text, verdict, conditions: [], warnings: [], instructions: 0 };
  });
  onTestFinished(() => spy.mockRestore());
}

test("the translation runs strictly, and the verdict and its conditions go to standard error", async () => {
  const { code, stdout, stderr } = await toGer();
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/^tested: .*\n {2}The inputs are whole numbers\.\n( {2}.*\n)+$/),
  ]);
  const run = await rmx(["run", "-", "--strict", "--input", "-4"], { stdin: stdout });
  expect(run.stdout).toBe("OUT: -8.0\nProgram finished\n");
});

test("--no-verify says that nothing was checked", async () => {
  expect(await toGer("--no-verify")).toMatchObject({ code: 0, stderr: expect.stringMatching(/^Not verified/) });
});

test("--explain adds to standard error alone", async () => {
  const [plain, explained] = [await toGer("--no-verify"), await toGer("--no-verify", "--explain")];
  expect(explained.stdout).toBe(plain.stdout);
  expect(explained.stderr.length).toBeGreaterThan(plain.stderr.length);
});

test("a wrong translation is not written", async () => {
  plant("INP 1\nOUT 1\nHLT 99\n");
  const path = folderWith({ "out.rm": "old" });
  expect(await toGer()).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining('the input "3"') });
  expect((await toGer("-o", path("out.rm"))).code).toBe(1);
  expect(readFileSync(path("out.rm"), "utf8")).toBe("old");
});

test("an inconclusive one is written, with a warning", async () => {
  const text = "ANC 1\nADK 1\nJMP 1\nHLT 99\n";
  plant(text);
  expect(await toGer()).toMatchObject({
    code: 0,
    stdout: text,
    stderr: expect.stringMatching(/^warning: inconclusive/),
  });
});

test("a missing or unknown target is refused", async () => {
  expect(await rmx(["translate", "-"])).toMatchObject({ code: 2, stderr: expect.stringContaining("--to") });
  expect(await toGer("--to", "c")).toMatchObject({ code: 2, stderr: expect.stringContaining("rus-basic") });
});
