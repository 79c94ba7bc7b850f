import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import type { BigIntStats } from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../../syntax/usage-error.js";
import { describeSystemError } from "./system-error.js";
import type { Terminal } from "./terminal.js";

/** Writes to the file that `-o` named, wholly or not at all and never over an input, or else to standard output. */
export function writeResult(
  text: string,
  path: string | undefined,
  inputs: readonly string[],
  terminal: Terminal,
): void {
  if (path === undefined || path === "-") return terminal.out(text);
  try {
    const existing = inspect(path);
    if (!existing) return replace(path, text);
    // A device or a pipe has no content to lose, and renaming would put a file in its place.
    if (!existing.isFile()) return writeFileSync(path, text);
    if (inputs.map(inspect).some((input) => input?.dev === existing.dev && input.ino === existing.ino)) {
      throw new UsageError(`${path} is part of the input, so it was left as it is. Give -o another name.`);
    }
    accessSync(path, constants.W_OK);
    replace(realpathSync.native(path), text, Number(existing.mode));
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${describeSystemError(error)}.`);
  }
}

const inspect = (path: string): BigIntStats | undefined => statSync(path, { bigint: true, throwIfNoEntry: false });

/** A rename within one folder is atomic, so a full disk leaves the old file whole. */
function replace(path: string, text: string, mode?: number): void {
  const draft = join(dirname(path), `.rmx-${crypto.randomUUID()}`);
  try {
    writeFileSync(draft, text, { flag: "wx", mode, flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
