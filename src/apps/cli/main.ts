/** The command. It is bundled into one script, which launcher.cts starts. */
import { readFileSync } from "node:fs";
import { main } from "./command-line.js";
import { EXIT, type ExitCode } from "./exit-code.js";
import { systemTerminal } from "./terminal.js";

export async function start(argv: readonly string[]): Promise<ExitCode> {
  // The bundle lies in dist/, one folder below the manifest.
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  const code = await main(argv, systemTerminal(), (JSON.parse(manifest) as { version: string }).version);
  // A shell stops its own loop only if the command has died of the signal.
  if (code === EXIT.interrupted && process.platform !== "win32") process.kill(process.pid, "SIGINT");
  return code;
}
