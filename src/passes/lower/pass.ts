import type { InputEncoding, OutputEncoding } from "../../syntax/header/encodings.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import type { Meanings } from "./meanings.js";

/** Whether the source's products and quotients become plain loops, or routines that take fewer steps. */
export const PREFERENCES = ["short", "speed"] as const;
export type Preference = (typeof PREFERENCES)[number];

/** A program on its way to a target, with what the passes so far have done to its surroundings. */
export interface Lowering {
  readonly program: Program;
  /** Holds every value that the program reads, inside the encodings. */
  readonly inputs: Range;
  readonly input: readonly InputEncoding[];
  readonly output: readonly OutputEncoding[];
  /** Without it, `short`. */
  readonly prefer?: Preference;
  /** Whether a product or quotient has become a loop that `speed` would make faster. */
  readonly hasPlainLoops?: boolean;
  /** What each source instruction is a part of. */
  readonly meanings?: Meanings;
  /** The target's highest register, if it has one. */
  readonly lastRegister?: bigint;
  /** Holds every address that a pointer can have, where that has been worked out and memory has not moved since. */
  readonly memory?: Range;
  /** The variables that have to be in a certain register, with its number. */
  readonly pinned?: ReadonlyMap<string, bigint>;
  /** The variables that arrive in the accumulator and that leave in it. */
  readonly inAccumulator?: { readonly input?: string; readonly output?: string };
  /** The variable that is tested in place of a plain jump. */
  readonly jumpRegister?: string;
}

/** Removes one thing that a target lacks. */
export interface Pass {
  readonly name: string;
  /**
   * What it changes, and a sentence on why. Without a reason it has only taken note of something, and left the code as
   * it was. It gives nothing where the program or the target has no need of it.
   */
  run(state: Lowering, target: Capabilities): (Partial<Lowering> & { readonly reason?: string }) | undefined;
}
