import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith, rmx } from "../support/cli.js";
import { ADDITION, DOUBLE, OPEN_INPUTS, TWO_OPERANDS } from "../support/machine-files.js";

const FILES = {
  "duo.machine": TWO_OPERANDS,
  "open.machine": OPEN_INPUTS,
  "other.machine": `${TWO_OPERANDS}NOP => halt\n`,
  "broken.machine": TWO_OPERANDS.replace("a + b", "a + c"),
  "double.txt": DOUBLE,
  "double.ram": "read 0\nmult =2\nwrite 0\n",
  "add.txt": ADDITION,
  "sum.ram": "read 1\nread 0\nadd 1\nwrite 0\n",
  "first.txt": "EQ 1 1 2\n",
  "pointer.txt": "GETAT 1 1\n",
};

/** Words that name one of the files are replaced by its path. */
function type(line, terminal) {
  const path = folderWith(FILES);
  const argv = line.split(" ").map((word) => (word in FILES ? path(word) : word));
  return rmx(argv, terminal).then((result) => ({ ...result, path }));
}

describe("--machine and --set", () => {
  test.each([
    ["run double.txt --input 21 --from duo --machine duo.machine", /^42\n$/],
    ["run --machine open.machine --machine duo.machine double.txt --input 21", /^42\n$/],
    ["run --machine open.machine add.txt --input 3,4 --set inputs=R2,R1 --set OUTPUTS=r3", /^3\n$/],
    ["verify double.ram double.txt --machine duo.machine", /^tested/],
    ["verify sum.ram add.txt --machine open.machine --set inputs=R2,R1", /^tested/],
    ["translate --machine duo.machine double.txt --to ram", /read/i],
    ["to-js --machine duo.machine double.txt", /function/],
    ["graph --dot --machine duo.machine double.txt", /digraph/],
    ["fmt --machine duo.machine double.txt", /ADD +R1, R1/],
    ["dialects --machine duo.machine", /From a machine file\n {2}duo /],
    [
      "dialects open --machine open.machine",
      /CP <a> <b> +b := a[^]*r1, r2 and so on[^]*first-line .*1 \(the default\)/,
    ],
  ])("%s", async (line, output) => {
    expect(await type(line)).toMatchObject({ code: 0, stdout: expect.stringMatching(output) });
  });

  test.each([
    ["translate --machine duo.machine double.ram", /add --to duo/],
    ["translate --to duo.machine double.ram", /with --machine/],
    ["run duo.machine", /Put --machine before it/],
    ["run --machine broken.machine double.ram", /broken\.machine:11:/],
    ["run --machine duo.machine --machine other.machine double.txt", /both name their machine duo/],
    ["run double.ram --set inputs", /first-line=0/],
    ["run --machine open.machine add.txt --set input=R1", /"input" for open. It has: inputs, outputs, first-line/],
    ["verify double.ram double.ram --json --set inputs=R1", /no setting "inputs" for ram/],
    ["check double.ram --set colour=red", /no setting "colour"/],
    ["fmt double.ram --set colour=red", /no setting "colour"/],
    ["dialects rum", /no dialect "rum"[^]*ram/],
  ])("%s is refused", async (line, message) => {
    expect(await type(line)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("check reads a machine file as one", async () => {
    expect(await type("check duo.machine")).toMatchObject({ code: 0, stderr: expect.stringContaining("(duo)") });
    const { code, stdout } = await type("check --json broken.machine");
    expect([code, JSON.parse(stdout).diagnostics[0].line]).toEqual([1, 11]);
  });

  test("-o does not replace the machine file", async () => {
    const { code, path } = await type("to-js --machine duo.machine double.txt -o duo.machine");
    expect([code, readFileSync(path("duo.machine"), "utf8")]).toEqual([2, TWO_OPERANDS]);
  });
});

describe("an open list of inputs", () => {
  const open = (line, terminal) => type(`${line} --machine open.machine`, terminal);

  test("takes every value that run is given", async () => {
    // The loop counts r3 from 1 up to 4.
    expect(await open("run add.txt --input 10,4,1")).toMatchObject({ stdout: "13\n", stderr: "" });
    expect(await open("run pointer.txt", { stdin: ["4 5\n", "6 7\n"] })).toMatchObject({ stdout: "7\n" });
    const { raw } = JSON.parse((await open("run add.txt --input 3,4 --json")).stdout);
    expect(raw).toMatchObject({ input: ["3", "4"], outputs: ["7"] });
  });

  test.each([
    ["sum.ram add.txt", /^tested/],
    ["add.txt sum.ram", /^tested[^]*By a guess, they went to r1, r2/],
    ["first.txt add.txt", /^different[^]*larger guess, they went to r1, r2/],
    ["add.txt first.txt", /^different/],
    ["first.txt sum.ram", /^different[^]*To match the other, they went to r1, r2/],
  ])("is fitted in verify %s", async (files, verdict) => {
    expect((await open(`verify ${files}`)).stdout).toMatch(verdict);
  });

  test.each(["translate --to ram", "to-js"])("is a stated guess in %s, until it is set", async (command) => {
    expect((await open(`${command} add.txt`)).stderr).toMatch(
      /2 inputs \(r1, r2\).*r3 starts at 0.*--set inputs=r1,r2/,
    );
    expect((await open(`${command} add.txt --set inputs=r1,r2`)).stderr).not.toContain("warning");
    expect((await open(`${command} first.txt`)).stderr).not.toContain("warning");
  });
});
