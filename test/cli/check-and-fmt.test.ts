import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { folderWith, rmx } from "../support/cli.js";

const HOSTILE = "\x1B]0;title\x07\x9B2J\u202E";
const expectHarmless = (screen) => expect(screen).not.toMatch(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/u);

describe("check", () => {
  const FILES = { "good.ram": "read 0\n", "odd.ram": "WRITE 1\n", "bad.ram": "laod 1\nstore =2\n" };

  test("shows each mistake with its line, a caret and a hint", async () => {
    const { code, stdout, stderr } = await rmx(["check", "-"], { stdin: FILES["bad.ram"] });
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain('  1 | laod 1\n    | ^^^^\n  hint: Did you mean "load"?\n');
    expect(stderr).toMatch(/stdin:2:8: error[^]*stdin \(ram\): 2 errors\.\n$/);
  });

  test.each([
    [["good.ram"], 0],
    [["odd.ram"], 0],
    [["odd.ram", "--strict"], 1],
    [["bad.ram", "good.ram"], 1],
    [["none.ram", "bad.ram"], 2],
  ])("%j exits with %i", async (words, code) => {
    const path = folderWith(FILES);
    expect(await rmx(["check", ...words.map((word) => (word.endsWith(".ram") ? path(word) : word))])).toMatchObject({
      code,
    });
  });

  test("--json gives one object for all files", async () => {
    const path = folderWith(FILES);
    const { stdout, stderr } = await rmx(["check", "--json", path("none.ram"), path("good.ram"), path("odd.ram")]);
    const words = { message: expect.stringContaining("Cell 1"), hint: expect.stringContaining("Store") };
    expect(stderr).toBe("");
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { file: path("none.ram"), severity: "error", code: "unreadable-file" },
      { file: path("odd.ram"), line: 1, column: 1, severity: "warning", code: "unset-cell", ...words },
    ]);
  });
});

describe("fmt --write", () => {
  test("goes through a link, keeps the mode, and leaves nothing else behind", async () => {
    const path = folderWith({ "a.ram": "READ 0 ; n\r\n" });
    chmodSync(path("a.ram"), 0o640);
    symlinkSync(path("a.ram"), path("link.ram"));
    expect(await rmx(["fmt", "--write", path("link.ram")])).toMatchObject({ code: 0, screen: "" });
    expect(readFileSync(path("a.ram"), "utf8")).toBe("read  0  # n\n");
    expect([lstatSync(path("link.ram")).isSymbolicLink(), statSync(path("a.ram")).mode & 0o777]).toEqual([true, 0o640]);
    expect(readdirSync(path()).sort()).toEqual(["a.ram", "link.ram"]);
  });

  test.each([
    ["an error", Buffer.from("READ 0\nlaod 1\n"), "laod"],
    ["a guessed encoding", iconv.encode("READ 0 ; liczbę\n", "windows-1250"), "--encoding windows-1250"],
    ["damaged UTF-8", Buffer.from("\xEF\xBB\xBFREAD 0 ; \xE4\n", "latin1"), "would be lost"],
  ])("leaves a file with %s, and goes on to the next", async (_, content, words) => {
    const path = folderWith({ "a.ram": content, "b.ram": "HALT" });
    const { code, stderr } = await rmx(["fmt", "--write", path("a.ram"), path("b.ram")]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
    expect([readFileSync(path("a.ram")), readFileSync(path("b.ram"), "utf8")]).toEqual([content, "halt\n"]);
  });

  test("takes the encoding that it is told", async () => {
    const path = folderWith({ "a.ram": iconv.encode("halt ; gęś", "cp852") });
    expect((await rmx(["fmt", "--write", "--encoding", "nonsense", path("a.ram")])).code).toBe(2);
    expect((await rmx(["fmt", "--write", "--encoding", "cp852", path("a.ram")])).code).toBe(0);
    expect(readFileSync(path("a.ram"), "utf8")).toBe("halt  # gęś\n");
  });
});

test.each(["check", "check --json", "fmt", "run"])("%j keeps control characters off the terminal", async (command) => {
  for (const stdin of [`jump x # ${HOSTILE}\n`, `read 0\n${HOSTILE}\n`, `x\ncall ${HOSTILE}.rus\n`]) {
    const { stdout, stderr } = await rmx([...command.split(" "), "-"], { stdin });
    expect(stdout + stderr).not.toBe("");
    expectHarmless(stdout + stderr);
  }
});

describe("--input-file", () => {
  const ECHO = "read 0\nwrite 0\n".repeat(3);

  test.each([
    Buffer.from("# three values\r\n1, -2\r\n3\r\n\x1A"),
    iconv.encode("1\t−2\n3", "utf-16"),
    Buffer.from("[1; -2; 3]"),
  ])("reads values however they were saved (%#)", async (content) => {
    const path = folderWith({ "a.ram": ECHO, "in.txt": content });
    expect(await rmx(["run", path("a.ram"), "--input-file", path("in.txt")])).toMatchObject({
      code: 0,
      stdout: "1\n-2\n3\n",
    });
  });

  test.each([
    ["none.txt", [], "no such file"],
    ["long.txt", [], "100,000 digits"],
    ["long.txt", ["--input", "1"], "cannot be used with"],
  ])("refuses %s %j", async (name, more, words) => {
    const path = folderWith({ "a.ram": ECHO, "long.txt": "9".repeat(100_001) });
    const result = await rmx(["run", path("a.ram"), "--input-file", path(name), ...more]);
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  });
});
