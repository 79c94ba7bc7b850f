import { check as checkContent } from "../verify/check/check.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { dialectNamed, type ParseOptions } from "./program.js";

/** Everything that `rmx check` has to say about a program, in the order of its text. */
export function check(content: string | Uint8Array, options: ParseOptions = {}): readonly Diagnostic[] {
  const { file, strict, load } = options;
  const dialect = options.dialect && dialectNamed(options.dialect);
  return checkContent(content, { file, strict, load, dialect }).diagnostics;
}
