import { expect, test } from "vitest";
import { EXAMPLES } from "../../scripts/playground-examples.js";
import { BLANK } from "../../src/apps/playground/session/session.js";
import { perform, TASKS } from "../../src/apps/playground/work/tasks.js";
import { withoutFlags } from "../../src/apps/playground/work/wording.js";
import { ADDITION, OPEN_INPUTS } from "../support/machine-files.js";
import { sessionOf } from "./support.js";

test.each(EXAMPLES.map(({ group, title, session }) => [group, title, session]))(
  "the example %s: %s is sound, and halts on its input",
  async (_, __, example) => {
    const session = { ...BLANK, ...example };
    const { left, right, emitted, problem } = await TASKS.listings(session);
    expect([problem, ...left.diagnostics, ...right.diagnostics]).toEqual([undefined]);
    expect(emitted !== undefined).toBe(!session.comparing);
    const end = TASKS.seek({ ...session, position: 10_000 });
    expect(end).toMatchObject({ finished: true, left: { status: "halted" } });
    if (end.right) expect(end.right.output).toEqual(end.left.output);
  },
);

test("a machine whose jumps count instructions gets their numbers", async () => {
  const { left } = await TASKS.listings(sessionOf("# note\nCLOAD 1\n\nGOTO 3\nEND"));
  expect([...left.numbers].join(" ")).toBe("2,1 4,2 5,3");
});

test("a bad range, a missing file and a binary file are each named", async () => {
  expect((await TASKS.listings(sessionOf("halt", { target: "ger", range: "9..1" }))).problem).toMatch(/not a range/);
  const { left } = await TASKS.listings(sessionOf("call other.rus"));
  expect(left.diagnostics[0].message).toMatch(/other\.rus.*not opened/);
  const argument = [{ name: "photo.png", bytes: Uint8Array.of(1, 0, 0, 7, 9, 0, 0, 3) }];
  expect(await perform({ name: "decodeFiles", argument })).toEqual({ problem: "photo.png is not a text file." });
});

const withMachine = (changes, text = OPEN_INPUTS) =>
  sessionOf(ADDITION, { machines: [{ name: "open.machine", text }], ...changes });

test("a machine file's program runs on every value, and what is written from it states the guess", async () => {
  expect(TASKS.seek(withMachine({ input: "10 4 1", position: 100 })).left.output.values).toEqual(["13"]);
  for (const target of ["ram", "javascript"]) {
    expect((await TASKS.listings(withMachine({ target }))).warnings).toEqual([expect.stringContaining("2 inputs")]);
    const settled = await TASKS.listings(withMachine({ target, settings: "inputs=R1, R2 outputs=R1" }));
    expect(settled.warnings).toEqual([]);
  }
});

test.each([
  [withMachine({}, OPEN_INPUTS.replace("a + 1", "a + z")), /open\.machine has errors/],
  [withMachine({ dialect: "gone" }), /no machine called "gone"/],
  [withMachine({ settings: "input=R1" }), /no setting "input"/],
  [withMachine({ settings: "R1" }), /not a setting/],
])("a mistake around a program keeps it from running (%#)", async (session, problem) => {
  expect((await TASKS.listings(session)).problem).toMatch(problem);
  expect(TASKS.seek(session).left).toBeUndefined();
});

const curvesOf = async (text, rival, largest) =>
  (await TASKS.growth(sessionOf(text, { comparing: true, rival, largest }))).curves;
const stepsOf = ({ points }) => points.map(({ steps }) => Number(steps));

test("the chart shows each side's own growth", async () => {
  // The loop takes 3 steps a round, and there are 3 besides.
  const countdown = "read 0\nloop: jzero done\nsub =1\njump loop\ndone: write 0";
  const [left, right] = await curvesOf("read 0\nwrite =0", countdown, 4);
  expect([stepsOf(left), stepsOf(right)]).toEqual([
    [2, 2, 2, 2],
    [6, 9, 12, 15],
  ]);
  expect(right.points.at(-1)).toMatchObject({ size: 4, input: "4" });
});

test("the verdict and the chart keep to the valid inputs, and a mistake in them is named", async () => {
  const countdown = "read 0\nloop: jzero done\nsub =2\njump loop\ndone: write 0";
  const session = (given) => sessionOf("read 0\nwrite =0", { comparing: true, rival: countdown, largest: 5, given });
  const even = session("a where 0 <= a < 100 and a % 2 == 0");
  expect(TASKS.judge(even).verdict).toBe("tested");
  expect((await TASKS.growth(even)).curves.map(({ points }) => points.length)).toEqual([5, 5]);
  expect((await TASKS.listings(session("a where b > 0"))).problem).toMatch(/^Given, column 9: "b" is not/);
});

test("a curve ends where its program does not", async () => {
  const [left, right] = await curvesOf("read 0\nsub =2\nspin: jgtz spin", "read 0\nhalt", 4);
  expect([stepsOf(left), stepsOf(right)]).toEqual([
    [3, 3],
    [2, 2, 2, 2],
  ]);
});

test.each([
  ["Choose another, as in --set outputs=R2.", "Choose another, as in outputs=R2 under Settings."],
  ["If not, add --set inputs=R1..", "If not, add inputs=R1.. under Settings"],
  ["As in --set inputs=R1,R2 --set outputs=R1.", "As in inputs=R1,R2 outputs=R1 under Settings."],
  ["Add --set first-line=0 or --set first-line=1.", "Add first-line=0 or first-line=1 under Settings."],
  ["Give --set inputs=... or a line.", "Give inputs=... under Settings or a line."],
  ["Use --from mch, or leave --from out.", "Use mch from the menu, or let rmx choose."],
  ["Without negative inputs (--range 0..), it", "Without negative inputs (0.. under Range), it"],
])("the advice %j is worded for the page", (advice, worded) => {
  expect(withoutFlags(advice)).toBe(worded);
});

test("a hint names the menu, and no flag", async () => {
  const { left } = await TASKS.listings(sessionOf("LOAD 2\nCMULT 2\nEND"));
  expect(left.diagnostics[0].hint).toMatch(/^Say which with the menu, or/);
});
