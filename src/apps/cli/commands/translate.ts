import { Option, type Command } from "commander";
import { PREFERENCES } from "../../../passes/lower/pass.js";
import type { TranslateOptions } from "../actions/translate.js";
import { describeChoices } from "./machine-options.js";
import { FILE_HELP, fromOption, outputOption, rangeOption, type Context } from "./options.js";
import { addProofOptions } from "./proof-options.js";

export function addTranslate(rmx: Command, context: Context): void {
  const command = rmx
    .command("translate")
    .description("rewrite a program for another machine, and check the result")
    .argument("<file>", FILE_HELP)
    .option("--to <dialect>", "the target, which is required: a dialect below, or the name in a machine file")
    .addOption(fromOption())
    .addOption(outputOption())
    .addOption(rangeOption())
    .addOption(
      new Option("--prefer <style>", "multiply and divide by plain loops, the default, or by faster routines").choices(
        PREFERENCES,
      ),
    )
    .option("--no-verify", "do not compare the translation with the program")
    .option("--explain", "say what was done to the program, and why")
    .addHelpText("after", () => `\nDialects:\n${describeChoices()}`);
  addProofOptions(command).action(async (file: string, options: TranslateOptions) => {
    const { translateFile } = await import("../actions/translate.js");
    context.exitCode = await translateFile(file, options, context.terminal);
  });
}
