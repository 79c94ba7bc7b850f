import { describe, expect, test } from "vitest";
import { DIALECTS } from "../../src/machines/registry.js";
import { folderWith, rmx } from "../support/cli.js";
import { fixture } from "../support/corpus.js";

const GCD = fixture("conformance/ram/gcd.ram");

describe("usage", () => {
  test.each([
    [[], "Usage"],
    [["rnu"], "Did you mean run?"],
    [["run"], "file"],
    [["run", GCD, "--max-steps", "-1"], "whole number"],
    [["run", GCD, "--timeout", "soon"], "seconds"],
    [["run", GCD, "--engine", "steam"], "reference"],
    [["verify", GCD, GCD, "--range", "5..1"], "lower end first"],
    [["verify", "-", "-"], "Only one"],
  ])("%j is refused", async (argv, words) => {
    expect(await rmx(argv)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  });

  test("help and version are results", async () => {
    expect(await rmx(["run", "--help"])).toMatchObject({ code: 0, stdout: expect.stringContaining("--assignment") });
    expect(await rmx(["--version"])).toMatchObject({ code: 0, stdout: "1.2.3\n" });
  });

  test("an unexpected exception is one line, with an exit code of its own", async () => {
    const out = () => {
      throw new TypeError("surprise");
    };
    expect(await rmx(["dialects"], { out })).toMatchObject({
      code: 70,
      stderr: expect.stringMatching(/^.*surprise.*\n$/),
    });
  });

  test("colour is used only where the terminal allows it", async () => {
    const argv = ["run", GCD, "--input", "1"];
    expect((await rmx(argv, { colours: true })).stderr).toContain("\x1b[");
    expect((await rmx(argv)).stderr).not.toContain("\x1b");
  });
});

test("dialects lists every machine under its family, and describes each", async () => {
  const sections = (await rmx(["dialects"])).stdout.split("\n\n");
  for (const { name, table } of DIALECTS) {
    expect(sections.find((section) => section.startsWith(`${table.family}\n`))).toContain(`\n  ${name} `);
    expect((await rmx(["dialects", name])).stdout).toContain(table.rows[0].meaning);
  }
  expect(sections.at(-2)).toMatch(/rmx check FILE[^]*mch +LOAD 2/);
});

describe("verify", () => {
  const FILES = {
    "twice.ram": "read 0\nmult =2\nwrite 0\n",
    "sum.rm": "INP 1\nLDA 1\nADA 1\nSTA 1\nOUT 1\nHLT 99\n",
    "square.ram": "read 0\nmult 0\nwrite 0\n",
    "grows.ram": "load =0\nagain: add =1\njump again\n",
    "broken.ram": "read 1\nlaod 1\n",
  };

  test.each([
    [["sum.rm"], [], 0, ["tested"]],
    [["square.ram"], ["--range", "2..2"], 0, [expect.stringMatching(/tested|proved/)]],
    [["grows.ram"], ["--range", "2..2"], 3, ["inconclusive"]],
    [["square.ram", "sum.rm"], [], 1, ["different", "tested"]],
    [["broken.ram", "missing.ram", "square.ram"], [], 2, [undefined, undefined, "different"]],
  ])("%j with %j exits %d", async (names, flags, exitCode, verdicts) => {
    const path = folderWith(FILES);
    const { code, stdout } = await rmx(["verify", path("twice.ram"), ...names.map(path), "--json", ...flags]);
    const rows = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(rows.map(({ file, verdict }) => [file, verdict])).toEqual(
      names.map((name, at) => [path(name), verdicts[at]]),
    );
    expect(code).toBe(exitCode);
  });
});
