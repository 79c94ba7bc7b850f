import type { Command } from "commander";
import type { GradeOptions } from "../actions/grade.js";
import { preferenceOption, type Context } from "./options.js";
import { addProofOptions } from "./proof-options.js";

export function addGrade(rmx: Command, context: Context): void {
  const command = rmx
    .command("grade")
    .description("mark submissions against a task, and write a gradebook")
    .argument("<task>", "the task file, with a model or cases, the valid inputs and the rules")
    .argument("<file-or-folder...>", "the submissions")
    .addOption(preferenceOption())
    .option("--json", "print one JSON object a line, one for each file")
    .option("--csv <file>", "write a gradebook for a spreadsheet")
    .option("--junit <file>", "write a JUnit XML report for a course platform")
    .option("--html <file>", "write one page with the class, its mistakes and its programs");
  addProofOptions(command).action(async (task: string, paths: string[], options: GradeOptions) => {
    const { gradeFiles } = await import("../actions/grade.js");
    context.exitCode = await gradeFiles(task, paths, options, context.terminal);
  });
  // A gradebook has no room for invariants, so here that flag only proves.
  command.options.find(({ long }) => long === "--invariants")?.hideHelp();
}
