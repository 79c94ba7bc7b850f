/** From a name on the command line to a program, with whatever is wrong with it shown to the user. */
import { closeSync, openSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, normalize, relative, sep } from "node:path";
import type { Source } from "../dialects/dialect.js";
import { parse, type ParseOptions } from "../dialects/parse.js";
import { hasErrors, type Diagnostic } from "../source/diagnostic.js";
import { UsageError } from "../source/usage-error.js";
import { say, showDiagnostic } from "./messages.js";
import { describeSystemError } from "./system-error.js";
import { readChunk, type Terminal } from "./terminal.js";

export const STANDARD_INPUT = "-";

const MOST_MEGABYTES = 16;
const MOST_SHOWN = 20;

export interface Reading {
  /** Absent if the program has errors. */
  readonly source?: Source;
  /** Every file that was read. */
  readonly paths: readonly string[];
}

export function readProgram(path: string, options: Omit<ParseOptions, "file" | "load">, terminal: Terminal): Reading {
  const piped = path === STANDARD_INPUT;
  const file = piped ? "stdin" : path;
  const content = piped ? readWhole("standard input", () => terminal.read()) : readFile(path);
  const paths = [piped ? "/dev/stdin" : path];
  const { source, diagnostics, texts } = parse(content, {
    ...options,
    file,
    load(name, caller) {
      try {
        const called = findCalled(name, caller, dirname(file));
        paths.push(called);
        return { file: called, content: readFile(called) };
      } catch (error) {
        if (error instanceof UsageError) return { problem: error.message };
        throw error;
      }
    },
  });

  const shown = mostUrgent(diagnostics);
  for (const diagnostic of shown) showDiagnostic(terminal, diagnostic, texts);
  if (shown.length < diagnostics.length) say(terminal, "note", `${diagnostics.length - shown.length} more not shown.`);
  return { source, paths };
}

/** A long list of warnings must not push out the error that stops the program. */
function mostUrgent(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const crowded = diagnostics.length > MOST_SHOWN && hasErrors(diagnostics);
  return diagnostics.filter(({ severity }) => !crowded || severity === "error").slice(0, MOST_SHOWN);
}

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
    if (size > MOST_MEGABYTES * 2 ** 20) {
      throw new UsageError(`Cannot read ${name}: it is too large, over the limit of ${MOST_MEGABYTES} MB.`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Teachers run other people's programs, so a `call` may not reach beyond the folders that the user chose. */
function findCalled(name: string, caller: string, programFolder: string): string {
  const candidates = isAbsolute(name) ? [name] : [join(dirname(caller), name), normalize(name)];
  let problem = "there is no such file beside this one or in the working directory";
  for (const candidate of candidates) {
    const real = resolveLinks(candidate);
    if (real === undefined) continue;
    if (![programFolder, "."].some((folder) => liesUnder(real, folder))) {
      problem = "it lies outside the program's folder and the working directory";
    } else if (statSync(real).isFile()) return candidate;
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
