import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The notices of every package that has code in the bundles. */
export function licences(product, inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|third-party-notices)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled into the ${product}, but has no licence file.`);
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return `${[`The rmx ${product} includes these libraries.`, ...notices].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
