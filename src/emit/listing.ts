import type { Origin } from "../model/program.js";

export interface ListingLine {
  readonly text: string;
  /** Whether it counts toward the size of the program. Labels, anchors, comments and register lists do not. */
  readonly instruction: boolean;
  /** The source instructions that it comes from. */
  readonly origins: readonly Origin[];
  /** The block of the lowered program that it belongs to. */
  readonly block?: number;
}

/** What a dialect's writer makes of a program. The header goes above it. */
export interface Listing {
  readonly lines: readonly ListingLine[];
  /** What each variable is called in the text. */
  readonly places: ReadonlyMap<string, string>;
  /** Sentences and `rmx:` lines that the dialect adds to the header. */
  readonly remarks: readonly string[];
  readonly directives: readonly string[];
}
