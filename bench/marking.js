// Grades classes of 200 and of 2,000 submissions, and compares the time with that of `verify` on the same 200 files.
// Usage: node bench/marking.js [--only gcd] [--copies] [--rounds N] [--large N] [--verify PATH-OF-ANOTHER-RMX]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { grade, parse, translate } from "../dist/index.js";
import { inProject, once, printTable, quickest, rmx } from "./measure.js";

const SIZE = 200;
const EXERCISES = {
  "ram/gcd.ram": { given: "a, b where a >= 0 and b >= 0", cases: ["48 18", "7 5"] },
  "mch/multiply.mch": {
    given: "a, b where a >= 0 and b >= 0",
    cases: ["6 7", "0 3"],
    set: { inputs: "r2 r3", outputs: "r4" },
  },
  "ram/bubble-sort.ram": { given: "n, x[n] where n >= 1", cases: ["3 2 9 1", "1 5"] },
};

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    copies: { type: "boolean", default: false },
    rounds: { type: "string", default: "3" },
    large: { type: "string", default: "2000" },
    verify: { type: "string", default: inProject("dist/rmx.cjs") },
  },
});

/** Of every ten, six are right, two have a slip, one is broken and one never ends. */
function submission(texts, index) {
  const lines = texts[index % texts.length].trimEnd().split("\n");
  const code = [...lines.keys()].filter((line) => /^\s*[^#\s].*\d/.test(lines[line]));
  const line = code[(index * 7) % code.length];
  const kind = Math.floor(index / texts.length) % 10;
  if (kind === 6 || kind === 7) lines[line] = lines[line].replace(/\d+(?=\D*$)/, (digits) => Number(digits) + 1);
  if (kind === 8) lines[line] = "this is no instruction";
  if (kind === 9) return index % 2 ? "read 1\nagain: add =1\njump again\n" : "read 1\nagain: jump again\n";
  return `${lines.join("\n")}\n# Student ${index}\n`;
}

/** The model and its translations. `grade` ignores `rmx:` lines, so one that needs them would be less work for it. */
async function solutionsOf(model, task) {
  const text = readFileSync(model, "utf8");
  const { program } = parse(text);
  const targets = (model.includes("sort") ? ["ger"] : ["ram", "ger", "mch", "rus"]).filter(
    (to) => to !== program.dialect,
  );
  const texts = [text, ...targets.map((to) => translate(program, { to, verify: false }).text)];
  const load = (file) => ({ file, content: text });
  const grades = await grade(
    task,
    texts.map((content) => ({ file: "student.txt", content })),
    { load },
  );
  return texts.filter((_, index) => grades[index].verdict === "passed");
}

/** `grade` runs a program once for all its copies. Unless --copies is given, blank lines keep it from seeing any. */
const vary = (text, index) => (flags.copies ? text : "\n".repeat(index % 300) + text);

function writeClass(folder, texts, size) {
  mkdirSync(folder);
  const files = Array.from({ length: size }, (_, index) => join(folder, `student-${index}.txt`));
  files.forEach((file, index) => writeFileSync(file, vary(submission(texts, index), index)));
  return files;
}

/** The shell's `times` ends standard error with the CPU time of the command, over all its threads. */
const timed = (command) => ["sh", "-c", '"$@"; status=$?; times >&2; exit $status', "sh", ...command];

function rowOf(name, command, { seconds, stderr }) {
  const [summary, , times] = stderr.trimEnd().split("\n").slice(-3);
  const cpu = [...times.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, rest]) => sum + 60 * minutes + Number(rest),
    0,
  );
  return [name, command, `${seconds.toFixed(2)} s`, `${cpu.toFixed(2)} s`, summary];
}

const folder = mkdtempSync(join(tmpdir(), "rmx-class-"));
try {
  const rows = [];
  for (const [index, [name, { given, cases, set }]] of Object.entries(EXERCISES).entries()) {
    if (!name.includes(flags.only)) continue;
    const model = inProject(`fixtures/conformance/${name}`);
    const task = JSON.stringify({ format: 1, model, given, set, cases: cases.map((input) => ({ input })) });
    const taskFile = join(folder, `${index}.yaml`);
    writeFileSync(taskFile, task);
    const texts = await solutionsOf(model, task);
    const files = writeClass(join(folder, `${index}`), texts, SIZE);
    const jobs = [
      { command: timed([process.execPath, flags.verify, "verify", model, ...files]), statuses: [2] },
      { command: timed(rmx("grade", taskFile, join(folder, `${index}`))), statuses: [1] },
    ];
    const [verifying, grading] = quickest(jobs, Number(flags.rounds));
    const label = `${name} (${texts.length} dialects)`;
    rows.push(rowOf(label, "verify", verifying), rowOf(label, "grade", grading));
    if (index > 0 || flags.large === "0") continue;
    writeClass(join(folder, "large"), texts, Number(flags.large));
    rows.push(rowOf(label, "grade", once(timed(rmx("grade", taskFile, join(folder, "large"))), { statuses: [1] })));
  }
  console.log(`${availableParallelism()} cores`);
  printTable(["Model", "Command", "Time", "CPU time", "Result"], rows);
} finally {
  rmSync(folder, { recursive: true });
}
