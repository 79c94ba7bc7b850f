import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toDot } from "../../../src/targets/graph/dot.js";
import { flowGraph } from "../../../src/targets/graph/flow-graph.js";
import { toSvg } from "../../../src/targets/graph/svg.js";
import { folderWith, rmx } from "../../support/cli.js";
import { fixture, namedPrograms, randomPrograms } from "../../support/corpus.js";
import { load, loadProgram } from "../../support/load.js";

const COUNTDOWN = "read 0\nloop: jzero done\nsub =1\njump loop\ndone: write 0\n";

test("boxes hold the instructions as written, and a test has two labelled arrows", () => {
  const { boxes, arrows } = flowGraph(load(COUNTDOWN).program);
  expect(boxes).toEqual([
    { title: "start", lines: ["read 0"], ends: false },
    { title: "loop · line 2", lines: ["jzero done"], ends: false },
    { title: "line 3", lines: ["sub =1", "jump loop"], ends: false },
    { title: "done · line 5", lines: ["write 0", "(halt)"], ends: true },
  ]);
  expect(arrows).toEqual([
    { from: 0, to: 1 },
    { from: 1, to: 3, label: "yes" },
    { from: 1, to: 2, label: "no" },
    { from: 2, to: 1 },
  ]);
});

test("every program is drawn with a box for each block, and with every point placed", () => {
  const loops = ["a: jump a", "a: sub =1\njgtz a", "jzero a\na: halt"].map((text) => load(text, "ram"));
  const recorded = [...namedPrograms, ...randomPrograms.filter((_, index) => index % 10 === 0)];
  for (const { program } of [...loops, ...recorded.map((entry) => loadProgram(entry))]) {
    const svg = toSvg(flowGraph(program));
    expect(svg.match(/data-block/g), program.name).toHaveLength(program.blocks.length);
    expect(svg, program.name).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("a program's text stays text", () => {
  const marked = { name: "marked", arrows: [], boxes: [{ title: '"\\N&lt;', lines: ["x <- 1"], ends: true }] };
  expect(toSvg(marked)).toContain(">x &#60;- 1<");
  expect(toSvg(marked)).toContain(">&#34;\\N&#38;lt;<");
  expect(toDot(marked)).toContain(String.raw`[label="\"\\N&amp;lt;\nx <- 1\l", peripheries=2]`);
  const named = flowGraph({ ...load("halt").program, name: "<b>\u001b\n" });
  expect(toSvg(named)).toContain("<title>Control flow of &#60;b&#62;\uFFFD </title>");
});

test("a long block is abridged in the middle", () => {
  const [{ lines }] = flowGraph(load(`${"add =1\n".repeat(99)}halt`, "ram").program).boxes;
  expect([lines.length, lines[12], lines.at(-1)]).toEqual([24, "… 77 more", "halt"]);
});

test("the command writes SVG, or DOT by a flag or by the file's ending", async () => {
  const [path, gcd] = [folderWith({}), fixture("conformance/ram/gcd.ram")];
  expect((await rmx(["graph", gcd])).stdout).toMatch(/^<svg [^]*jzero done[^]*<\/svg>\n$/);
  const { stdout } = await rmx(["graph", gcd, "--dot"]);
  expect(stdout).toMatch(/^digraph "gcd" \{[^]*b1 -> b3 \[label="yes"\];/);
  await rmx(["graph", gcd, "-o", path("gcd.gv")]);
  expect(readFileSync(path("gcd.gv"), "utf8")).toBe(stdout);
});

test("a graph that is too large to draw is refused, and can still be had as DOT", async () => {
  const stdin = Array.from({ length: 600 }, (_, index) => `l${index}: jzero l${index}`).join("\n");
  const refused = await rmx(["graph", "-"], { stdin });
  expect(refused).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/601 blocks.*--dot/) });
  expect((await rmx(["graph", "-", "--dot"], { stdin })).stdout).toContain("b599 -> b600");
});
