#!/usr/bin/env node
import { delayOptimising, loadCommand } from "./load-command.js";

const argv = process.argv.slice(2);
const command = loadCommand(argv[0]);
if (argv[0] === "translate") delayOptimising();
process.exitCode = await command.start(argv);
