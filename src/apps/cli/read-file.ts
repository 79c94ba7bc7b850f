/** Reading files that may be anything at all: too large, a device, or named by someone else's program. */
import { closeSync, openSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, normalize, relative, sep } from "node:path";
import type { Loader } from "../../machines/reader/file.js";
import { MOST_BYTES, MOST_MEGABYTES } from "../../syntax/limits.js";
import { UsageError } from "../../syntax/usage-error.js";
import { describeSystemError } from "./system-error.js";
import { readChunk, type Terminal } from "./terminal.js";

export const STANDARD_INPUT = "-";

/** The bytes of a file that the command line names. */
export const readNamed = (path: string, terminal: Pick<Terminal, "read">): Uint8Array =>
  path === STANDARD_INPUT ? readWhole("standard input", () => terminal.read()) : readFile(path);

function readFile(path: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    const opened = (descriptor = openSync(path, "r"));
    return readWhole(path, () => readChunk(opened));
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${describeSystemError(error)}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Counts as it goes, because a pipe or a device has no size to ask for. */
function readWhole(name: string, next: () => Uint8Array | undefined): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = next(); chunk; chunk = next()) {
    size += chunk.length;
    if (size > MOST_BYTES) {
      throw new UsageError(`Cannot read ${name}: it is too large, over the limit of ${MOST_MEGABYTES} MB.`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Serves the calls of one program, and adds each file that it reads to `paths`. */
export function callLoader(program: string, content: Uint8Array, paths: string[]): Loader {
  // However a file is named, it is read once and keeps its first name, so that a cycle of calls shows.
  const byRealPath = new Map<string | undefined, ReturnType<Loader>>([
    [resolveLinks(program), { file: program, content }],
  ]);
  const attempt = (load: () => ReturnType<Loader>): ReturnType<Loader> => {
    try {
      return load();
    } catch (error) {
      if (error instanceof UsageError) return { problem: error.message };
      throw error;
    }
  };
  return (name, caller) =>
    attempt(() => {
      const { file, real } = findCalled(name, caller, dirname(program));
      if (!byRealPath.has(real)) paths.push(file);
      const found = byRealPath.get(real) ?? attempt(() => ({ file, content: readFile(real) }));
      byRealPath.set(real, found);
      return found;
    });
}

/** Teachers run other people's programs, so a `call` may not reach beyond the folders that the user chose. */
function findCalled(written: string, caller: string, programFolder: string): Record<"file" | "real", string> {
  // The program may come from Windows.
  const name = written.replaceAll("\\", "/");
  const candidates = isAbsolute(name) ? [name] : [join(dirname(caller), name), normalize(name)];
  let problem = "there is no such file beside this one or in the working directory";
  for (const file of candidates) {
    const real = resolveLinks(file);
    if (real === undefined) continue;
    if (![programFolder, "."].some((folder) => liesUnder(real, folder))) {
      problem = "it lies outside the program's folder and the working directory";
    } else if (statSync(real).isFile()) return { file, real };
    else problem = "it is not a regular file";
  }
  throw new UsageError(problem);
}

function resolveLinks(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function liesUnder(realPath: string, folder: string): boolean {
  const realFolder = resolveLinks(folder);
  if (realFolder === undefined) return false;
  const route = relative(realFolder, realPath);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}
