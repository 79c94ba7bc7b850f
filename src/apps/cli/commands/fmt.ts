import type { Command } from "commander";
import type { FmtOptions } from "../actions/fmt.js";
import { fromOption, type Context } from "./options.js";

export function addFmt(rmx: Command, context: Context): void {
  rmx
    .command("fmt")
    .description("align programs, and spell them as their original simulator wants")
    .argument("<file...>", "the programs, or - for standard input")
    .addOption(fromOption())
    .option("--write", "replace each file instead of printing it")
    .option("--encoding <name>", "the encoding of files that are not Unicode, such as windows-1250")
    .action(async (files: string[], options: FmtOptions) => {
      const { formatFiles } = await import("../actions/fmt.js");
      context.exitCode = formatFiles(files, options, context.terminal);
    });
}
