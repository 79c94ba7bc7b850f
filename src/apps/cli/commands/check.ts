import type { Command } from "commander";
import type { CheckOptions } from "../actions/check.js";
import { fromOption, type Context } from "./options.js";

export function addCheck(rmx: Command, context: Context): void {
  rmx
    .command("check")
    .description("list the mistakes in programs and machine files")
    .argument("<file...>", "the programs and .machine files, or - for standard input")
    .addOption(fromOption())
    .option("--strict", "also list what the original simulator would refuse")
    .option("--json", "print the diagnostics as one JSON object")
    .action(async (files: string[], options: CheckOptions) => {
      const { checkFiles } = await import("../actions/check.js");
      context.exitCode = checkFiles(files, options, context.terminal);
    });
}
