import { Command, CommanderError } from "commander";
import { UsageError } from "../../syntax/usage-error.js";
import type { Context } from "./commands/options.js";
import { addCheck } from "./commands/check.js";
import { addDialects } from "./commands/dialects.js";
import { addFmt } from "./commands/fmt.js";
import { addGrade } from "./commands/grade.js";
import { addGraph } from "./commands/graph.js";
import { addMachineOptions, describeChoices } from "./commands/machine-options.js";
import { addNumber } from "./commands/number.js";
import { addPlayground } from "./commands/playground.js";
import { addRun } from "./commands/run.js";
import { addToJs } from "./commands/to-js.js";
import { addTranslate } from "./commands/translate.js";
import { addVerify } from "./commands/verify.js";
import { EXIT, type ExitCode } from "./exit-code.js";
import { asLines, say } from "./messages.js";
import { ClosedPipe, type Terminal } from "./terminal.js";

const COMMANDS = [
  addRun,
  addTranslate,
  addToJs,
  addVerify,
  addGrade,
  addCheck,
  addFmt,
  addGraph,
  addNumber,
  addDialects,
  addPlayground,
];

/** Carries out one command line, given without the name of the executable. It never throws. */
export async function main(argv: readonly string[], terminal: Terminal, version: string): Promise<ExitCode> {
  const context: Context = { terminal, exitCode: EXIT.success };
  const rmx = new Command("rmx")
    .description("Runs, translates and compares programs for teaching register machines.")
    .version(version)
    .addHelpText("after", () => `\nDialects:\n${describeChoices()}`)
    .exitOverride()
    .showHelpAfterError("Add --help to see what is possible.")
    .configureOutput({
      writeOut: (text) => terminal.out(text),
      writeErr: (text) => terminal.err(asLines(text)),
      // Commander's own way of asking would open the process's streams, and so make them non-blocking.
      getOutHelpWidth: () => HELP_WIDTH,
      getErrHelpWidth: () => HELP_WIDTH,
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    });
  try {
    for (const add of COMMANDS) add(rmx, context);
    for (const command of rmx.commands) addMachineOptions(command, terminal);
    await rmx.parseAsync(argv, { from: "user" });
    return context.exitCode;
  } catch (error) {
    return explain(error, terminal);
  }
}

const HELP_WIDTH = 100;

function explain(error: unknown, terminal: Terminal): ExitCode {
  if (error instanceof ClosedPipe) return EXIT.success;
  // Commander has already printed the help, the version or its complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  if (error instanceof UsageError) {
    say(terminal, "error", error.message);
    return EXIT.usage;
  }
  const cause = error instanceof Error ? error.message : String(error);
  say(terminal, "error", `rmx itself went wrong (${cause}). Please report this, with the command and the program.`);
  return EXIT.internal;
}
