import type { Command } from "commander";
import type { MachineOptions } from "./machine-options.js";
import type { Context } from "./options.js";

export function addDialects(rmx: Command, context: Context): void {
  rmx
    .command("dialects")
    .description("list the machines that rmx knows, or describe one")
    .argument("[name]", "the machine whose instructions, conventions and settings to show")
    .action(async (name: string | undefined, options: MachineOptions) => {
      const { showDialects } = await import("../actions/dialects.js");
      showDialects(name, options, context.terminal);
    });
}
