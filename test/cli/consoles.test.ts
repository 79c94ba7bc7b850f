import { describe, expect, test } from "vitest";
import { spellAsPython } from "../../src/machines/dialects/ger/console.js";
import { folderWith, rmx, runText } from "../support/cli.js";

describe("ger", () => {
  const PROGRAM = "INP 1\nLDA 1\nJMP 7\nLDK 9\nANC 7\nOUT 1\nHLT 99\n";

  test.each([
    [0, "0.0"],
    [-0, "-0.0"],
    [-2.5, "-2.5"],
    [0.0001, "0.0001"],
    [0.000015, "1.5e-05"],
    [1e-100, "1e-100"],
    [9999999999999998, "9999999999999998.0"],
    [1e16, "1e+16"],
    [-1.25e22, "-1.25e+22"],
    [-Infinity, "-inf"],
    [NaN, "nan"],
  ])("spells %d as %s", (value, spelt) => expect(spellAsPython(value)).toBe(spelt));

  test("prompts on standard error", async () => {
    const { stderr, screen } = await runText("a.rm", PROGRAM, [], { stdin: "3\n", interactive: true });
    expect([stderr, screen]).toEqual(["INP: ", "INP: 3\nOUT: 3.0\nProgram finished\n"]);
  });

  test("-p prints the accumulator and the next command's index after every step but the last", async () => {
    const { stdout } = await runText("a.rm", PROGRAM, ["-p", "--input", "3"]);
    expect(stdout).toBe(
      "STAT: 0 1\nSTAT: 0 2\nSTAT: 3.0 3\nSTAT: 3.0 5\nSTAT: 3.0 6\nOUT: 3.0\nSTAT: 3.0 7\nProgram finished\n",
    );
  });

  test("-w waits for Enter after each status", async () => {
    const { screen } = await runText("a.rm", "INP 1\nHLT 99\n", ["-w"], { stdin: ["\n", "3\n", "\n"] });
    expect(screen).toBe("STAT: 0 1\n\n3\nSTAT: 0 2\n\nProgram finished\n");
  });
});

describe("mch", () => {
  const PROGRAM = "# difference\nSUB 2\n\nEND\n";

  test.each([
    [[], "[0, 0, 0, 0, 0]"],
    [["-a", "5,1"], "[4, 1, 0, 0, 0]"],
    [["-a", "5,1,0,0,0,7"], "[4, 1, 0, 0, 0, 7]"],
    [["--count", "3", "--assignment", "5,1,2,8"], "[4, 1, 2]"],
    [["--input", "5"], "[5, 0, 0, 0, 0]"],
  ])("with %j ends on %s", async (flags, registers) => {
    expect((await runText("a.mch", PROGRAM, flags)).stdout).toBe(`${registers} in line 2 after 2 steps\n`);
  });

  test("grows to the highest register, unless -c forbids it", async () => {
    const program = "CLOAD 1\nSTORE 7\n";
    expect((await runText("a.mch", program)).stdout).toBe("[1, 0, 0, 0, 0, 0, 1] in line 2 after 2 steps\n");
    const { code, stdout } = await runText("a.mch", program, ["-c", "6"]);
    expect(code).not.toBe(0);
    expect(stdout).toBe("");
  });

  test("-t announces each instruction, and keeps out of the JSON", async () => {
    const trace = 'execute "SUB 2"\nexecute "END"\n';
    const { stdout } = await runText("a.mch", PROGRAM, ["-t", "-c", "2"]);
    expect(stdout).toBe(`${trace}[0, 0] in line 2 after 2 steps\n`);
    const json = await runText("a.mch", PROGRAM, ["-t", "--json"]);
    expect([JSON.parse(json.stdout).steps, json.stderr]).toEqual(["2", trace]);
  });

  test("asks a person once for all registers", async () => {
    const { screen } = await runText("a.mch", PROGRAM, ["-c", "2"], { stdin: ["5\n", "9\n"], interactive: true });
    expect(screen).toBe("Values for r1 r2 (0 if left out): 5\n[5, 0] in line 2 after 2 steps\n");
  });

  test.each([
    [["-c", "0"], "-c needs"],
    [["-c", "99999999999"], "-c needs"],
    [["-a", "1,-2"], "-2"],
    [["-a", "1", "--input", "1"], "twice"],
    [["-p"], "-p (--print) is for ger programs"],
  ])("refuses %j", async (flags, words) => {
    expect(await runText("a.mch", PROGRAM, flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  });
});

test("rus prompts with the first stage's names and prints the last stage's", async () => {
  const path = folderWith({
    "a.rus": "x y\n0: stop\ny x\ncall b.rus\n",
    "b.rus": "x y\n0: x <- x + 1\n1: stop\nx y\n",
  });
  const { screen } = await rmx(["run", path("a.rus")], { stdin: ["3\n", "\n", "4\n"], interactive: true });
  expect(screen).toBe("x: 3\ny: \ny: 4\nx: 5 y: 3\n");
});
