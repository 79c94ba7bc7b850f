import { describe, expect, test } from "vitest";
import { runText } from "../support/cli.js";

describe.each(["compiled", "reference"])("on the %s engine, a failure states its values", (engine) => {
  test.each([
    ["a.ram", "read 1\nload *1\n", ["--input=-3"], "the address -3,"],
    ["a.hessen", "LOAD #3\nSTORE *1\nEND\n", [], "the address 0,"],
    ["a.ram", "read 1\nstore *1\n", ["--input", "2147483648", "--strict"], "the address 2147483648,"],
    ["a.ram", "read 0\na: store *0\nsub =7\njump a\n", ["--input", "350002"], "the address -5,"],
    ["a.ram", "a: read 1\njump a\n", ["--input", "4 7 0"], "after reading 3 values,"],
    ["a.ram", "read 1\nread 2\n", ["--input", "4"], "after reading 1 value,"],
    ["a.ram", "read 1\n", [], "none was given"],
    ["a.rus", "# rmx: encode-input signed\np n q m\n0: stop\np\n", ["--input", "4"], "after reading 1 value,"],
    ["a.ram", "load =12\ndiv =0\n", [], "divided by zero: 12 / 0"],
    ["a.ram", "read 1\nload *1\n", ["--input", "8", "--strict"], "cell 8, which was never set"],
    ["a.rus", "x\n0: x <- x + 1\n1: stop\nx\n", ["--input", "2147483647", "--strict"], "the number 2147483648,"],
    ["a.ram", "read 1\nload *1\n", [`--input=-${"9".repeat(500)}`], `address -${"9".repeat(39)}…,`],
  ])("%s %j", async (name, text, flags, words) => {
    const result = await runText(name, text, [...flags, "--engine", engine]);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  });
});

describe("input that is never read", () => {
  const ECHO = "read 1\nwrite 1\n";

  test.each([
    ["--input", ECHO, ["--input", "1 2 3"], {}],
    ["the file", `<input> 1 2 3\n${ECHO}`, [], {}],
    ["a line of standard input", ECHO, [], { stdin: "1 2 3\n" }],
  ])("is named when it comes from %s", async (_, text, flags, terminal) => {
    const { code, stdout, stderr } = await runText("a.ram", text, flags, terminal);
    expect([code, stdout]).toEqual([0, "1\n"]);
    expect(stderr).toContain("read 1 of 3 values and halted. It never read: 2 3.");
  });

  test("is put down to a decimal comma only on a machine with fractions", async () => {
    expect((await runText("a.rm", "INP 1\nHLT 99\n", ["--input", "2,5"])).stderr).toContain("write 2.5.");
    expect((await runText("a.rm", "INP 1\nHLT 99\n", ["--input", "2,5,7"])).stderr).not.toContain("comma");
    expect((await runText("a.ram", ECHO, ["--input", "2,5"])).stderr).not.toContain("comma");
  });

  test("is not mentioned when all was read, or after a failure", async () => {
    expect((await runText("a.ram", ECHO, ["--input", "1"])).stderr).toBe("");
    expect((await runText("a.ram", "div =0\n", ["--input", "1"])).stderr).not.toContain("never read");
  });
});

test.each([
  ["a.ram", "read 0\nsub 1\n", [], '"sub =1"'],
  ["a.ram", "read 0\nsub 1\n", ["--strict"], '"sub =1"'],
  ["a.ram", "read 1\njzero a\na: halt\n", [], '"load 1"'],
  ["a.mch", "# rmx: inputs r1\nADD 3\nEND\n", [], '"CADD 3"'],
])("a run of %s %j %j suggests %s, once", async (name, text, flags, words) => {
  expect((await runText(name, text, ["--input", "5", ...flags])).stderr.split(words)).toHaveLength(2);
});

test("registers that -a fills are not taken for unset", async () => {
  expect((await runText("a.mch", "# rmx: inputs r1\nADD 3\nEND\n", ["-a", "1,2,3"])).stderr).toBe("");
});
