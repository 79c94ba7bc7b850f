#!/usr/bin/env node
import { loadCommand } from "./load-command.js";

process.exitCode = await loadCommand().start(process.argv.slice(2));
