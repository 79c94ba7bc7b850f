// Precompiles every grammar under grammars/ into src/generated/, unless that is up to date.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const GRAMMARS = "grammars";
const OUT = "src/generated";
const STAMP = join(OUT, "sources.sha256");

export function buildGrammars() {
  const hash = hashSources();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === hash) return;

  // Ohm writes each bundle beside its grammar, so it works on a copy.
  rmSync(OUT, { recursive: true, force: true });
  cpSync(GRAMMARS, OUT, { recursive: true });
  const ohm = createRequire(import.meta.url).resolve("@ohm-js/cli");
  execFileSync(process.execPath, [ohm, "generateBundles", "--esm", "--withTypes", "**/*.ohm"], { cwd: OUT });
  writeFileSync(STAMP, hash);
}

/** Covers all that the bundles depend on: the grammars, the release of Ohm, and this script. */
function hashSources() {
  const grammars = readdirSync(GRAMMARS, { recursive: true }).filter((name) => name.endsWith(".ohm"));
  const paths = [
    ...grammars.sort().map((name) => join(GRAMMARS, name)),
    "package-lock.json",
    "scripts/build-grammars.js",
  ];
  const sources = paths.filter(existsSync).map((path) => [path, readFileSync(path, "utf8")]);
  return createHash("sha256").update(JSON.stringify(sources)).digest("hex");
}
