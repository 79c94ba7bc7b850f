/** Reads a task, and what it names, from the disk. */
import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Loader } from "../../../machines/reader/file.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { readTask, type TaskReading } from "../../../verify/grade/task/read-task.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { callLoader, readNamed } from "../read-file.js";
import type { Terminal } from "../terminal.js";

export interface TaskFile extends TaskReading {
  /** Every file that is a part of the task. */
  readonly paths: readonly string[];
}

export function readTaskFile(path: string, flags: MachineOptions, terminal: Terminal): TaskFile {
  const { from, machines = [], machineFiles = [], settings } = flags;
  const paths = [path, ...machineFiles];
  // The task may come from Windows.
  const locate = (name: string): string => (isAbsolute(name) ? name : join(dirname(path), name.replaceAll("\\", "/")));
  let followCall: Loader | undefined;
  const load: Loader = (name, caller) => {
    if (caller !== path && followCall) return followCall(name, caller);
    const file = locate(name);
    try {
      const content = readNamed(file, { read: () => undefined });
      paths.push(file);
      // The model is fetched last, and is the only file that calls.
      followCall = callLoader(file, content, paths);
      return { file, content };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { problem: error.message.replace(`Cannot read ${file}: `, "") };
    }
  };
  const list = (name: string): string[] | undefined => {
    try {
      return statSync(locate(name)).isDirectory() ? readdirSync(locate(name)) : undefined;
    } catch {
      // Loading it as a file will give the cause.
      return undefined;
    }
  };
  const overrides = {
    machines: machines.map(({ name, text }) => ({ file: `${name}.machine`, text })),
    settings,
    from: from?.name,
  };
  return { ...readTask(readNamed(path, terminal), { file: path, load, list }, overrides), paths };
}
