import { describe, expect, test } from "vitest";
import { formatExact } from "../../../src/model/number.js";
import { MOST_LINES } from "../../../src/syntax/limits.js";
import { readInputTable } from "../../../src/verify/test/input-table.js";
import { folderWith, rmx } from "../../support/cli.js";

function read(content) {
  const { inputs, warnings } = readInputTable(content, "in.csv");
  return { inputs: inputs.map((input) => input.map((value) => formatExact(value)).join(" ")), warnings };
}

describe("a table of inputs", () => {
  test.each([
    ["spaces and comments", '# 5" disks; mine\n3 9 0 # first\n\n5 1'],
    ["brackets and mixed separators", "[3, 9, 0]\n5;1"],
    ["quotes", '"3","9","0"\r\n"5","1",""\r\n'],
    ["spaces before quotes", '"3", "9", "0"\n"5", "1"'],
    ["lists in cells", '"3, 9, 0"\n"5 1"'],
    ["semicolons and padding", "3;9;0\n5;1;"],
    ["tabs", "\t3\t9\t\t0\n5\t1"],
    ["a sep= line", "sep=|\n3|9|0\n5|1"],
    ["a byte-order mark", Buffer.from('\uFEFF"sep=;"\r\n3;9;0\r\n5;1')],
    ["UTF-16", Buffer.from('\uFEFF"3"\t"9"\t"0"\r\n5\t1\r\n', "utf16le")],
  ])("may have %s", (_, content) => {
    expect(read(content)).toEqual({ inputs: ["3 9 0", "5 1"], warnings: [] });
  });

  test("an empty row is the empty input", () => {
    expect(read("[]\n,,\n1").inputs).toEqual(["", "", "1"]);
  });

  test.each([
    ['"Case #1","input 2"\n3,4', ["3 4"], /line 1: Skipped the heading "Case #1, input 2"/],
    ["sep=;\n1,5;2", ["1.5 2"], /line 2: Read "1,5" as 1.5/],
    ["1,5;2", ["1 5 2"], /line 1: Read "1,5" as separate values/],
    ["1,2\n,", ["1 2", ""], /line 2: Read the empty row/],
    ["1.000;2", ["1 2"], /line 1: .* decimal point/],
    ["1,2,3\n4,,6", ["1 2 3", "4 6"], /line 2: Column 2 is empty/],
    ["1,2\n#DIV/0!,3", ["1 2"], /line 2: "#DIV\/0!" starts a comment/],
  ])("%j is read with a warning", (text, inputs, warning) => {
    expect(read(text)).toEqual({ inputs, warnings: [expect.stringMatching(warning)] });
  });

  test.each([
    ["3 9 x\n1 2", /line 1: The input "x"/],
    ["O,1\n1,2", /line 1: The input "O"/],
    ["1,2\na,b", /line 2: The input "a"/],
    ['"two\nlines",b\n1,2\n3,x', /line 4: The input "x"/],
    ['1,2\n"3,4\n5,6', /line 2: A quote/],
    ['"1,000",2', /line 1: "1,000" can be read in two ways/],
    ["a;b\n1.000,5;2", /line 2: "1.000,5" can be read in two ways/],
    ["a,b\n", /holds no inputs/],
    ["PK\0\0x", /not a text file/],
  ])("%j is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("a file that is too long is refused, not cut short", () => {
    expect(() => read("1\n".repeat(MOST_LINES + 2))).toThrow(/too long/);
  });
});

test("--inputs-from names each row that it skips", async () => {
  const path = folderWith({
    "echo.ram": "read 1\nwrite 1\nhalt\n",
    "one.ram": "read 1\nwrite =1\nhalt\n",
    "in.csv": '"n"\n"x"\n"7"\n',
  });
  const { code, stderr } = await rmx(["verify", path("echo.ram"), path("one.ram"), "--inputs-from", path("in.csv")]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/line 1: Skipped the heading "n"[^]*line 2: Skipped the heading "x"/);
});
