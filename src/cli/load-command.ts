/** Loads the bundled command with V8's cache of its bytecode, which spares every start the parsing and compiling. */
import { createRequire } from "node:module";
import type { start } from "./main.js";

// Importing one of Node's modules would run all its lazy getters, and so load its streams. Requiring it does not.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync } = require("node:fs") as typeof import("node:fs");
const { Script } = require("node:vm") as typeof import("node:vm");

const BUNDLE = require.resolve("./command.cjs");

interface Command {
  readonly start: typeof start;
  /** Stores the bytecode of all that has run so far. */
  saveCache(): void;
}

type Wrapper = (module: { exports?: Pick<Command, "start"> }, load: NodeJS.Require, moduleUrl: string) => void;

const cacheOf = (name: string): string => `${BUNDLE}.${name.replace(/[^a-z-]/g, "")}.cache`;

/** Reading a cache takes as long as it is large, so the main commands have one each. The rest share that of `check`. */
export function loadCommand(name = ""): Command {
  const source = `(function (module, require, moduleUrl) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const cache = [name, "check"].map(cacheOf).find(existsSync);
  // V8 ignores a cache that another version of it has written.
  const script = new Script(source, { filename: "command.cjs", cachedData: cache ? readFileSync(cache) : undefined });
  const module: Parameters<Wrapper>[0] = {};
  (script.runInThisContext() as Wrapper)(module, require, import.meta.url);
  if (!module.exports) throw new TypeError("The bundled command exports nothing.");
  return { start: module.exports.start, saveCache: () => writeFileSync(cacheOf(name), script.createCachedData()) };
}

/**
 * Most translations end before optimised code is ready, so V8 is told to wait longer before it makes any.
 * It must come after `loadCommand`, since a cache fits only the flags that it was written with.
 */
export function delayOptimising(): void {
  // The flag belongs to the V8 of Node 20. One that does not know it would complain.
  if (!process.versions.v8.startsWith("11.3.")) return;
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--interrupt-budget=1000000");
}
