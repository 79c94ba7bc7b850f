// Bundles the playground into dist/playground/: one flat folder that works at any address.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { EXAMPLES } from "./playground-examples.js";

const [PAGE, OUT] = ["src/playground/page", "dist/playground"];

export async function buildPlayground() {
  const worker = await bundle("worker.ts");
  const page = await bundle("main.ts", { WORKER: JSON.stringify(worker.name), EXAMPLES: JSON.stringify(EXAMPLES) });
  const style = await bundle("styles/style.css");
  const html = readFileSync(join(PAGE, "index.html"), "utf8");
  writeFileSync(join(OUT, "index.html"), html.replace("main.ts", page.name).replace("styles/style.css", style.name));
  copyFileSync(join(PAGE, "icon.svg"), join(OUT, "icon.svg"));
  writeFileSync(join(OUT, "licences.txt"), licences([...worker.inputs, ...page.inputs]));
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

/** The notices of every package that has code in the bundles. */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|third-party-notices)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled into the playground, but has no licence file.`);
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return `${["The rmx playground includes these libraries.", ...notices].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
