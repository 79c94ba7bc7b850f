#!/usr/bin/env node
<<<<<<< Updated upstream
import { delayOptimising, loadCommand } from "./load-command.js";

const argv = process.argv.slice(2);
const command = loadCommand(argv[0]);
if (argv[0] === "translate") delayOptimising();
process.exitCode = await command.start(argv);
=======
/** The executable. It is CommonJS, which Node starts sooner, and apart from the command, which Node can then cache. */
import type { start } from "./main.js";

// From Node 22 on, Node can keep compiled code between runs, separately for each of its releases.
(module.require("node:module") as { enableCompileCache?(): unknown }).enableCompileCache?.();

const command = module.require("./command.cjs") as { start: typeof start };
void command.start(process.argv.slice(2)).then((code) => (process.exitCode = code));
>>>>>>> Stashed changes
