// Bundles the library, and the command's workers, which share its code.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";

export async function buildLibrary() {
  // Each src/apps/cli/workers/NAME.ts becomes dist/NAME.worker.js, beside the code that starts it.
  const workers = readdirSync("src/apps/cli", { recursive: true })
    .filter((path) => basename(dirname(path)) === "workers")
    .map((path) => [`${basename(path, ".ts")}.worker`, join("src/apps/cli", path)]);

  await build({
    entryPoints: { index: "src/index.ts", prove: "src/apps/cli/library-prove.ts", ...Object.fromEntries(workers) },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    logLevel: "warning",
  });
}
