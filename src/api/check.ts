import { check as checkContent } from "../verify/check/check.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { readerOptionsOf, type MachineParseOptions, type ParseOptions } from "./program.js";
import { checkSettings } from "./settings.js";

/** Everything that `rmx check` has to say about a program, in the order of its text. */
export function check(
  content: string | Uint8Array,
  options: ParseOptions | MachineParseOptions = {},
): readonly Diagnostic[] {
  const { dialect, diagnostics } = checkContent(content, readerOptionsOf(options));
  if (dialect) checkSettings(options.settings, [dialect]);
  return diagnostics;
}
