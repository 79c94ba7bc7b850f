import type { Failure, Note } from "../../model/program.js";
import type { Match } from "../../passes/lower/patterns.js";

/** One instruction of the machine. */
export interface Selected extends Omit<Match, "targets"> {
  /** Positions among the instructions. One past the last is the end of the program. */
  readonly targets: ReadonlyMap<string, number>;
  readonly note: Note;
  readonly label?: string;
  readonly failure?: Failure;
}
