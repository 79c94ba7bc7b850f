#!/usr/bin/env node
/** The executable. It is CommonJS, which Node starts sooner, and apart from the command, which Node can then cache. */
import type { start } from "./main.js";

// From Node 22 on, Node can keep compiled code between runs, separately for each of its releases.
(module.require("node:module") as { enableCompileCache?(): unknown }).enableCompileCache?.();

const command = module.require("./command.cjs") as { start: typeof start };
void command.start(process.argv.slice(2)).then((code) => (process.exitCode = code));
