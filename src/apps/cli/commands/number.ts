import type { Command } from "commander";
import type { NumberOptions } from "../actions/number.js";
import { FILE_HELP, fromOption, outputOption, type Context } from "./options.js";

export function addNumber(rmx: Command, context: Context): void {
  rmx
    .command("number")
    .description("give the Gödel number of a urm, minsky or s program, or the program of a number")
    .argument("[file]", FILE_HELP)
    .addOption(fromOption())
    .option("--decode <number>", 'write the program with this number, or with a list of codes like "[3, 0]"')
    .option("--to <dialect>", "the machine to decode for: urm, minsky or s")
    .addOption(outputOption())
    .option("--json", "print the result as JSON")
    .action(async (file: string | undefined, options: NumberOptions) => {
      const { number } = await import("../actions/number.js");
      context.exitCode = number(file, options, context.terminal);
    });
}
