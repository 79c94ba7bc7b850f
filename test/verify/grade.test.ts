import { describe, expect, test } from "vitest";
import { grade, UsageError } from "../../src/index.js";
import { prepareTask, withoutModel } from "../../src/verify/grade/assignment.js";
import { gradeSubmission } from "../../src/verify/grade/grade.js";
import { readTask } from "../../src/verify/grade/task/read-task.js";

const ADD = "read 1\nread 2\nload 1\nadd 2\nwrite 0\nhalt\n";
const ADD_MCH = "LOAD 2\nADD 3\nEND\n";
const NATURAL_PAIRS = 'given: "a, b where a >= 0 and b >= 0"\n';
const ONE_CASE = "cases: [{ input: 2 3, output: 5 }]\n";

function optionsFor(more = {}) {
  const files = { "add.ram": ADD, ...more };
  const inFolder = (folder) => Object.keys(files).filter((file) => file.startsWith(`${folder}/`));
  return {
    file: "task.yaml",
    load: (file) => (file in files ? { file, content: files[file] } : { problem: "no such file" }),
    list: (folder) => (inFolder(folder).length > 0 ? inFolder(folder).map((file) => file.split("/")[1]) : undefined),
  };
}
const read = (task, files) => readTask(task, optionsFor(files));
const gradeOf = (task, file, content, files) => gradeSubmission(read(task, files).assignment, { file, content }).grade;
const casesOf = (task, files) =>
  withoutModel(read(task, files).assignment).cases.map(
    ({ input, output, points }) => `${input.join(" ")} > ${output.join(" ")} (${points})`,
  );

describe("a task", () => {
  test.each([
    ["modle: add.ram", 'task.yaml, line 1: There is no key "modle". Did you mean "model"?'],
    ["model: add.ram\nmax-steps: 5", 'line 2: There is no key "max-steps". Did you mean "most-steps"?'],
    ["format: 2\nnew-key: 1", 'line 1: This task has format "2"'],
    ["model: add.ram\nmodel: add.ram", 'line 2: "model" is given twice.'],
    ["model: lost.ram", 'line 1: Cannot read "lost.ram": no such file.'],
    ["cases:\n  - { input: 1, 2, output: 3 }", 'line 2: A comma cuts "2" off here.'],
    ["cases:\n  - { input: 1 2 }", "line 2: This case has no output, and there is no model"],
    ["cases:\n  - { input: 1 2, output: x }", 'line 2: The output "x" is not a number.'],
    ["cases:\n  - { input: 1, output: 1, points: -1 }", 'line 2: A case cannot have "-1" points.'],
    ["cases: [\n", "cannot be read as YAML"],
    [
      "model: add.ram\ncases:\n  - { input: 1 2, output: 4 }",
      'line 3: On the input "1 2" the output should be 4, but the model outputs 3.',
    ],
    ["model: add.ram\ncases:\n  - { input: 1 }", 'line 3: On the input "1" the model needs more input'],
    [`${NATURAL_PAIRS}cases:\n  - { input: 1 -2, output: -1 }`, 'line 3: The input "1 -2" is not valid'],
    ["model: add.ram\ngiven: a where a > 0 and a < 0", "line 2: No valid input"],
    ["model: add.ram\ngiven: a", "line 1: No submission could pass"],
    [`${ONE_CASE}dialects: [rma]`, 'line 2: There is no dialect "rma". Did you mean "ram"?'],
    [`${ONE_CASE}dialects: [ram]\nforbid: [mlut]`, 'line 3: There is no instruction "mlut". Did you mean "mult"?'],
    [`${ONE_CASE}set: { first-line: 7 }`, 'line 2: The setting "first-line" cannot be "7".'],
    ["format: 1", 'needs a "model", or "cases"'],
    ["", "This task is empty."],
  ])("%j is refused", (task, message) => {
    expect(() => read(task)).toThrow(message);
  });

  test.each([
    ["model: add.ram\ngiven:", 'line 2: Nothing follows "given"'],
    ["model: add.ram\ngiven: a, b where a > 0 or b < b", 'line 2: No valid input was found with "b < b"'],
    ["cases: gap.csv", "gap.csv, line 2: An input is empty"],
  ])("%j has a warning", (task, message) => {
    expect(read(task, { "gap.csv": "a,b,output\n,2,2\n" }).warnings).toEqual([expect.stringContaining(message)]);
  });

  test("does not take a spreadsheet's thousands for a fraction", () => {
    const files = { "cases.csv": "input;output\n1200 0;1.200\n" };
    expect(() => read("cases: cases.csv", files)).toThrow('line 2: "1.200" can be read in two ways. Write 1200, or');
  });

  test("may come with a Markdown fence, and so may its table", () => {
    const files = { "cases.csv": "```csv\ninput,output\n1 2,3\n```\n" };
    expect(casesOf("```yaml\ncases: cases.csv\n```\n", files)).toEqual(["1 2 > 3 (1)"]);
  });

  test("keeps every digit, and is read as Notepad saves it", () => {
    const big = "123456789012345678901234567890";
    const text = `\uFEFFgiven: “a, b”\r\ncases:\r\n  - input: [${big}, 1]\r\n    output: ${big}\r\n    points: 0.5\r\n`;
    expect(casesOf(Buffer.from(text, "utf16le"))).toEqual([`${big} 1 > ${big} (0.5)`]);
  });

  test.each([
    ["\uFEFFInput;Output;Points\r\n1 2;3;0,5\r\n4 5;;\r\n", ["1 2 > 3 (0.5)", "4 5 > 9 (1)"], 0],
    ["a,b,expected,comment\n1,2,3,small\n", ["1 2 > 3 (1)"], 0],
    ["1 2,3\n", ["1 2 > 3 (1)"], 1],
    ["1,2\n", ["1 2 > 3 (1)"], 1],
  ])("takes its cases from the table %j", (table, cases, guesses) => {
    const task = "model: add.ram\ncases: cases.csv";
    expect(casesOf(task, { "cases.csv": table })).toEqual(cases);
    expect(read(task, { "cases.csv": table }).warnings).toHaveLength(guesses);
  });

  test("takes its cases from a folder", () => {
    const files = { "t/10.in": "4\n5\n", "t/2.in": "1 2", "t/2.out": "3\r\n" };
    expect(casesOf("model: add.ram\ncases: t", files)).toEqual(["1 2 > 3 (1)", "4 5 > 9 (1)"]);
    expect(() => read("model: add.ram\ncases: t", { ...files, "t/3.out": "1" })).toThrow("t/3.out has no 3.in");
  });

  test("for students is plain JSON with the model's outputs, and without the model", () => {
    const stored = JSON.stringify(withoutModel(read("model: add.ram\ncases: [{ input: 2 3 }]").assignment));
    expect(stored).not.toMatch(/add\.ram|read 1/);
    const { grade: result } = gradeSubmission(prepareTask(JSON.parse(stored)), { file: "a.ram", content: "write =4" });
    expect(result).toMatchObject({ verdict: "failed", outOf: 1, counterexample: { expected: ["5"], got: ["4"] } });
  });
});

