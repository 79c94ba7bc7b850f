// Bundles the command as one minified script, which Node loads sooner than many modules.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licences } from "./licences.js";

const COMMON = { platform: "node", target: "node20", format: "cjs", logLevel: "warning" };

/** Libraries that few commands use stay outside, and are loaded only by those. */
const ON_DEMAND = ["prettier", "z3-solver", "@dagrejs/dagre", "@jridgewell/gen-mapping", "papaparse", "yaml"];

const BANNER = `"use strict"; // The notices of the libraries in this file are in licences.txt.
const moduleUrl = require("node:url").pathToFileURL(__filename).href;`;

export async function buildCommand() {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/apps/cli/main.ts"],
    outfile: "dist/command.cjs",
    bundle: true,
    external: ON_DEMAND,
    // CommonJS has no `import.meta`, and an `import()` would start Node's other module loader.
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    banner: { js: BANNER },
    minify: true,
    lineLimit: 200,
    metafile: true,
  });
  writeFileSync("dist/licences.txt", licences("command", Object.keys(metafile.inputs)));

  await build({ ...COMMON, entryPoints: ["src/apps/cli/launcher.cts"], outfile: "dist/rmx.cjs" });
  // Users' scripts and links name the executable by this path too.
  writeFileSync("dist/rmx.js", '#!/usr/bin/env node\nimport "./rmx.cjs";\n', { mode: 0o755 });
}
