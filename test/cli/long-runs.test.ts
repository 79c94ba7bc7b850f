import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, runText } from "../support/cli.js";
import { ROOT } from "../support/corpus.js";

describe("--stats", () => {
  const statsOf = async (name, program, input) =>
    JSON.parse((await runText(name, program, ["--input", input, "--stats", "--json"])).stdout).stats;

  test("charges each kind of instruction as the textbook's table does", async () => {
    // With l(9) = 4, l(5) = 3, l(2) = 2, l(100) = 7 and l(109) = 7.
    const costs = [
      ["read 2", 4 + 2],
      ["load =100", 7],
      ["store *2", 7 + 2 + 4],
      ["add 2", 7 + 2 + 4],
      ["store 5", 7 + 3],
      ["write *2", 2 + 4 + 7],
      ["jzero end", 7],
      ["jump end", 1],
      ["write =1", 0],
      ["end: halt", 1],
    ];
    const stats = await statsOf("a.ram", costs.map(([line]) => line).join("\n"), "9");
    expect(stats.lines.map(({ logarithmicCost }) => Number(logarithmicCost))).toEqual(costs.map(([, cost]) => cost));
    expect(stats).toMatchObject({ steps: "9", uniformCost: "9", logarithmicCost: "71", cells: "4" });
  });

  test("counts each line, the one that fails too", async () => {
    const stats = await statsOf("a.ram", "# for ever\nagain: read 1\njump again\n", "1 2 3");
    expect(stats.lines).toMatchObject([
      { line: 2, text: "read 1", count: "4" },
      { line: 3, count: "3" },
    ]);
  });

  test("reports on standard error, and leaves the output alone", async () => {
    const { stdout, stderr } = await runText("a.ram", "write =5\nhalt\n", ["--stats"]);
    expect(stdout).toBe("5\n");
    expect(stderr).toMatch(/Logarithmic cost: +4\n[^]*\n +1 +1 +3 +write =5\n/);
  });

  test("refuses the compiled engine, which skips steps", async () => {
    expect((await runText("a.ram", "halt\n", ["--stats", "--engine", "compiled"])).code).toBe(2);
  });
});

test("a long run shows progress only on a terminal, and erases it", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 50));
  onTestFinished(() => clock.mockRestore());
  const run = (redraws) => runText("a.ram", "again: add =1\njump again\n", ["--timeout", "3"], { redraws });
  const lines = (await run(true)).stderr.split("\r\x1b[K");
  expect(lines[0]).toMatch(/^Running: \d+ steps, at line [12]\. Ctrl-C stops it\.$/);
  expect(lines.at(-1)).toMatch(/^\S*a\.ram:\d.*its time ran out/);
  expect((await run(false)).stderr).not.toContain("Running");
});

test("a message gives a vast number of steps by its size", async () => {
  const { stderr, code } = await runText("a.ram", "again: jump again\n", ["--max-steps", `5${"0".repeat(100)}`]);
  expect([code, stderr]).toEqual([3, expect.stringContaining("after more than 10^100 steps")]);
});

test.skipIf(process.platform === "win32")("Ctrl-C says where the program was", async () => {
  const path = folderWith({ "a.ram": "write =1\nagain: jump again\n" });
  const child = spawn(process.execPath, [join(ROOT, "dist/rmx.js"), "run", path("a.ram")]);
  const [closed, stderr] = [once(child, "close"), text(child.stderr)];
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect((await closed)[1]).toBe("SIGINT");
  expect(await stderr).toMatch(/a\.ram:2:8: .*it was interrupted/);
});
