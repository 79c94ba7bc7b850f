#!/usr/bin/env node
import { loadCommand } from "./load-command.js";

process.exitCode = await loadCommand(process.argv[2]).start(process.argv.slice(2));
