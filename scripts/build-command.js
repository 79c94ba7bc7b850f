// Bundles the command for a quick start: one script with the libraries that every command needs, and its bytecode.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licences } from "./licences.js";

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** Large libraries that few commands use stay outside, and are loaded only by those. */
const LARGE = ["prettier", "z3-solver", "@dagrejs/dagre"];

const LAZY_GRAMMAR = `let built;
  export default new Proxy({}, { get(_, name) {
    const member = (built ??= $1)[name];
    return typeof member === "function" ? member.bind(built) : member;
  } });`;

/** Work that these files do on being loaded is put off, or left out where rmx has no use for it. */
const DEFERRALS = [
  // Only commander's external subcommands need this slow module.
  { file: /commander.lib.command\.js$/, from: "require('node:child_process')", to: "undefined" },
  // Its guess at whether to use colour opens standard output as a stream. rmx decides that itself.
  { file: /picocolors\.js$/, from: "(p.stdout || {}).isTTY", to: "false" },
  // Ohm builds dozens of large Unicode classes, of which a grammar tests a few.
  {
    file: /ohm-js.src.unicode\.js$/,
    from: /const toRegExp = val => (.*);/,
    to: "const toRegExp = (val, built) => ({ test: (text) => (built ??= $1).test(text) });",
  },
  // A command needs one or two of our grammars, and never Ohm's own.
  { file: /\.ohm-bundle\.js$/, from: /const result=(makeRecipe\(.*\));export default result;/s, to: LAZY_GRAMMAR },
  { file: /ohm-js.dist.ohm-grammar\.js$/, from: /export default (makeRecipe\(.*\));/s, to: LAZY_GRAMMAR },
];

const deferring = {
  name: "deferring",
  setup(esbuild) {
    for (const { file, from, to } of DEFERRALS) {
      // A release in which the text has changed is bundled as it is, and merely starts more slowly.
      esbuild.onLoad({ filter: file }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace(from, to) }));
    }
  },
};

/** V8 compiles a function when it is first called, so each command's cache is written after typical uses of it. */
const REHEARSALS = {
  run: ["ram/sieve.ram --input 10000", "rus-basic/multiply.rus --input 100,100 --json", "mch/gcd.mch --input 0,4,6"],
  translate: ["ram/gcd.ram --to ger", "ger/multiply.rm --to mch", "mch/gcd.mch --to rus", "rus/max.rus --to ram"],
  verify: ["ram/gcd.ram ram/gcd.ram"],
  check: ["ram/gcd.ram ger/multiply.rm mch/gcd.mch rus/max.rus"],
};

export async function buildCommand() {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.cjs",
    format: "cjs",
    external: LARGE,
    plugins: [deferring],
    // A script that comes from the cache has no module of its own, and cannot import.
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    banner: { js: '"use strict"; // The notices of the libraries in this file are in licences.txt.' },
    minify: true,
    lineLimit: 200,
    metafile: true,
  });
  writeFileSync("dist/licences.txt", licences("command", Object.keys(metafile.inputs)));

  const entryPoints = { rmx: "src/cli/launcher.ts", rehearse: "scripts/rehearse.js" };
  await build({ ...COMMON, entryPoints, outdir: "dist", format: "esm" });
  for (const [name, lines] of Object.entries(REHEARSALS)) {
    const options = { cwd: "fixtures/conformance", stdio: "pipe" };
    execFileSync(process.execPath, ["../../dist/rehearse.js", name, ...lines], options);
  }
  rmSync("dist/rehearse.js");
}
