/** The command. It is bundled into one script, which launcher.ts starts. */
import { readFileSync } from "node:fs";
import { main } from "./command-line.js";
import type { ExitCode } from "./exit-code.js";
import { systemTerminal } from "./terminal.js";

export function start(argv: readonly string[]): Promise<ExitCode> {
  // The bundle lies in dist/, one folder below the manifest.
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return main(argv, systemTerminal(), (JSON.parse(manifest) as { version: string }).version);
}
