/** `--machine` and `--set`, which every command takes, and the dialect names that depend on them. */
import { InvalidArgumentError, type Command } from "commander";
import type { Settings } from "../../../api/settings.js";
import type { Dialect } from "../../../machines/dialect.js";
import { byFamily } from "../../../machines/families.js";
import { findDialect, withMachines } from "../../../machines/registry.js";
import { quote } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { Terminal } from "../terminal.js";

/** What a command's action is given, once the names and files on the command line have been looked up. */
export interface MachineOptions {
  readonly from?: Dialect;
  readonly machines?: readonly Dialect[];
  /** The files that `machines` were read from. */
  readonly machineFiles?: readonly string[];
  readonly settings?: Settings;
}

interface Given {
  readonly machine?: readonly string[];
  readonly set?: Settings;
  readonly from?: string;
  readonly to?: string;
}

export function addMachineOptions(command: Command, terminal: Terminal): void {
  command
    .option("--machine <file>", "also know the machine that this file describes; may be repeated", addPath)
    .option("--set <key=value>", "a setting of the machine, such as inputs=R1,R2; may be repeated", addSetting)
    // A machine file may follow the name that refers to it, so names are looked up only when all flags are read.
    .hook("preAction", async () => {
      const given = command.opts<Given>();
      const machines = given.machine ? (await import("../read-machines.js")).readMachines(given.machine, terminal) : [];
      command.setOptionValue("machines", machines);
      command.setOptionValue("machineFiles", given.machine);
      command.setOptionValue("settings", given.set);
      for (const key of ["from", "to"] as const) {
        const name = given[key];
        if (name !== undefined) command.setOptionValue(key, dialectNamed(name, machines));
      }
    });
}

const addPath = (path: string, earlier: readonly string[] = []): string[] => [...earlier, path];

function addSetting(text: string, earlier: Settings = {}): Settings {
  const [, key, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (key === undefined || value === undefined) {
    throw new InvalidArgumentError('Write it like "first-line=0". "rmx dialects NAME" lists the settings.');
  }
  return { ...earlier, [key.toLowerCase()]: value };
}

export function dialectNamed(name: string, machines: readonly Dialect[] = []): Dialect {
  const dialect = findDialect(name, machines);
  if (dialect) return dialect;
  const advice = /[./\\]/.test(name) ? " Give a machine file with --machine, and then use the name in it." : "";
  throw new UsageError(`There is no dialect ${quote(name)}.${advice} The dialects are:\n${describeChoices(machines)}`);
}

/** The names of all dialects, with a line for each family. */
export const describeChoices = (machines: readonly Dialect[] = []): string =>
  [...byFamily(withMachines(machines))]
    .map(([family, members]) => `  ${family}: ${members.map(({ name }) => name).join(", ")}`)
    .join("\n");
