// Builds the package for npm, which calls this on installing in a checkout, on packing, and in its clone of a git URL.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join, sep } from "node:path";

const { npm_execpath: npmScript, npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;

/** The flags keep a global install from passing its mode on. */
function npm(...words) {
  const local = ["--global=false", "--location=project", "--prefix", process.cwd()];
  execFileSync(process.execPath, [npmScript, ...words, ...local], { stdio: "inherit" });
}

/**
 * To install a git URL, npm first runs `npm install` in a temporary clone. Under `--global` that run is global too, and
 * puts a link to the clone where the package is about to be unpacked. The package would vanish with the clone, so the
 * link is turned back into a folder. The link takes the place of any dependency that npm has unpacked there, which is
 * why package.json has `bundleDependencies`.
 */
function undoLinkToClone() {
  if (!cache || !prefix || !existsSync(cache)) return;
  const here = realpathSync(".");
  if (!here.startsWith(realpathSync(cache) + sep)) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "rmx");
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== here) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

undoLinkToClone();
// A global install brings none of the tools that the build needs.
if (!existsSync("node_modules/esbuild")) npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
npm("run", "--silent", "build");
