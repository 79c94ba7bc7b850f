import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ClosedPipe } from "../../src/apps/cli/terminal.js";
import { folderWith, runText } from "../support/cli.js";

const ECHO_TWO = "read 1\nwrite 1\nread 1\nwrite 1\nhalt\n";
const ENDLESS = "again: write =1\njump again\n";
const report = async (...args) => JSON.parse((await runText(...args)).stdout);

describe("input", () => {
  test("is read only as needed, and earlier output comes before a prompt", async () => {
    const terminal = { stdin: ["1\n", "2\n", "3\n"], interactive: true };
    const { screen, unread } = await runText("a.ram", ECHO_TWO, [], terminal);
    expect([screen, unread]).toEqual(["Input 1: 1\n1\nInput 2: 2\n2\n", ["3\n"]]);
  });

  test("may arrive in pieces, and without a final line break", async () => {
    expect(await runText("a.ram", ECHO_TWO, [], { stdin: ["1", "2,", "-3", "4"] })).toMatchObject({
      stdout: "12\n-34\n",
      stderr: "",
    });
  });

  test.each(["1 2 x", "1 2 0.5"])("%j is refused before the run starts", async (input) => {
    const { code, stdout, stderr } = await runText("a.ram", ECHO_TWO, ["--input", input]);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(input.slice(4));
  });

  test("that turns out bad keeps the output so far, and is not echoed as it is", async () => {
    const { code, stdout, stderr } = await runText("a.ram", ECHO_TWO, [], { stdin: "1 \x1b[2J" });
    expect([code, stdout]).toEqual([2, "1\n"]);
    expect(stderr).not.toContain("\x1b");
  });

  test("in the file is used unless other values or an input file are given", async () => {
    const program = `<input> 7 8\n${ECHO_TWO}`;
    expect((await runText("a.ram", program)).stdout).toBe("7\n8\n");
    expect((await runText("a.ram", program, ["--input", ""])).stdout).toBe("7\n8\n");
    expect((await runText("a.ram", program, ["--input", "1 2"])).stdout).toBe("1\n2\n");
    const empty = folderWith({ "empty.txt": "" })("empty.txt");
    expect((await report("a.ram", program, ["--json", "--input-file", empty])).error).toBe("end-of-input");
  });

  test("beyond the input registers draws a warning", async () => {
    const { stdout, stderr } = await runText("a.rus", "x\n0: stop\nx\n", ["--input", "1 2"]);
    expect([stdout, stderr]).toEqual(["x: 1\n", "warning: The program takes only 1 of the 2 input values.\n"]);
  });

  test("is waited for without using up the time-out", async () => {
    const now = vi.spyOn(performance, "now").mockReturnValue(0);
    onTestFinished(() => now.mockRestore());
    const read = () => (now.mockReturnValue(60_000), Buffer.from("30000\n"));
    const countdown = "read 0\nagain: sub =1\njgtz again\nwrite 0\n";
    expect(await runText("a.ram", countdown, [], { read })).toMatchObject({ code: 0, stdout: "0\n" });
  });
});

describe("endings", () => {
  test("a failure shows its line, after the output so far", async () => {
    const { code, stdout, screen } = await runText("a.ram", "load =1\nwrite 0\n  div =0\nhalt\n");
    expect([code, stdout]).toEqual([1, "1\n"]);
    expect(screen).toMatch(/1\n.*a\.ram:3:3.* {2}div =0\n.*\^/s);
    expect(screen).toContain("divided by zero");
  });

  test("an unset cell is warned of once, and fails under --strict", async () => {
    const { code, stdout, stderr } = await runText("a.ram", "write 5\nwrite 6\n");
    expect([code, stdout, stderr.match(/Cell \d+ was never set/g)]).toEqual([0, "0\n0\n", ["Cell 5 was never set"]]);
    expect((await report("a.ram", "write 5\n", ["--strict", "--json"])).error).toBe("unset-cell");
  });

  test("--max-steps is exact", async () => {
    const { code, stdout } = await runText("a.ram", ENDLESS, ["--max-steps", "5", "--json"]);
    expect(code).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({ status: "limit", limit: "steps", steps: "5", outputs: ["1", "1", "1"] });
    expect((await runText("a.ram", "write =1\nhalt\n", ["--max-steps", "2"])).code).toBe(0);
  });

  test("--timeout stops an endless run, and 0 lifts it", async () => {
    const spin = "again: jump again\n";
    expect((await report("a.ram", spin, ["--timeout", "0.01", "--json"])).limit).toBe("time");
    expect((await report("a.ram", spin, ["--timeout", "0", "--max-steps", "1e5", "--json"])).limit).toBe("steps");
  });

  test("rounding is reported", async () => {
    const third = "INP 1\nLDA 1\nDIK 3\nHLT 99\n";
    const { stdout, stderr } = await runText("a.rm", third, ["--json", "--input", "1"]);
    expect([JSON.parse(stdout).rounded, stderr]).toEqual([true, expect.stringContaining("rounded")]);
    expect((await report("a.rm", third, ["--json", "--input", "6"])).rounded).toBe(false);
  });

  test("a closed pipe ends the run quietly", async () => {
    const out = () => {
      throw new ClosedPipe();
    };
    expect(await runText("a.ram", ENDLESS, ["--timeout", "0"], { out })).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("headers", () => {
  const NEGATE = "# rmx: encode-input signed\n# rmx: encode-output signed\np n\n0: stop\nn p\n";
  const CHOSEN = "# rmx: inputs r2 r3\n# rmx: outputs r1\nLOAD 2\nMULT 3\nEND\n";

  test("decoded values are printed one a line, and --raw shows the machine's own", async () => {
    expect((await runText("a.rus", NEGATE, ["--input", "4"])).stdout).toBe("-4\n");
    expect((await runText("a.rus", NEGATE, ["--raw", "--input", "4 0"])).stdout).toBe("n: 0 p: 4\n");
  });

  test.each([
    ["a.rus", NEGATE, "-4", ["4"], { input: ["0", "4"], outputs: ["4", "0"] }],
    ["a.mch", CHOSEN, "6 7", ["42"], { input: ["0", "6", "7"], outputs: ["42", "6", "7"] }],
  ])("the raw side of %s can be run again with --raw", async (name, text, input, outputs, raw) => {
    expect(await report(name, text, ["--json", "--input", input])).toMatchObject({ outputs, raw });
    expect((await report(name, text, ["--json", "--raw", "--input", raw.input.join()])).outputs).toEqual(raw.outputs);
  });

  test("an encoded failure is a halt to the machine and a failure to the user", async () => {
    const program = "# rmx: encode-output failure\nx\n0: e <- 1\n1: stop\nx e\n";
    expect(await report("a.rus", program, ["--json", "--input", "3"])).toMatchObject({
      status: "failed",
      error: "division-by-zero",
      outputs: [],
      raw: { status: "halted", outputs: ["3", "1"] },
    });
  });
});
