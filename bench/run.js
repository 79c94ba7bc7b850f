// Runs the parts of the benchmark that are named, or all of them. docs/internals/performance.md explains the figures.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { growth } from "./growth.js";
import { speed } from "./speed.js";
import { start } from "./start.js";

const PARTS = { speed, start, growth };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);

if (chosen.every((name) => Object.hasOwn(PARTS, name))) {
  console.log(`Node ${process.version} on ${cpus()[0]?.model}`);
  const folder = mkdtempSync(join(tmpdir(), "rmx-bench-"));
  try {
    for (const name of chosen) PARTS[name](folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else {
  console.error(`The parts of the benchmark are ${Object.keys(PARTS).join(", ")}.`);
  process.exitCode = 2;
}