describe("forbid", () => {
  const MACHINE = `format 1\nname toy\nnumbers integer\naccumulator 0\nio tapes\njumps labels
get => read acc\nput => write acc\nplus <a> => acc := acc + a\nalso sum <b> => acc := acc + b\nover <a> => acc := floor(acc / a)\nhalt => halt\n`;

  test.each([
    ["mult", "a.ram", "halt\nagain: MUL(=2)", 2],
    ["mul", "a.ram", "halt\nmult *1", 2],
    ["jz", "a.ram", "# jzero\na: jzero a", 2],
    ["mult", "a.mch", "LOAD 2\nCMULT 2\nEND", 2],
    ["div", "a.rm", "INP 1\nDIP 1\nHLT 99", 2],
    ["sta", "a.lmc", "INP\nSTO x\nHLT\nx DAT", 2],
    ["mod", "a.while", "x0 := x1 + 1; x0 :=\n x0 mod 2", 1],
    ["while", "a.while", "x0 := x1 + 1;\nx2 := 1; while x1 != 0 do x1 := x1 - 1 end", 2],
    ["plus", "a.toy", "get\nsum 1\nput", 2],
    ["sub", "a.lmc", "INP\nDAT 204\nOUT\nHLT\nDAT 1", 2],
    ["mult", "a.ram", "read 0\nexp =2", 2],
    ["div", "a.toy", "get\nover 1", 2],
    ["j", "a.urm", "S(1)\nJUMP 3", 2],
    ["if", "a.textbook", "CLOAD 1\nJNZERO 3\nEND", 2],
    ["jzero", "a.textbook", "CLOAD 1\nIF c0 == 0 GOTO 3\nEND", 2],
    ["jzero", "a.textbook", "CLOAD 1\nIF c0 == 5 GOTO 3\nEND", undefined],
    ["sub", "a.lmc", "INP\nADD n\nOUT\nHLT\nn DAT 204", undefined],
    ["sub", "a.lmc", "INP\nSTA x\nx DAT\nHLT\nDAT 204", undefined],
    ["add", "a.loop", "x0 := 1 + x1", undefined],
    ["mult", "a.ram", "mult: write =5 # mult\nhalt", undefined],
    ["add", "a.mch", "CADD 1\nEND", undefined],
    ["sub", "a.loop", "LOOP x1 DO x0 := x0 + 1 END", undefined],
  ])("%s in %s %j", (word, file, content, line) => {
    const task = `${ONE_CASE}forbid: [${word}]\n${file.endsWith(".toy") ? "machine: toy.machine" : ""}`;
    const { verdict, reason } = gradeOf(task, file, content, { "toy.machine": MACHINE });
    expect(verdict, reason).not.toBe("error");
    expect(/^Line (\d+) has .* forbids/.exec(reason)?.[1]).toBe(line?.toString());
  });
});

