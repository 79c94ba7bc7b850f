/** The machine files that `--machine` names, with whatever is wrong with them shown to the user. */
import type { Dialect } from "../../machines/dialect.js";
import { readMachine } from "../../machines/read-machine.js";
import { UsageError } from "../../syntax/usage-error.js";
import { showMostUrgent } from "./messages.js";
import { readNamed, STANDARD_INPUT } from "./read-file.js";
import type { Terminal } from "./terminal.js";

export function readMachines(paths: readonly string[], terminal: Terminal): Dialect[] {
  const byName = new Map<string, { path: string; dialect: Dialect }>();
  for (const path of paths) {
    if (path === STANDARD_INPUT) throw new UsageError("--machine needs a file, not standard input.");
    const { dialect, diagnostics, texts } = readMachine(readNamed(path, terminal), path);
    showMostUrgent(terminal, diagnostics, texts);
    if (!dialect) throw new UsageError(`The machine file ${path} has errors, so nothing was done.`);
    const earlier = byName.get(dialect.name);
    if (earlier && earlier.dialect.text !== dialect.text) {
      throw new UsageError(`${earlier.path} and ${path} both name their machine ${dialect.name}. Rename one of them.`);
    }
    byName.set(dialect.name, { path, dialect });
  }
  return [...byName.values()].map(({ dialect }) => dialect);
}
