// Marks a class of 200 submissions for one exercise, and compares the time with that of starting Node.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parse, translate } from "../dist/index.js";
import { inProject, printTable, quickest, rmx } from "./measure.js";

const SIZE = 200;
const EXERCISES = { "ram/gcd.ram": "ram", "mch/multiply.mch": "mch", "ram/bubble-sort.ram": "ram" };

/** Of every ten, six are right, two have a slip, one is broken and one never ends. No two files are the same. */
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

const folder = mkdtempSync(join(tmpdir(), "rmx-class-"));
try {
  const rows = Object.entries(EXERCISES).map(([name, dialect]) => {
    const model = inProject(`fixtures/conformance/${name}`);
    const text = readFileSync(model, "utf8");
    const targets = (name.includes("sort") ? ["ger"] : ["ram", "ger", "mch", "rus"]).filter((to) => to !== dialect);
    const texts = [text, ...targets.map((to) => translate(parse(text).program, { to, verify: false }).text)];
    const files = Array.from({ length: SIZE }, (_, index) => join(folder, `student-${index}.txt`));
    files.forEach((file, index) => writeFileSync(file, submission(texts, index)));
    const jobs = [
      { command: [process.execPath, "-e", ""] },
      { command: rmx("verify", model, ...files), statuses: [2] },
    ];
    const [node, marking] = quickest(jobs, 3);
    return [
      name,
      `${marking.seconds.toFixed(2)} s`,
      (marking.seconds / node.seconds).toFixed(0),
      marking.stderr.trimEnd().split("\n").at(-1),
    ];
  });
  console.log(`${availableParallelism()} cores`);
  printTable(["Model", "Time", 'Times node -e ""', "Result"], rows);
} finally {
  rmSync(folder, { recursive: true });
}