describe("a submission", () => {
  const task = `model: add.ram\n${NATURAL_PAIRS}${ONE_CASE}`;

  test.each([
    ["a.urm", "J(3,2,5)\nS(1)\nS(3)\nJ(1,1,1)\n"],
    ["a.loop", "x0 := x1 + 0;\nLOOP x2 DO x0 := x0 + 1 END\n"],
    ["a.rus", "x y\n0: z <- x + y\n1: stop\nz\n"],
  ])("in %s takes the task's inputs", (file, content) => {
    expect(gradeOf(task, file, content)).toMatchObject({ verdict: "passed", points: 2, outOf: 2 });
  });

  test("with an open list of inputs takes lists of any length", () => {
    const model = "read 1\nread 2\nwrite 2\n";
    const lists = 'model: m.ram\ngiven: "n, x[n] where n >= 1 and n <= 3 and x >= 0"';
    expect(gradeOf(lists, "a.loop", "x0 := x2 + 0", { "m.ram": model }).verdict).toBe("passed");
    // x4 is the third value of the list, and so no scratch variable.
    const { counterexample } = gradeOf(lists, "a.loop", "x4 := x4 + 1; x0 := x2 + x4; x0 := x0 - 1", {
      "m.ram": model,
    });
    expect(counterexample.input).toHaveLength(4);
  });

  test("cannot choose its registers, which the task can", () => {
    const content = `# rmx: inputs r2 r3\n# rmx: outputs r1\n${ADD_MCH}`;
    const { verdict, warnings } = gradeOf(task, "a.mch", content);
    expect(verdict).toBe("failed");
    expect(warnings.join()).toMatch(/are ignored.*every register/);
    expect(gradeOf(`${task}set: { inputs: [r2, r3], outputs: r1 }`, "a.mch", ADD_MCH).verdict).toBe("passed");
  });

  test("cannot re-spell its values or name a dialect that it is not in", () => {
    expect(gradeOf(task, "a.ram", `# rmx: encode-output signed\n# rmx: dialect mch\n${ADD}`).verdict).toBe("passed");
    const { verdict, reason } = gradeOf(
      `${task}dialects: [ram]`,
      "a.ram",
      "# rmx: dialect ram\nINP 1\nLDK 2\nMUA 1\nHLT 99\n",
    );
    expect([verdict, reason]).toEqual(["failed", "The program is written for ger, but the task asks for ram."]);
  });

  test("cannot call a file that the task can load", async () => {
    const options = optionsFor({ "add.rus": "x y\n0: z <- x + y\n1: stop\nz\n" });
    const [result] = await grade("model: add.rus", [{ file: "a.rus", content: "call add.rus" }], options);
    expect(result).toMatchObject({ verdict: "error", points: 0 });
    await expect(grade("model: lost.rus", [], options)).rejects.toThrow(UsageError);
  });

  test("fails on a valid input that its machine cannot hold", () => {
    const { verdict, counterexample } = gradeOf("model: add.ram\ngiven: a, b where a >= 0", "a.loop", "x0 := x1 + x2");
    expect([verdict, counterexample]).toEqual(["failed", { input: ["0", "-1"], expected: ["-1"], got: [] }]);
  });

  test("that may never end is inconclusive, and one that repeats a state has failed", () => {
    expect(gradeOf(ONE_CASE, "a.ram", "a: add =1\njump a")).toMatchObject({ verdict: "inconclusive", points: 0 });
    expect(gradeOf(ONE_CASE, "a.ram", "write =5\na: jump a")).toMatchObject({ verdict: "failed", points: 0, line: 2 });
  });

  test("that is slow on a large case is waited for", () => {
    // Dividing in the loop keeps the engine from skipping its rounds.
    const content =
      "read 1\nread 2\nload 1\nstore 3\na: load 3\njzero b\nsub =1\nstore 3\ndiv =7\nstore 4\njump a\nb: load 1\nadd 2\nwrite 0";
    expect(gradeOf(`model: add.ram\n${NATURAL_PAIRS}cases: [{ input: 50000 1 }]`, "a.ram", content).points).toBe(2);
  });

  test("may take just as many steps as the task allows", () => {
    const verdicts = [5, 6].map((most) => gradeOf(`${ONE_CASE}most-steps: ${most}`, "a.ram", ADD).verdict);
    expect(verdicts).toEqual(["failed", "passed"]);
  });
});

