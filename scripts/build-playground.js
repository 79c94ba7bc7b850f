// Bundles the playground into dist/playground/: one flat folder that works at any address.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { licences } from "./licences.js";
import { EXAMPLES, FIRST_MACHINE } from "./playground-examples.js";

const [PAGE, OUT] = ["src/apps/playground/page", "dist/playground"];

export async function buildPlayground() {
  const worker = await bundle("worker.ts");
  const page = await bundle("main.ts", {
    WORKER: JSON.stringify(worker.name),
    EXAMPLES: JSON.stringify(EXAMPLES),
    FIRST_MACHINE: JSON.stringify(FIRST_MACHINE),
  });
  const style = await bundle("styles/style.css");
  const html = readFileSync(join(PAGE, "index.html"), "utf8");
  writeFileSync(join(OUT, "index.html"), html.replace("main.ts", page.name).replace("styles/style.css", style.name));
  copyFileSync(join(PAGE, "icon.svg"), join(OUT, "icon.svg"));
  writeFileSync(join(OUT, "licences.txt"), licences("playground", [...worker.inputs, ...page.inputs]));
}

/** Names carry a hash of the content, so a browser never mixes the files of two releases. */
async function bundle(entry, define = {}) {
  const entryPoint = `${PAGE}/${entry}`;
  const { metafile } = await build({
    entryPoints: [entryPoint],
    outdir: OUT,
    entryNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2023",
    define,
    metafile: true,
    logLevel: "warning",
  });
  const [path] = Object.entries(metafile.outputs).find(([, output]) => output.entryPoint === entryPoint);
  return { name: basename(path), inputs: Object.keys(metafile.inputs) };
}
