import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { folderWith, rmx } from "../support/cli.js";
import { fixture, readRows, ROOT } from "../support/corpus.js";

const FILES = {
  "model.ram": "read 0\nmult =2\nwrite 0\n",
  "sum.rm": "INP 1\nLDA 1\nADA 1\nSTA 1\nOUT 1\nHLT 99\n",
  "square.ram": "read 0\nmult 0\nwrite 0\n",
  "spins.rus": "x\n0: goto 0\n1: stop\nx\n",
  "grows.rm": "ANC 1\nADK 1\nJMP 1\n",
  "broken.ram": "read 1\nlaod 1\n",
  "rare.ram":
    "read 1\nload 1\nmult 1\ndiv =99991\nmult =-99991\nstore 2\nload 1\nmult 1\nadd 2\nsub =73931\njzero a\nload 1\na: add 1\nwrite 0\n",
  "cases.txt": "# From the exercise sheet\n5\n\n31416\n",
  "bad-cases.txt": "5\nfive\n",
};

describe("--given", () => {
  const given = (shape, ...flags) => {
    const path = folderWith(FILES);
    const located = flags.map((flag) => (flag in FILES ? path(flag) : flag));
    return rmx(["verify", path("model.ram"), path("square.ram"), "--given", shape, ...located]);
  };

  test("leaves only the valid inputs", async () => {
    const { code, stdout } = await given("a where a == 0 or a == 2", "--json");
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { agreed: 2, given: "a where a == 0 or a == 2" }]);
  });

  test("shows the place of a mistake in the shape", async () => {
    const { code, stderr } = await given("a where b > 0");
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/^--given:1:9: error: .*\n.*a where b > 0\n +\| {9}\^\n/),
    ]);
  });

  test("names the line of a case that is not valid", async () => {
    const { code, stderr } = await given("a where a < 100", "--inputs-from", "cases.txt");
    expect([code, stderr]).toEqual([2, expect.stringMatching(/cases.txt, line 4: .*"a < 100" does not hold/)]);
  });
});

describe("marking a class", () => {
  test("each file has a row, whatever is wrong with the others", async () => {
    const path = folderWith(FILES);
    const names = ["sum.rm", "square.ram", "spins.rus", "grows.rm", "broken.ram", "absent.ram"];
    const { code, stdout, stderr } = await rmx(["verify", path("model.ram"), ...names.map(path)]);
    const rows = stdout
      .replaceAll(path("/"), "")
      .trimEnd()
      .split("\n")
      .map((line) => line.split(/ {2,}/));
    expect(rows).toEqual([
      ["File", "Verdict", "Failing input", "Steps / model's", "Remarks"],
      ["sum.rm", "tested", "7 / 3 = 2.33", expect.stringMatching(/^agrees on \d+, \d+ set aside$/)],
      ["square.ram", "different", "1", expect.stringMatching(/^line 3: outputs 1 .* the model outputs 2 /)],
      ["spins.rus", "different", "0", expect.stringContaining("runs for ever")],
      ["grows.rm", "inconclusive", expect.any(String), expect.stringContaining("still running")],
      ["broken.ram", "error", expect.stringMatching(/^line 2: "laod"/)],
      ["absent.ram", "error", expect.stringContaining("no such file")],
    ]);
    expect(stderr).toContain("6 files: 1 tested, 2 different, 1 inconclusive, 2 not compared.");
    expect(code).toBe(2);
  });

  test("rows keep the order of the files when threads share them", async () => {
    const path = folderWith(FILES);
    const names = Array.from({ length: 40 }, (_, index) => ["square.ram", "sum.rm", "broken.ram"][index % 3]);
    const { stdout } = await rmx(["verify", path("model.ram"), ...names.map(path), "--json"]);
    const verdicts = { "square.ram": "different", "sum.rm": "tested" };
    const rows = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(rows.map(({ file, verdict }) => [file, verdict])).toEqual(names.map((name) => [path(name), verdicts[name]]));
  });

  test("the teacher's own cases find what others do not", async () => {
    const path = folderWith({ ...FILES, "rare.ram": FILES["rare.ram"].replace("73931", String(31416 ** 2 % 99991)) });
    const argv = ["verify", path("model.ram"), path("rare.ram")];
    expect((await rmx(argv)).code).toBe(0);
    expect(await rmx([...argv, "--inputs-from", path("cases.txt")])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('"31416"'),
    });
    expect(await rmx([...argv, "--inputs-from", path("bad-cases.txt")])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("line 2"),
    });
  });
});

