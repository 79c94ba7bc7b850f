import { readFileSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { folderWith, rmx } from "../support/cli.js";
import { fixture } from "../support/corpus.js";

const rowsOf = (stdout) => stdout.trimEnd().split("\n").map(JSON.parse);

/** The cases are "3 9 2 0" for 2 points, "5 0", and a long list that starts with its maximum. Agreeing gives 1 more. */
const MARKS = {
  "passed 5":
    "guard.ram guard-endless.ram guard-silent.ram late/right.txt right.ldk right.lmc right.rm titled.ram максимум.ram",
  "failed 4":
    "from-minus-9999.ram from-zero.lmc from-zero.ram listed-answers.ram narrows-range.ram off-by-one.ram stops-at-negative.ram",
  "failed 2": "first-of-two.while own-input.ram prints-each.ram",
  "failed 1": "endless.ram minimum.ram minimum.rm slow.ram",
  "failed 0": "counts-for-ever.ram long.ram multiplies.ram multiplies.rm reads-on.ram",
  "error 0": "calls-model.rus empty.ram essay.txt scan.pdf typo.ram",
};

test("a class gets the right marks, and every counterexample is a valid input", { timeout: 60_000 }, async () => {
  const folder = fixture("marking/class");
  const { code, stdout } = await rmx(["grade", fixture("marking/task.yaml"), folder, "--json"]);
  const rows = rowsOf(stdout).map((row) => ({ ...row, file: relative(folder, row.file).replaceAll("\\", "/") }));
  const expected = Object.entries(MARKS).flatMap(([mark, files]) =>
    files.split(" ").map((file) => `${file} ${mark}/5`),
  );
  expect(rows.map((row) => `${row.file} ${row.verdict} ${row.points}/${row.outOf}`).sort()).toEqual(expected.sort());
  expect(code).toBe(1);

  const examples = rows.flatMap(({ counterexample }) => counterexample ?? []);
  expect(examples).toHaveLength(14);
  for (const { input, expected: outputs } of examples) {
    expect(input.join(" ")).toMatch(/^(-?[1-9]\d* ){1,2}0$/);
    expect(outputs).toEqual([String(Math.max(...input.slice(0, -1)))]);
  }
  expect(rows.find(({ file }) => file === "empty.ram").reason).toBe("The file is empty.");
});

const TASK = "format: 1\ncases: [{ input: 2, output: 2 }]\n";
const ECHO = "read 1\nwrite 1\n";

test("names and comments stay text in every report", async () => {
  const path = folderWith({
    "task.yaml": TASK,
    "=1+1.ram": "# <script>alert(1)</script>\nwrite =3\n",
    "Ёж&;=2.ram": `<script>\n${ECHO}]]>`,
  });
  const start = process.cwd();
  process.chdir(path());
  const flags = ["--csv", "m.csv", "--junit", "m.xml", "--html", "m.html"];
  try {
    expect((await rmx(["grade", "task.yaml", ".", ...flags])).code).toBe(1);
    // Neither the task nor the reports of the first run are submissions.
    expect((await rmx(["grade", "task.yaml", ".", ...flags])).stderr).toContain("2 files:");
  } finally {
    process.chdir(start);
  }
  const [csv, junit, html] = ["m.csv", "m.xml", "m.html"].map((name) => readFileSync(path(name), "utf8"));
  expect(csv).toMatch(/^\uFEFF/);
  expect(Papa.parse(csv.trim(), { header: true }).data.map(({ file }) => file)).toEqual(["'=1+1.ram", "Ёж&;'=2.ram"]);
  expect(junit).toContain('name="Ёж&amp;;=2.ram"');
  expect(junit).toContain('tests="2" failures="1" errors="1"');
  expect(junit + html).not.toMatch(/<script|]]>|https?:/);
  expect(html).toContain("# &lt;script&gt;alert(1)&lt;/script&gt;");
  expect(html).toContain('<mark data-line="2">write =3</mark>');
});

