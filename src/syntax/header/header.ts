import type { Exact } from "../../model/number.js";
import type { Range } from "../../model/range.js";
import type { InputEncoding, OutputEncoding } from "./encodings.js";

/** The version of the `# rmx:` lines that this release writes. Every earlier one must stay readable. */
export const HEADER_FORMAT = 1;

/** `exact`: somewhere along the chain of translations stood a machine with floats. */
export const ASSUMPTIONS = ["exact"] as const;
export type Assumption = (typeof ASSUMPTIONS)[number];

/** What a file says about how to use it, beyond its instructions. */
export interface Header {
  /** The inputs that a translation was made for, as the user gives them. */
  readonly range?: Range;
  /** Both lists run from the user's values inward to the machine's, so a further translation appends. */
  readonly input: readonly InputEncoding[];
  readonly output: readonly OutputEncoding[];
  readonly assumptions: readonly Assumption[];
  /** With fewer input values than this, a translation may differ from the program that its chain began with. */
  readonly requiredInputs?: number;
  /** Whether outputs that the first program wrote along the way now wait for the end of the run. */
  readonly requiresEnding?: boolean;
  /** The input to use when none is given. */
  readonly defaultInput?: readonly Exact[];
}

export const NO_HEADER: Header = { input: [], output: [], assumptions: [] };

/** The words that open a translation. From there to the last `rmx:` line, the comments are rmx's, not the author's. */
export const HEADER_OPENING = "Translated by rmx";

/** Matches the text of a comment that is meant for rmx, and gives its key and its arguments. */
export const DIRECTIVE = /^\s*rmx\s*:\s*(\S*)\s*(.*)$/i;

export const isTranslation = (lines: readonly string[]): boolean => lines.some((line) => line.includes(HEADER_OPENING));
