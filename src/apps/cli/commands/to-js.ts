import type { Command } from "commander";
import type { ToJsOptions } from "../actions/to-js.js";
import { FILE_HELP, fromOption, outputOption, type Context } from "./options.js";

export function addToJs(rmx: Command, context: Context): void {
  rmx
    .command("to-js")
    .description("show a program as JavaScript or TypeScript")
    .argument("<file>", FILE_HELP)
    .addOption(fromOption())
    .addOption(outputOption())
    .option("--ts", "emit TypeScript, as an output file ending in .ts also does")
    .option("--main", "emit a script that takes its input as arguments and prints its outputs")
    .option("--source-map", "also write OUT.map, or without -o put the map into the code")
    .action(async (file: string, options: ToJsOptions) => {
      const { fileToJs } = await import("../actions/to-js.js");
      context.exitCode = await fileToJs(file, options, context.terminal);
    });
}