test.each(["task.yaml", "class/a.ram", "forgotten.ram"])("a report does not overwrite %s", async (name) => {
  const files = { "task.yaml": TASK, "class/a.ram": ECHO, "forgotten.ram": ECHO };
  const path = folderWith(files);
  const { code, stderr } = await rmx(["grade", path("task.yaml"), path("class"), "--csv", path(name)]);
  expect([code, readFileSync(path(name), "utf8")]).toEqual([2, files[name]]);
  expect(stderr).toContain("left as it is");
});

test.skipIf(process.platform === "win32")("a link or a missing file costs only its own row", async () => {
  const path = folderWith({ "task.yaml": "model: echo.ram", "echo.ram": ECHO, "class/a.ram": ECHO });
  symlinkSync(path("echo.ram"), path("class/b.ram"));
  const { stdout } = await rmx(["grade", path("task.yaml"), path("class"), path("lost.ram"), "--json"]);
  expect(rowsOf(stdout).map(({ verdict }) => verdict)).toEqual(["passed", "error", "error"]);
});

test("the exit code is 0 if all passed, and 2 for a wrong task or nobody to grade", async () => {
  const path = folderWith({ "task.yaml": TASK, "bad.yaml": "cases: 1: 2", "a.ram": ECHO, "none/.keep": "" });
  const codeOf = async (task, files) => (await rmx(["grade", path(task), path(files)])).code;
  expect([
    await codeOf("task.yaml", "a.ram"),
    await codeOf("bad.yaml", "a.ram"),
    await codeOf("task.yaml", "none"),
  ]).toEqual([0, 2, 2]);
});

test("--prove proves on the valid inputs alone", { timeout: 60_000 }, async () => {
  const content = `read 1\nload 1\njzero end\nwrite 1\nend: halt\n`;
  const path = folderWith({ "task.yaml": "model: echo.ram\ngiven: a where a > 0", "echo.ram": ECHO, "a.ram": content });
  const { stdout } = await rmx(["grade", path("task.yaml"), path("a.ram"), "--prove", "--json"]);
  expect(rowsOf(stdout)).toMatchObject([{ verdict: "passed", proved: true }]);
});

test("with a folder for each student, a call reaches that student's files alone", { timeout: 60_000 }, async () => {
  const sum = "x y\n0: z <- x + y\n1: stop\nz\n";
  const pathOf = folderWith({
    "task.yaml": 'model: eve/model.rus\ngiven: "a, b where a >= 0 and b >= 0"\ncalls: own-folder\nforbid: sub',
    "closed.yaml": "cases: [{ input: 2 3, output: 5 }]",
    "ann/main.rus": "call sum.rus",
    "ann/sum.rus": sum,
    "bob/main.rus": "call ../ann/sum.rus",
    "cy/main.rus": "call sum.rus\ncall zero.rus",
    "cy/sum.rus": sum,
    "cy/zero.rus": "x\n0: z <- x - x\n1: stop\nz\n",
    "eve/model.rus": sum,
    "eve/main.rus": "call model.rus",
    "eve/linked.rus": "call link.rus",
  });
  symlinkSync(pathOf("ann/sum.rus"), pathOf("eve/link.rus"));
  const gradesOf = async (task, ...paths) => {
    const { stdout } = await rmx(["grade", "--json", ...[task, ...paths].map((path) => pathOf(path))]);
    return Object.fromEntries(rowsOf(stdout).map((row) => [relative(pathOf(), row.file).replaceAll("\\", "/"), row]));
  };
  const grades = await gradesOf("task.yaml", "ann", "bob", "cy", "eve", "eve/model.rus");
  expect(grades["ann/main.rus"].verdict).toBe("passed");
  expect(grades["cy/main.rus"].reason).toMatch(/^Line 2 of .*zero.rus has .*forbids sub/);
  for (const file of ["bob/main.rus", "eve/main.rus", "eve/linked.rus"])
    expect(grades[file].reason).toMatch(/none of the submitted files in this folder/);
  expect((await gradesOf("closed.yaml", "ann"))["ann/main.rus"].reason).toMatch(
    /unless the task has "calls: own-folder"/,
  );
});
