import { readFileSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { folderWith, rmx } from "../../support/cli.js";
import { fixture } from "../../support/corpus.js";
import { load } from "../../support/load.js";

const GCD = fixture("conformance/ram/gcd.ram");

test("each line knows the instructions that it stands for", async () => {
  const { origins } = await emitJavaScript(load(readFileSync(GCD), "ram"));
  const lines = origins.map((found) => found.map(({ line }) => line));
  expect(lines).toEqual([[], [], [2], [3], [4, 5], [6, 7, 8, 9, 10, 11, 12], [13, 14], [15, 16], [], [18], []]);
});

test("that holds in a function that is formatted in pieces, and for lines that are broken", async () => {
  const texts = Array.from(
    { length: 1200 },
    (_, index) => `write =${"9".repeat(index % 100 === 0 ? 80 : 1)}0${index + 1}`,
  );
  const { code, origins } = await emitJavaScript(load(texts.join("\n"), "ram"));
  const found = code.split("\n").flatMap((text, index) => {
    const [, line] = /90(\d+)n/.exec(text) ?? [];
    return line ? [[origins[index][0].line, Number(line)]] : [];
  });
  expect(found).toEqual(texts.map((_, index) => [index + 1, index + 1]));
});

test("--source-map writes a map beside the output, or into it", async () => {
  const path = folderWith({ "my gcd.ram": readFileSync(GCD), "out/other": "" });
  const [source, output] = [path("my gcd.ram"), path("out/my gcd.js")];
  await rmx(["to-js", source, "--source-map", "-o", output]);
  expect(readFileSync(output, "utf8")).toMatch(/\n\/\/# sourceMappingURL=my%20gcd.js.map\n$/);
  const map = new TraceMap(readFileSync(`${output}.map`, "utf8"));
  expect(originalPositionFor(map, { line: 10, column: 2 })).toMatchObject({ source: "../my%20gcd.ram", line: 18 });
  expect(map.sourcesContent[0]).toContain("jzero done");

  const [, encoded] = (await rmx(["to-js", source, "--source-map"])).stdout.split("base64,");
  expect(originalPositionFor(new TraceMap(atob(encoded)), { line: 3, column: 2 }).line).toBe(2);
});
