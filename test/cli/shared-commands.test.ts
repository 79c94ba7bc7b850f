import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rmx } from "../support/cli.js";
import { readRows, ROOT } from "../support/corpus.js";

const FOLDER = join(ROOT, "../shared/commands");
const FILES = ["verdicts.jsonl", "reading.jsonl", "relatives.jsonl", "given.jsonl"];

/** The rows are meant to be run in their folder, and test files share one working directory. */
const located = (argument) =>
  /\.\w+$/.test(argument) && existsSync(join(FOLDER, argument)) ? join(FOLDER, argument) : argument;

describe.each(FILES)("%s", (name) => {
  const file = join(FOLDER, name);
  if (!existsSync(file)) return void test.skip("needs ../shared");

  test.each(readRows(file).map((row) => [row.arguments.join(" "), row]))("rmx %s", async (_, row) => {
    const { code, stdout, screen } = await rmx(row.arguments.map(located));
    // The folder's own name must not supply or spoil a word.
    const said = screen.replaceAll(join(FOLDER, "/"), "").toLowerCase();
    expect(row.exit, screen).toContain(code);
    if (row.outputs) expect(JSON.parse(stdout).outputs).toEqual(row.outputs);
    for (const words of row.says ?? []) expect(said).toContain(words.toLowerCase());
    for (const words of row.never ?? []) expect(said).not.toContain(words.toLowerCase());
  });
});
