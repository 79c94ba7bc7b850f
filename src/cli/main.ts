#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { main } from "./command-line.js";
import { systemTerminal } from "./terminal.js";

// This file is built to dist/rmx.js, one folder below the manifest.
const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};

process.exitCode = await main(process.argv.slice(2), systemTerminal(), version);
