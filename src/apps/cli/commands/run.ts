import { InvalidArgumentError, Option, type Command } from "commander";
import type { Flags } from "../../../machines/console.js";
import { DIALECTS } from "../../../machines/registry.js";
import { parseExact, toFloat } from "../../../model/number.js";
import type { RunOptions } from "../actions/run.js";
import { FILE_HELP, fromOption, readNatural, type Context } from "./options.js";

export function addRun(rmx: Command, context: Context): void {
  const command = rmx
    .command("run")
    .description("run a program")
    .argument("<file>", FILE_HELP)
    .option("--input <values>", 'the input, such as "3 -4"; without it, standard input is read as needed')
    .addOption(new Option("--input-file <file>", "take the input from this file").conflicts("input"))
    .addOption(fromOption())
    .option("--strict", "be as strict as the original simulator")
    .option("--max-steps <n>", "stop after this many steps", readNatural)
    .option("--timeout <seconds>", "stop after computing for this long; 0 for never", readSeconds, 10)
    .addOption(new Option("--engine <name>", "what runs the program").choices(["compiled", "reference"]))
    .option("--stats", "report the cells used, the costs and a count for each line; interprets every step")
    .option("-t, --trace", "print a table with a row for each step, or the original simulator's trace if it has -t")
    .option("--trace-table", "print the table even where the original has -t")
    .option("--raw", "ignore the encodings in the program's header")
    .option("--json", "print the result as one JSON object")
    .action(async (file: string, options: RunOptions) => {
      const { runFile } = await import("../actions/run.js");
      context.exitCode = runFile(file, options, dialectFlags(command), context.terminal);
    });

  for (const dialect of DIALECTS) {
    command.optionsGroup(`Options for ${dialect.name} programs:`);
    for (const { letter, name, value, description } of dialect.console.flags) {
      const known = command.options.some((option) => option.name() === name);
      if (!known) command.option(`-${letter}, --${name}${value ? ` <${value}>` : ""}`, description);
    }
  }
  command.optionsGroup("Options:");
}

function dialectFlags(command: Command): Flags {
  const flags = new Map<string, string>();
  for (const { name } of DIALECTS.flatMap((dialect) => dialect.console.flags)) {
    const value = command.getOptionValue(name) as string | true | undefined;
    if (value !== undefined) flags.set(name, value === true ? "" : value);
  }
  return flags;
}

function readSeconds(text: string): number {
  const value = parseExact(text);
  if (value === undefined || toFloat(value) < 0) throw new InvalidArgumentError("Give seconds, such as 30 or 0.5.");
  return toFloat(value);
}