describe("a guess about a submission's registers", () => {
  const MODELS = {
    "r1.urm": "S(1)",
    "r0.urm": "S(0)",
    "x0.while": "x0 := x1 + 1",
    "c.while": "in: a; out: c;\nc := a + 1",
  };

  test.each([
    ["r1.urm", "a.urm", "S(0)", "failed"],
    ["r1.urm", "a.urm", "T(1,0)\nS(0)\nT(0,1)", "passed"],
    ["r0.urm", "a.urm", "S(1)", "failed"],
    ["r0.urm", "a.urm", "T(0,1)\nS(1)\nT(1,0)", "passed"],
    ["x0.while", "a.loop", "x1 := x1 + 1", "failed"],
    ["x0.while", "a.while", "in: n; out: m;\nm := n + 1", "passed"],
    ["c.while", "a.while", "b := a + 1; c := b", "passed"],
    ["c.while", "a.while", "x0 := x1 + 1", "passed"],
  ])("gives way to those of %s: %s %j has %s", (model, file, content, verdict) => {
    expect(gradeOf(`model: ${model}\ngiven: a`, file, content, MODELS).verdict).toBe(verdict);
  });

  test("gives way to x0 where the cases have one output, and the sentence names it", () => {
    expect(gradeOf("cases: [{ input: 3, output: 4 }]", "a.loop", "x1 := x1 + 1").reason).toBe(
      'On the input "3" the output should be 4, but the program outputs 0 in x0.',
    );
  });

  test("is not replaced by a setting that the model or the machine has no use for", () => {
    expect(() => read("model: x0.while\nset: { outputs: r2 }", MODELS)).toThrow("x2 the model's output");
    expect(gradeOf("model: x0.while\nset: { outputs: x0 }", "a.urm", "S(1)", MODELS)).toMatchObject({
      verdict: "error",
      reason: `The task's registers do not fit this urm program: "x0" is not a register.`,
    });
  });

  test("is not bound by the model's own lines, which the teacher is told", () => {
    const { warnings } = read("model: m.urm\ngiven: a", { "m.urm": "# rmx: outputs r2\nT(1,2)\nS(2)" });
    expect(warnings).toEqual([expect.stringContaining('add "set: { outputs: r2 }"')]);
  });
});

describe("a submission's own dialect line", () => {
  const SUM = "LOAD 1\nADD 2\nEND\n";

  test("chooses among the allowed machines", () => {
    const task = `${ONE_CASE}dialects: [hessen, mch]`;
    expect(gradeOf(task, "a.txt", `// rmx: dialect hessen\n${SUM}`)).toMatchObject({
      verdict: "passed",
      dialect: "hessen",
    });
    expect(gradeOf(task, "a.txt", `# rmx: dialect mch\n${SUM}`).dialect).toBe("mch");
  });

  test("allows no other machine, and revives no other line", () => {
    expect(gradeOf(`${ONE_CASE}dialects: [mch]`, "a.txt", `# rmx: dialect hessen\n${SUM}`).dialect).toBe("mch");
    const text = "// rmx: dialect hessen\n// rmx: outputs r3\nLOAD 1\nADD 2\nSTORE 3\nLOAD #0\nEND\n";
    expect(gradeOf(ONE_CASE, "a.txt", text).counterexample.got).toEqual(["0"]);
  });
});

test("in a class, each submission gets the grade that it would get alone", async () => {
  const task = `model: add.ram\n${NATURAL_PAIRS}`;
  const wrong = ADD.replace("add 2", "add 1");
  const trap = ADD.replace("load 1", "load 1\nsub =777\njzero end\nload 1").replace("halt", "end: halt");
  const texts = [ADD, `${ADD}# mine`, wrong, `${wrong}# mine`, `\n${wrong}`, trap, trap.replace("777", "778")];
  const submissions = texts.map((content, index) => ({ file: `${index}.ram`, content }));
  const grades = await grade(task, submissions, optionsFor());
  expect(grades.map(({ verdict, line }) => line ?? verdict).slice(0, 5)).toEqual(["passed", "passed", 5, 5, 6]);
  expect(grades.slice(5).map(({ counterexample }) => counterexample.input[0])).toEqual(["777", "778"]);
  expect(grades).toEqual(submissions.map(({ file, content }) => gradeOf(task, file, content)));
});
