import type { Command } from "commander";
import type { Context } from "./options.js";

export function addDialects(rmx: Command, context: Context): void {
  rmx
    .command("dialects")
    .description("list the machines that rmx knows")
    .action(async () => {
      const { listDialects } = await import("../actions/dialects.js");
      listDialects(context.terminal);
    });
}
