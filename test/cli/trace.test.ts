import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ClosedPipe } from "../../src/apps/cli/terminal.js";
import { folderWith, rmx, runText } from "../support/cli.js";
import { namedPrograms, ROOT } from "../support/corpus.js";

const COUNTDOWN = "read 1\nload 1\nloop: jzero done\nsub =1 # one less\njump loop\ndone:\twrite 0\nhalt\n";

/** The lines below the headings, with single spaces. */
const rowsOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((row) => row.trim().replace(/ +/g, " "));

test("the table is the one in the manual", async () => {
  const [, table] = /```\n( step .*?)```/s.exec(readFileSync(join(ROOT, "docs/command-line.md"), "utf8"));
  expect(await runText("a.ram", COUNTDOWN, ["--input", "1", "--trace"])).toMatchObject({ stdout: table, stderr: "" });
});

test.each([
  [
    "a.ram",
    "read 1\nread *1\nload *1\ndiv =0\n",
    "9 4",
    [
      "1 1 read 1 input 9, r1 := 9",
      "2 2 read *1 input 4, r9 := 4",
      "3 3 load *1 acc := 4",
      "4 4 div =0 fails: division by zero",
    ],
  ],
  [
    "a.rm",
    "INP 1\nOUT 1\nHLT 99\n",
    "0.5",
    [
      "1 INI 00",
      "2 1 INP 1 input 0.5, r1 := 0.5",
      "3 2 OUT 1 output 0.5",
      "4 3 HLT 99 halts",
      "",
      "OUT: 0.5",
      "Program finished",
    ],
  ],
  [
    "a.mch",
    "# difference\nSUB 2\nEND\n",
    "5 1",
    ["0 r1 := 5, r2 := 1", "1 2 SUB 2 r1 := 4", "2 3 END halts", "", "[4, 1, 0, 0, 0] in line 2 after 2 steps"],
  ],
  [
    "a.rus",
    "x\n0: x <- x + 1\n1: stop\nx\n",
    "2",
    ["0 x := 2", "1 2 0: x <- x + 1 x := 3", "2 3 1: stop halts", "", "x: 3"],
  ],
])("%s has a row for each step", async (name, text, input, rows) => {
  expect(rowsOf(await runText(name, text, ["--trace-table", "--input", input]))).toEqual(rows);
});

test("every sample program has as many rows as steps, and the same report as without them", async () => {
  for (const { file, runs } of namedPrograms) {
    const command = ["run", file, `--input=${runs[0].input.join(" ")}`, "--max-steps", "200", "--json"];
    const [plain, traced] = [await rmx(command), await rmx([...command, "--trace-table"])];
    expect(traced.stdout, file).toBe(plain.stdout);
    const steps = traced.stderr.match(/^ +[1-9]\d*(?= {2})/gm).map(Number);
    expect(steps, file).toEqual(Array.from({ length: Number(JSON.parse(plain.stdout).steps) }, (_, step) => step + 1));
  }
});

test.each(["-t", "--trace"])("%s is the table, but on mch the original's trace", async (flag) => {
  expect((await runText("a.ram", "halt\n", [flag])).stdout).toContain("what changed");
  const { stdout } = await runText("a.mch", "END\n", [flag, "-c", "1"]);
  expect(stdout).toBe('execute "END"\n[0] in line 1 after 1 steps\n');
});

test("a pipeline shows each file, and its registers under their own names", async () => {
  const path = folderWith({ "a.rus": "x\n0: stop\nx\ncall b.rus\n", "b.rus": "x\n0: x <- x + 1\n1: stop\nx\n" });
  expect(rowsOf(await rmx(["run", path("a.rus"), "-t", "--input", "1"]))).toContain("2 b.rus:2 0: x <- x + 1 x := 2");
});

test("rows come before the next input is asked for, and a bad value loses no output", async () => {
  const terminal = { stdin: ["1\n", "x\n"], interactive: true };
  const { screen, code } = await runText("a.ram", "read 1\nwrite 1\nread 2\n", ["-t"], terminal);
  expect(screen).toMatch(/output 1\nInput 2: x\n\n1\n/);
  expect(code).toBe(2);
});

test("an endless run streams until its reader leaves", async () => {
  const out = () => {
    throw new ClosedPipe();
  };
  expect((await runText("a.ram", "a: write =1\njump a\n", ["-t", "--timeout", "0"], { out })).code).toBe(0);
});

test("control characters in a file's name stay out of the terminal", async () => {
  const path = folderWith({ "a\u202e.rus": "x\n0: stop\nx\ncall b.rus\n", "b.rus": "x\n0: stop\nx\n" });
  const { stdout } = await rmx(["run", path("a\u202e.rus"), "-t", "--input", "1"]);
  expect(stdout).toContain("a\uFFFD.rus:2");
});

test("it goes with --stats, and not with the compiled engine", async () => {
  const both = await runText("a.ram", "load =3\n", ["-t", "--stats"]);
  expect([rowsOf(both), both.stderr]).toEqual([
    ["1 1 load =3 acc := 3, halts"],
    expect.stringContaining("Uniform cost"),
  ]);
  expect((await runText("a.ram", "halt\n", ["-t", "--engine", "compiled"])).code).toBe(2);
});
