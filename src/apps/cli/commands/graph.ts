import type { Command } from "commander";
import type { GraphOptions } from "../actions/graph.js";
import { FILE_HELP, fromOption, outputOption, type Context } from "./options.js";

export function addGraph(rmx: Command, context: Context): void {
  rmx
    .command("graph")
    .description("draw a program's control flow as SVG or DOT")
    .argument("<file>", FILE_HELP)
    .addOption(fromOption())
    .addOption(outputOption())
    .option("--dot", "write DOT for Graphviz instead of SVG, as an output file ending in .dot or .gv also does")
    .action(async (file: string, options: GraphOptions) => {
      const { graphFile } = await import("../actions/graph.js");
      context.exitCode = graphFile(file, options, context.terminal);
    });
}
