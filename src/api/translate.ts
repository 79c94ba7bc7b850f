import type { DialectName } from "../machines/registry.js";
import { translate as translateSource } from "./translation/translate.js";
import { PREFERENCES } from "../passes/lower/pass.js";
import { UsageError } from "../syntax/usage-error.js";
import { verdictToJson, type VerdictJson } from "../verify/test/json.js";
import { dialectOf, type Machine } from "./machine.js";
import { sourceOf, type Program } from "./program.js";
import { rangeOf } from "./values.js";

export interface TranslateOptions<Target extends DialectName | Machine = DialectName> {
  readonly to: Target;
  /** The inputs to translate for, as `--range` spells them. By default, those that both machines can hold. */
  readonly range?: string;
  /** `short`, the default, multiplies and divides by plain loops. `speed` uses longer routines with fewer steps. */
  readonly prefer?: "short" | "speed";
  /** Whether to test the translation against the source. It is on unless this is false. */
  readonly verify?: boolean;
}

export interface Translation {
  readonly text: string;
  /** Labels, anchors and comments are not counted. */
  readonly instructions: number;
  /** What the translation's being right depends on, a sentence each. */
  readonly conditions: readonly string[];
  readonly verdict?: VerdictJson;
  /** What the verdict does not cover: a guess at the number of inputs, or a small input that overflows the original. */
  readonly warnings: readonly string[];
}

/** Rewrites a program for another machine. It throws rather than give a translation that testing shows to be wrong. */
export function translate(program: Program<string>, options: TranslateOptions<DialectName | Machine>): Translation {
  const { prefer } = options;
  if (prefer !== undefined && !PREFERENCES.includes(prefer))
    throw new UsageError(`"prefer" is "short" or "speed", not "${String(prefer)}".`);
  const translation = translateSource(sourceOf(program), dialectOf(options.to), {
    range: rangeOf(options.range),
    prefer,
    verify: options.verify,
  });
  const { text, instructions, conditions, verdict, warnings } = translation;
  if (verdict?.verdict === "different") {
    throw new Error("The translation differs from its source, which is a fault in rmx.", {
      cause: verdictToJson(verdict),
    });
  }
  return { text, instructions, conditions, warnings, ...(verdict && { verdict: verdictToJson(verdict) }) };
}
