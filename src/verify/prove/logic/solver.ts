/** All that the prover needs of an SMT solver. */

export type Answer = Finding & {
  /** The units of effort that it took. */
  readonly work?: number;
};

type Finding =
  | { readonly status: "unsat" | "unknown" }
  /** The value of each declared number and truth, as SMT-LIB spells it. One that does not matter may be absent. */
  | { readonly status: "sat"; readonly model: ReadonlyMap<string, string> };

export interface Solver {
  /**
   * Decides whether the assertions of an SMT-LIB script can hold together, and gives up after `effort` units of its
   * own work. It throws if anything goes wrong.
   */
  check(script: string, effort: number): Answer;
  /** Makes the next answers independent of the questions so far. */
  reset?(): void;
}
