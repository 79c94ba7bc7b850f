import { InvalidArgumentError, Option, type Command } from "commander";
import type { PlaygroundOptions } from "../actions/playground.js";
import type { Context } from "./options.js";

export function addPlayground(rmx: Command, context: Context): void {
  rmx
    .command("playground")
    .description("edit, translate and step programs side by side in a browser")
    .option("--port <number>", "the port on this computer to serve it at; 0 takes any free one", readPort)
    .addOption(new Option("--export <folder>", "write the page as static files instead").conflicts("port"))
    .action(async (options: PlaygroundOptions) => {
      const { openPlayground } = await import("../actions/playground.js");
      await openPlayground(options, context.terminal);
    });
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}
