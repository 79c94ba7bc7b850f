import { checkSettings } from "../../../api/settings.js";
import { withMachines } from "../../../machines/registry.js";
import { writeLink } from "../../playground/session/link.js";
import { BLANK } from "../../playground/session/session.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { say } from "../messages.js";
import { addressOf, serve } from "../playground/server.js";
import { exportSite, readSite } from "../playground/site.js";
import { describeSystemError, errorCode } from "../system-error.js";
import type { Terminal } from "../terminal.js";

export interface PlaygroundOptions extends MachineOptions {
  readonly port?: number;
  readonly export?: string;
}

/** A browser keeps drafts by port, so the same one is tried first each time. */
const USUAL_PORT = 7690;

/** Machine files and settings reach the page as those of any shared link do. */
function openingLink({ machines = [], settings }: MachineOptions): string {
  checkSettings(settings, withMachines(machines));
  if (machines.length === 0 && !settings) return "";
  return writeLink({
    ...BLANK,
    machines: machines.map(({ name, text }) => ({ name: `${name}.machine`, text })),
    settings: Object.entries(settings ?? {})
      .map(([key, value]) => `${key}=${value}`)
      .join(" "),
  });
}

/** Returns once the server listens, and the server then keeps the process alive. */
export async function openPlayground(options: PlaygroundOptions, terminal: Terminal): Promise<void> {
  const { port, export: folder } = options;
  const link = openingLink(options);
  // This file is built into dist/, beside the page's folder.
  const site = readSite(new URL("playground/", import.meta.url));
  if (folder !== undefined) {
    exportSite(site, folder);
    say(terminal, "note", `Wrote ${site.size} files to ${folder}. Put the folder on any web server.`);
    if (link) say(terminal, "note", `To open it with your machines and settings, add this to its address: ${link}`);
    return;
  }
  const server = await serve(site, port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined && errorCode(error) === "EADDRINUSE") return serve(site, 0);
    const cause = describeSystemError(error);
    throw new UsageError(`Cannot serve at port ${port ?? USUAL_PORT}: ${cause}. Choose another with --port.`);
  });
  terminal.out(`${addressOf(server)}${link}\n`);
  say(terminal, "note", "Open this address in a browser. Only this computer can reach it. Ctrl-C stops the server.");
}
