import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FAILURES } from "../../../src/model/program.js";
import { MOST_BITS, MOST_CELLS } from "../../../src/run/machine.js";
import * as limits from "../../../src/syntax/limits.js";
import { folderWith, rmx } from "../../support/cli.js";
import { ROOT } from "../../support/corpus.js";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const captured = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

const page = read("docs/diagnostics.md");
const rows = captured(page, /^\| (`.*) \|$/gm).map((row) => {
  const [code, , example, command] = row.split("|").map((cell) => cell.trim().replaceAll("`", ""));
  return { code, example, command };
});

test("the page lists exactly the codes that the source can give", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) =>
    /^(?!generated).*\.ts$/.test(path),
  );
  const source = files.map((path) => read("src", path)).join("\n");
  const codes = new Set([
    ...captured(source, /(?:\.error|\.warn|\.stop|\bwarning)\([^;]*?,\s*"([a-z-]+)",/g),
    // A line of a program has a `code` too, after its `text`.
    ...captured(source, /(?<!text: "", )\bcode: "([a-z-]+)"/g),
    ...FAILURES,
    ...captured(/type Limit =[^;]*/.exec(read("src/run/machine.ts"))[0], /"([a-z-]+)"/g).map(
      (limit) => `${limit}-limit`,
    ),
  ]);
  expect(rows.map(({ code }) => code).sort()).toEqual([...codes].sort());
});

test.each(rows)(
  "the example of $code gives it",
  async ({ code, example, command }) => {
    const [verb, name, ...flags] = command.split(" ");
    const [text, times = 1] = example.replaceAll(" ⏎ ", "\n").split(" × ");
    const path = folderWith({ ...(text && { [name]: `${text}\n`.repeat(times) }), "part.rus": "x\n0: stop\nx\n" });
    const args = [name, ...flags].map((word) => (word === name ? path(name) : word));
    // A busy computer must not turn one limit into another.
    const patience = verb === "run" && !flags.includes("--timeout") ? ["--timeout", "0"] : [];
    const terminal = code === "interrupt-limit" ? { untilInterrupted: () => undefined } : {};
    expect((await rmx([verb, ...args, ...patience], terminal)).stderr).toContain(`[${code}]`);
  },
  120_000,
);

test("the page on limits has every figure", () => {
  const { spellLimit, MOST_BYTES, ...figures } = limits;
  const text = read("docs/limits.md");
  expect(text).toContain(`${MOST_BYTES / 2 ** 20} MB`);
  for (const figure of [...Object.values(figures), MOST_BITS, MOST_CELLS])
    expect(text).toContain(` ${spellLimit(figure)} `);
});
