// Precompiles the grammars into src/generated/, then bundles the library and the command into dist/.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { buildCommand } from "./build-command.js";
import { buildPlayground } from "./build-playground.js";

for (const folder of ["dist", "src/generated"]) rmSync(folder, { recursive: true, force: true });

// Ohm writes each bundle beside its grammar, so it works on a copy.
cpSync("grammars", "src/generated", { recursive: true });
const ohm = createRequire(import.meta.url).resolve("@ohm-js/cli");
execFileSync(process.execPath, [ohm, "generateBundles", "--esm", "--withTypes", "*.ohm"], { cwd: "src/generated" });

// Each src/cli/workers/NAME.ts becomes dist/NAME.worker.js, beside the code that starts it.
const workers = readdirSync("src/cli", { recursive: true })
  .filter((path) => basename(dirname(path)) === "workers")
  .map((path) => [`${basename(path, ".ts")}.worker`, join("src/cli", path)]);

await build({
  entryPoints: {
    index: "src/index.ts",
    prove: "src/cli/library-prove.ts",
    ...Object.fromEntries(workers),
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});

await buildCommand();
await buildPlayground();
