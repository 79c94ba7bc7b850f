// Loads parts of src/ and test/ that the library does not export.
import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { inProject } from "./measure.js";

export async function importSources(...paths) {
  // Two folders down, where the modules that find fixtures/ expect to be.
  const outfile = inProject(`dist/bench-${process.pid}/sources.js`);
  const contents = paths.map((path) => `export * from "./${path}";`).join("\n");
  const stdin = { contents, resolveDir: inProject("") };
  await build({ stdin, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  try {
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(inProject(`dist/bench-${process.pid}`), { recursive: true });
  }
}
