import type { Command } from "commander";
import type { VerifyOptions } from "../actions/verify.js";
import { preferenceOption, rangeOption, readNatural, type Context } from "./options.js";
import { addProofOptions } from "./proof-options.js";

export function addVerify(rmx: Command, context: Context): void {
  const command = rmx
    .command("verify")
    .description("compare programs, in any dialects, with the first")
    .argument("<a>", "the program to compare with")
    .argument("<b...>", "the programs to compare")
    .addOption(preferenceOption())
    .addOption(rangeOption())
    .option("--given <shape>", 'the valid inputs, such as "a, b where b > 0" or "n, x[n]"')
    .option("--seed <n>", "try another set of random inputs", (text) => Number(BigInt.asUintN(32, readNatural(text))))
    .option("--inputs-from <file>", "try your own inputs first, one on each line")
    .option("--json", "print one JSON object a line, one for each b");
  addProofOptions(command).action(async (model: string, others: string[], options: VerifyOptions) => {
    const { verifyFiles } = await import("../actions/verify.js");
    context.exitCode = await verifyFiles(model, others, options, context.terminal);
  });
}
