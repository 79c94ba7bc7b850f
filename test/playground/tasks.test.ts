import { expect, test } from "vitest";
import { EXAMPLES } from "../../scripts/playground-examples.js";
import { BLANK } from "../../src/apps/playground/session/session.js";
import { perform, TASKS } from "../../src/apps/playground/work/tasks.js";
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

const curvesOf = (text, rival, largest) => TASKS.growth(sessionOf(text, { comparing: true, rival, largest })).curves;
const stepsOf = ({ points }) => points.map(({ steps }) => Number(steps));

test("the chart shows each side's own growth", () => {
  // The loop takes 3 steps a round, and there are 3 besides.
  const countdown = "read 0\nloop: jzero done\nsub =1\njump loop\ndone: write 0";
  const [left, right] = curvesOf("read 0\nwrite =0", countdown, 4);
  expect([stepsOf(left), stepsOf(right)]).toEqual([
    [2, 2, 2, 2],
    [6, 9, 12, 15],
  ]);
  expect(right.points.at(-1)).toMatchObject({ size: 4, input: "4" });
});

test("a curve ends where its program does not", () => {
  const [left, right] = curvesOf("read 0\nsub =2\nspin: jgtz spin", "read 0\nhalt", 4);
  expect([stepsOf(left), stepsOf(right)]).toEqual([
    [3, 3],
    [2, 2, 2, 2],
  ]);
});
