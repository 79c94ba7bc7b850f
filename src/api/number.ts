import { decodeProgram, encodeProgram, type DecodedProgram, type GodelNumber } from "../machines/numbering/index.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { UsageError } from "../syntax/usage-error.js";
import { dialectOf } from "./machine.js";
import { readerOptionsOf, type ParseOptions } from "./program.js";
import { checkSettings } from "./settings.js";

export type { DecodedProgram, GodelNumber };

export interface NumberResult {
  /** Present unless one of the diagnostics is an error. */
  readonly numbered?: GodelNumber;
  readonly diagnostics: readonly Diagnostic[];
}

/** The Gödel number of a urm, minsky or s program. It takes the text, since the number depends on how that is written. */
export function toNumber(content: string | Uint8Array, options: ParseOptions = {}): NumberResult {
  const { dialect, numbered, diagnostics } = encodeProgram(content, readerOptionsOf(options));
  if (dialect) checkSettings(options.settings, [dialect]);
  return numbered ? { numbered, diagnostics } : { diagnostics };
}

type Natural = bigint | number | string;

/** The program with this Gödel number, or with this list of codes. */
export function fromNumber(
  number: Natural | readonly Natural[],
  options: { readonly to: "urm" | "minsky" | "s" },
): DecodedProgram {
  const rounded = [number].flat().find((value) => typeof value === "number" && value > Number.MAX_SAFE_INTEGER);
  if (rounded !== undefined) throw new UsageError(`${rounded} may have been rounded. Give it as a bigint or as text.`);
  return decodeProgram(typeof number === "object" ? `[${number.join()}]` : String(number), dialectOf(options.to));
}
