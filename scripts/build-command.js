// Bundles the command for a quick start: one script with the libraries that every command needs, and its bytecode.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licences } from "./licences.js";

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** Large libraries that few commands use stay outside, and are loaded only by those. */
const LARGE = ["prettier", "z3-solver", "@dagrejs/dagre"];

/** Commander loads this slow module for a feature that rmx does not use. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    esbuild.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'module.exports = new Proxy({}, { get: (_, name) => require("child_process")[name] });',
    }));
  },
};

export async function buildCommand() {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.cjs",
    format: "cjs",
    external: LARGE,
    plugins: [lazyChildProcess],
    // A script that comes from the cache has no module of its own, and cannot import.
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    banner: { js: '"use strict"; // The notices of the libraries in this file are in licences.txt.' },
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
  });
  writeFileSync("dist/licences.txt", licences("command", Object.keys(metafile.inputs)));

  const entryPoints = { rmx: "src/cli/launcher.ts", rehearse: "scripts/rehearse.js" };
  await build({ ...COMMON, entryPoints, outdir: "dist", format: "esm" });
  execFileSync(process.execPath, ["dist/rehearse.js"], { stdio: "ignore" });
  rmSync("dist/rehearse.js");
}
