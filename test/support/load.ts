import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import { renderDiagnostic } from "../../src/syntax/render.js";

/** Serves `call` from the caller's folder. */
export function fromDisk(name, caller) {
  const file = resolve(dirname(caller), name);
  return existsSync(file) ? { file, content: readFileSync(file) } : { problem: "there is no such file" };
}

/** Reads a program that is expected to be sound. Without a dialect's name, the content decides. */
export function load(content, dialectName = undefined, options = {}) {
  const dialect = dialectName === undefined ? undefined : findDialect(dialectName);
  if (dialectName !== undefined && !dialect) throw new Error(`There is no dialect ${dialectName}.`);
  const { source, diagnostics, texts } = parse(content, { load: fromDisk, dialect, ...options });
  if (source) return source;
  throw new Error(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, texts.get(diagnostic.file))).join("\n"));
}

/** Reads an entry of the corpus. */
export const loadProgram = ({ content, dialect, file }, options = {}) => load(content, dialect, { file, ...options });
