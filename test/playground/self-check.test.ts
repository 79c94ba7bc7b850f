import { expect, test } from "vitest";
import { readLink, writeLink } from "../../src/apps/playground/session/link.js";
import { sessionForStudents, withholdModel, workingOn } from "../../src/apps/playground/session/task-session.js";
import { TASKS } from "../../src/apps/playground/work/tasks.js";
import { ADDITION, OPEN_INPUTS } from "../support/machine-files.js";
import { HALVING, sessionOf } from "./support.js";

const open = (files) =>
  TASKS.openTask(Object.entries(files).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) })));
const check = (text, task) => TASKS.selfCheck(sessionOf(text, workingOn(task)));

test("a program is graded, and each case shows what it did", async () => {
  const { task } = await open(HALVING);
  const { grade, cases } = await check("read 0\nsub =2\nwrite 0", task);
  expect(grade).toMatchObject({ verdict: "failed", points: 1, outOf: 4, counterexample: { input: ["2"], got: ["0"] } });
  expect(cases).toEqual([
    { input: "4", expected: "2", points: 1, result: { outcome: "right", got: "2" } },
    { input: "10", expected: "5", points: 2, result: { outcome: "wrong", got: "8" } },
  ]);
  expect(await check(" ", task)).toMatchObject({ grade: undefined, cases: [{ result: undefined }, {}] });
});

test("a task finds its files by name, says which is missing, and leaves the others", async () => {
  const files = { "t.yml": "cases: tests/\n", "1.in": "3", "1.out": "6", "mine.ram": "halt" };
  expect(await open(files)).toMatchObject({ task: { cases: [{ output: ["6"] }] }, others: [{ name: "mine.ram" }] });
  await expect(open({ "half.yaml": HALVING["half.yaml"] })).rejects.toThrow(/secret\.ram.*not opened together/);
});

test("the left side reads a program with the task's machine and settings", async () => {
  const text = 'machine: own.machine\nset: { inputs: "R1 R2", outputs: R1 }\ncases: [{ input: 10 4, output: 14 }]';
  const { task } = await open({ "sum.yaml": text, "own.machine": OPEN_INPUTS });
  const session = sessionOf(ADDITION, { ...workingOn(task), position: 100 });
  expect(TASKS.seek(session).left.output.values).toEqual(["14"]);
  expect((await TASKS.selfCheck(session)).grade.verdict).toBe("passed");
});

test("no link holds the model unless that is asked for, and the cases keep its outputs", async () => {
  const { task } = await open(HALVING);
  const shared = await TASKS.taskForStudents(task);
  const model = HALVING["secret.ram"];
  const files = [
    { name: "secret.ram", text: `${model}halt` },
    { name: "mine.ram", text: "write =1" },
  ];
  const own = readLink(writeLink(withholdModel(sessionOf("", { task, files, rival: ` ${model}` }), shared)));
  const students = readLink(writeLink(sessionForStudents(shared)));
  expect(JSON.stringify([own, students])).not.toMatch(/secret|div =2/);
  expect(own.files).toEqual([files[1]]);
  expect((await check("read 0\ndiv =2\nwrite 0", students.task)).grade).toMatchObject({ points: 3, outOf: 3 });
  expect(readLink(writeLink(sessionForStudents(task))).task.model.text).toContain("div =2");
});

test("a stored task is checked before it is used", async () => {
  const task = { format: 1, file: "t.yaml", cases: [{ input: ["1"], output: ["1"], points: 1, place: "t.yaml" }] };
  const stored = (changes) => readLink(writeLink(sessionOf("halt", { task: { ...task, ...changes } })));
  for (const changes of [{ cases: [{ input: 1 }] }, { mostSteps: "many" }, { model: {} }, { settings: { a: 1 } }]) {
    expect(() => stored(changes)).toThrow('"task" is damaged');
  }
  await expect(TASKS.selfCheck(stored({ format: 2 }))).rejects.toThrow("Update rmx");
});
