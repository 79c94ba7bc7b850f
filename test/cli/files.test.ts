import { linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith, rmx } from "../support/cli.js";

const adding = (amount) => `x\n0: x <- x + ${amount}\n1: stop\nx\n`;
const refusal = (words) => ({ code: 2, stdout: "", stderr: expect.stringContaining(words) });

function workIn(folder) {
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
}

test("a file that cannot be read is named, with the cause", async () => {
  const path = folderWith({ "huge.ram": Buffer.alloc(65 * 2 ** 20, "\n") });
  expect(await rmx(["run", path("none.ram")])).toMatchObject(refusal("none.ram: no such file"));
  expect(await rmx(["run", path()])).toMatchObject(refusal("it is a folder"));
  expect(await rmx(["run", path("huge.ram")])).toMatchObject(refusal("too large"));
});

describe("call", () => {
  test("looks beside the caller, then in the working directory", async () => {
    const path = folderWith({
      "class/main.rus": "call both.rus\ncall here.rus\n",
      "class/both.rus": adding(10),
      "work/both.rus": adding(20),
      "work/here.rus": adding(300),
    });
    workIn(path("work"));
    expect((await rmx(["run", "../class/main.rus", "--input", "1"])).stdout).toBe("x: 311\n");
  });

  test.each([
    ["../private.rus", "outside"],
    ["link.rus", "outside"],
    ["../class-two/other.rus", "outside"],
    ["folder.rus", "not a regular file"],
    ["missing.rus", "no such file"],
  ])("refuses %s", async (name, words) => {
    const path = folderWith({
      "class/main.rus": `call ${name}\n`,
      "class/folder.rus/inner.rus": adding(1),
      "class-two/other.rus": adding(1),
      "private.rus": adding(1),
    });
    symlinkSync(path("private.rus"), path("class/link.rus"));
    expect(await rmx(["run", path("class/main.rus"), "--input", "1"])).toMatchObject(refusal(words));
  });
});

describe("-o", () => {
  const FILES = { "main.rus": "call part.rus\n", "part.rus": adding(2) };

  test.each(["main.rus", "part.rus", "soft.js", "hard.js"])("never writes over the input as %s", async (name) => {
    const path = folderWith(FILES);
    symlinkSync(path("main.rus"), path("soft.js"));
    linkSync(path("part.rus"), path("hard.js"));
    expect(await rmx(["to-js", path("main.rus"), "-o", path(name)])).toMatchObject(refusal("part of the input"));
    for (const [file, text] of Object.entries(FILES)) expect(readFileSync(path(file), "utf8")).toBe(text);
  });

  test("replaces a file through its link, keeps its mode, and leaves nothing else behind", async () => {
    const path = folderWith({ ...FILES, "old.js": "old" });
    chmodSync(path("old.js"), 0o750);
    symlinkSync(path("old.js"), path("link.js"));
    expect(await rmx(["to-js", path("main.rus"), "-o", path("link.js")])).toMatchObject({ code: 0, stdout: "" });
    expect(readFileSync(path("old.js"), "utf8")).toBe((await rmx(["to-js", path("main.rus")])).stdout);
    expect([lstatSync(path("link.js")).isSymbolicLink(), statSync(path("old.js")).mode & 0o777]).toEqual([true, 0o750]);
    expect(readdirSync(path()).sort()).toEqual(["link.js", "main.rus", "old.js", "part.rus"]);
  });

  test("leaves the old file when the program has an error", async () => {
    const path = folderWith({ "a.ram": "read 1\nlaod 1\n", "old.js": "old" });
    expect(await rmx(["to-js", path("a.ram"), "-o", path("old.js")])).toMatchObject(refusal("laod"));
    expect(readFileSync(path("old.js"), "utf8")).toBe("old");
  });

  test("says why it cannot write", async () => {
    const path = folderWith(FILES);
    expect(await rmx(["to-js", path("main.rus"), "-o", path("no/a.js")])).toMatchObject(refusal("no such file"));
    expect(await rmx(["to-js", path("main.rus"), "-o", path()])).toMatchObject(refusal("it is a folder"));
  });

  test("with a name in .ts implies --ts", async () => {
    const path = folderWith(FILES);
    await rmx(["to-js", path("main.rus"), "-o", path("a.ts")]);
    expect(readFileSync(path("a.ts"), "utf8")).toContain(": bigint");
  });
});