const COMMANDS = join(ROOT, "../shared/commands");

test.skipIf(!existsSync(COMMANDS))("the recorded comparisons that once misled", async () => {
  const rows = readRows(join(COMMANDS, "verdicts.jsonl")).filter(
    (row) => row.arguments[0] === "verify" && !row.arguments.includes("--inputs-from"),
  );
  expect(rows.length).toBeGreaterThan(0);
  for (const row of rows) {
    const argv = row.arguments.map((word) => (existsSync(join(COMMANDS, word)) ? join(COMMANDS, word) : word));
    expect(row.exit, row.why).toContain((await rmx(argv)).code);
  }
});

describe("--prove", () => {
  test("a translation is proved from its text", async () => {
    const { code, stdout, stderr } = await rmx([
      "translate",
      "--to",
      "mch",
      fixture("conformance/ram/factorial.ram"),
      "--invariants",
    ]);
    expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining("MULT") });
    expect(stderr).toMatch(
      /^proved: .*\n.* whole numbers from 0 up.*\n( {2}\w.*\.\n)+ {2}At line \d+ of .*\n {4}r\d = r\d'\n/,
    );
  });

  test("when time runs out the verdict is that of testing, and says so", async () => {
    const files = [fixture("conformance/ram/gcd.ram"), fixture("conformance/rus/gcd.rus")];
    const { code, stdout } = await rmx(["verify", ...files, "--timeout", "0.05", "--json"]);
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({
      code: 0,
      verdict: "tested",
      unproved: "the solver ran out of time",
    });
  });

  test.each([
    ["is missing", undefined],
    ["ends its thread", "process.exit(1);"],
  ])("a solver that %s is an error", (_, solver) => {
    const path = folderWith(FILES);
    for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), path(name), { recursive: true });
    mkdirSync(path("node_modules"));
    for (const name of readdirSync(join(ROOT, "node_modules")).filter((each) => each !== "z3-solver")) {
      symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`), "junction");
    }
    if (solver) {
      mkdirSync(path("node_modules/z3-solver"));
      writeFileSync(path("node_modules/z3-solver/index.js"), solver);
    }
    const argv = [path(manifest.bin.rmx), "verify", path("model.ram"), path("sum.rm"), "--prove"];
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, { encoding: "utf8", timeout: 90_000 });
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("The solver failed"),
    });
  });

  test("the library proves, and lets the process end", () => {
    const script = `import { parse } from "rmx"; import { prove } from "rmx/prove";
      const [a, b] = ${JSON.stringify([FILES["model.ram"], FILES["sum.rm"]])}.map((text) => parse(text).program);
      console.log(JSON.stringify(await prove(a, b, { timeout: 100 })));`;
    const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: ROOT,
      encoding: "utf8",
      timeout: 90_000,
    });
    expect({ status, ...JSON.parse(stdout) }).toMatchObject({
      status: 0,
      verdict: "proved",
      conditions: expect.arrayContaining([expect.stringContaining("rounds")]),
    });
  });
});

describe("--from", () => {
  const files = {
    "open.txt": "LOAD 1\nSUB 2\nEND\n",
    "ram.txt": "read 1\nread 2\nload 1\nsub 2\nwrite 0\n",
    "named.hessen": "LOAD 1\nSUB 2\nEND\n",
    "task.yaml": "format: 1\nmodel: ram.txt\ngiven: a, b where a >= 0 and b >= 0\n",
  };

  test.each([
    ["ram.txt", "open.txt", "bavaria", 0],
    ["open.txt", "ram.txt", "bavaria", 0],
    ["ram.txt", "open.txt", "hessen", 1],
    ["named.hessen", "open.txt", "bavaria", 1],
  ])("settles only the files that are in doubt: %s and %s as %s", async (a, b, from, code) => {
    const path = folderWith(files);
    expect((await rmx(["verify", path(a), path(b), "--from", from])).code).toBe(code);
  });

  test("does so on grade too", async () => {
    const path = folderWith(files);
    const { stdout } = await rmx(["grade", path("task.yaml"), path("open.txt"), "--from", "bavaria", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "passed", dialect: "bavaria" });
  });
});
