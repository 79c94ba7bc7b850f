import { shapeOf } from "../verify/given/parse.js";
import { verdictToJson, type VerdictJson } from "../verify/test/json.js";
import { verify as verifySources, type VerifyOptions as Settings } from "../verify/test/verify.js";
import { sourceOf, type Program } from "./program.js";
import { rangeOf, valuesOf, type Input } from "./values.js";

export interface VerifyOptions {
  /** The inputs that count, as `--range` spells them. By default, those that both machines can hold. */
  readonly range?: string;
  /** The valid inputs, as `--given` spells them: `"n, x[n] where n >= 1"`. */
  readonly given?: string;
  readonly seed?: number;
  /** Inputs to try besides those that rmx chooses. */
  readonly cases?: readonly Input[];
}

export function settingsOf({ range, given, seed, cases }: VerifyOptions): Settings {
  const shape = given === undefined ? undefined : shapeOf(given);
  return { range: rangeOf(range), given: shape, seed, cases: cases?.map(valuesOf) };
}

/** Compares two programs by testing. */
export function verify(a: Program<string>, b: Program<string>, options: VerifyOptions = {}): VerdictJson {
  return verdictToJson(verifySources(sourceOf(a), sourceOf(b), settingsOf(options)));
}
