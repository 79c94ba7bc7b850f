import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { folderWith } from "../support/cli.js";
import { fixture, ROOT } from "../support/corpus.js";

const RMX = join(ROOT, "dist/rmx.js");
const start = (argv, input) => spawnSync(process.execPath, [RMX, ...argv], { input, encoding: "utf8" });

test("the built command reads a pipe and sets its exit code", () => {
  const run = start(["run", fixture("conformance/ram/echo-doubled.ram")], "1 2\n3");
  expect(run).toMatchObject({ status: 1, stdout: "2\n4\n6\n" });
});

test("it knows its version", () => {
  expect(start(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
});

test("output arrives while the program runs, and a closed pipe ends it quietly", async () => {
  const path = folderWith({ "a.ram": "again: write =1\njump again\n" });
  const child = spawn(process.execPath, [RMX, "run", path("a.ram")]);
  const [closed, stderr] = [once(child, "close"), text(child.stderr)];
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await closed)[0], await stderr]).toEqual([0, ""]);
});
