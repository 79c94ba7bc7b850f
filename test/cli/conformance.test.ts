import { expect, test } from "vitest";
import { rmx } from "../support/cli.js";
import { namedPrograms, randomPrograms } from "../support/corpus.js";

const EXIT_CODES = { halted: 0, failed: 1 };

async function expectRecorded(argv, terminal, { input, status, outputs, error }) {
  const { code, stdout } = await rmx(["run", ...argv, "--json", "--input", input.join(" ")], terminal);
  const report = JSON.parse(stdout);
  expect([report.status, report.outputs, report.error, code]).toEqual([status, outputs, error, EXIT_CODES[status]]);
}

test.each(namedPrograms)("$name gives its recorded runs", async ({ file, dialect, runs }) => {
  for (const run of runs) {
    await expectRecorded([file], {}, run);
    const printed = run.stdout ?? (dialect === "ram" ? run.outputs.join("\n") : undefined);
    if (printed === undefined) continue;
    const flags = dialect === "mch" ? ["-c", String(run.input.length)] : [];
    const { stdout } = await rmx(["run", file, ...flags], { stdin: run.input.join("\n") });
    expect(stdout.trimEnd()).toBe(printed);
  }
});

test.each(randomPrograms)("$name gives its recorded runs", async ({ content, dialect, runs }) => {
  for (const run of runs) await expectRecorded(["-", "--from", dialect], { stdin: content }, run);
});
