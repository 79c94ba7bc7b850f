// Installs rmx as users do, outside the checkout, and tries it under other releases of Node. It needs the registry.
//   node scripts/test-package.js [RELEASE...]
// The tarball is packed from the working tree, and the git URL installs the last commit.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const releases = process.argv.length > 2 ? process.argv.slice(2) : ["20.18.0"];
const scratch = mkdtempSync(join(tmpdir(), "rmx-package-"));

const FILES = {
  "add.ram": "read 1\nread 2\nload 1\nadd 2\nstore 1\nwrite 1\nhalt\n",
  "inputs.csv": '"a","b"\n"3","4"\n',
};

/** Between them, these load the workers, the page and every library that is loaded on demand. */
const COMMANDS = [
  ["rmx --version", /^\d+\.\d+\.\d+/],
  ["rmx translate --from ram --to ger add.ram -o add.rm && rmx run add.rm --input 3,4", /^OUT: 7\.0$/m],
  ["rmx verify add.ram add.ram add.rm --inputs-from inputs.csv", /tested/],
  ["rmx verify add.ram add.ram --prove", /^proved/],
  ["rmx to-js add.ram", /function/],
  ["rmx graph add.ram", /<svg|digraph/],
  ["rmx playground --export site && cat site/index.html", /<html/],
];

const LIBRARY = `import { parse } from "rmx"; import * as prover from "rmx/prove";
  console.log(typeof parse, Object.keys(prover).length > 0);`;

const npm = (cwd, ...words) =>
  execFileSync("npm", [...words, "--no-audit", "--no-fund"], { cwd, stdio: "pipe", encoding: "utf8" });

function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** The npm package `node` holds any release. Gives the folder of its executable. */
function installNode(release) {
  const folder = folderWith({ "package.json": "{}" });
  npm(folder, "install", `node@${release}`);
  const bin = join(folder, "node_modules/.bin");
  const version = execFileSync(join(bin, "node"), ["--version"], { encoding: "utf8" }).trim();
  assert.ok(`${version}.`.startsWith(`v${release}.`), `Asked for Node ${release}, but got ${version}.`);
  return { version, bin };
}

function pack() {
  const folder = folderWith({});
  npm(ROOT, "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

/** Installs globally, into a new prefix, which it gives. */
function install(source) {
  const prefix = folderWith({});
  mkdirSync(join(prefix, "lib"));
  npm(scratch, "install", "--global", "--prefix", prefix, source);
  return prefix;
}

function tryProduct(prefix, node) {
  const env = { ...process.env, PATH: [node.bin, join(prefix, "bin"), process.env.PATH].join(delimiter) };
  function expectOutput(command, pattern, cwd) {
    const { status, signal, stdout, stderr } = spawnSync(command, { shell: true, cwd, env, encoding: "utf8" });
    const failure = `Under Node ${node.version}, "${command}" ended with ${signal ?? status}:\n${stdout}${stderr}`;
    assert.ok(status === 0 && pattern.test(stdout), failure);
  }
  const folder = folderWith(FILES);
  for (const [command, pattern] of COMMANDS) expectOutput(command, pattern, folder);
  expectOutput(`node --input-type=module -e '${LIBRARY}'`, /^function true$/m, join(prefix, "lib"));
}

try {
  const nodes = [{ version: process.version, bin: dirname(process.execPath) }, ...releases.map(installNode)];
  for (const [name, source] of Object.entries({ tarball: pack(), "git URL": `git+${pathToFileURL(ROOT)}` })) {
    const prefix = install(source);
    for (const node of nodes) {
      tryProduct(prefix, node);
      console.log(`Installed from a ${name}, rmx works under Node ${node.version}.`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
