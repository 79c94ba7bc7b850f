/** A program as nested loops and choices, over the model's own statements and conditions. */
import { NEGATED } from "../../model/build.js";
import type { Condition, Note, Statement as ModelStatement, Terminator } from "../../model/program.js";
import type { Comment, Label } from "./outline.js";

export interface Comparison extends Condition {
  readonly kind: "compare";
  /** Set where the sides may be NaN, for which `>=` is not the opposite of `<`. */
  readonly unordered: boolean;
}

export type Test =
  | Comparison
  /** The right side is evaluated only if the left one does not decide. */
  | { readonly kind: "and" | "or"; readonly left: Test; readonly right: Test }
  /** Only an unordered comparison needs it. */
  | { readonly kind: "not"; readonly operand: Comparison };

export type Jump =
  /** `break` leaves the loop or block with that label, and `continue` starts the loop's next round. */
  | { readonly kind: "break" | "continue"; readonly label: Label; readonly note: Note }
  /** Halts. Reaching the end of the outermost body does the same. */
  | { readonly kind: "return"; readonly note: Note };

export interface If {
  readonly kind: "if";
  readonly test: Test;
  readonly body: Body;
  readonly otherwise: Body;
  readonly note: Note;
}

export interface Loop {
  /** A `while` is tested before each round, and a `do` after. */
  readonly kind: "while" | "do";
  readonly label: Label;
  /** Without one, only a jump ends the loop. */
  readonly test?: Test;
  readonly body: Body;
  readonly note: Note;
}

export type Statement =
  | Exclude<ModelStatement, { kind: "skip" }>
  | Extract<Terminator, { kind: "fail" }>
  | If
  | Loop
  | Jump
  /** Runs once. It is there to be left by `break`. */
  | { readonly kind: "block"; readonly label: Label; readonly body: Body; readonly note: Note }
  | Comment;

export type Body = readonly Statement[];

export function negate(test: Test): Test {
  switch (test.kind) {
    case "not":
      return test.operand;
    case "and":
    case "or":
      return { kind: test.kind === "and" ? "or" : "and", left: negate(test.left), right: negate(test.right) };
    case "compare": {
      const hasOpposite = !test.unordered || test.relation === "==" || test.relation === "!=";
      return hasOpposite ? { ...test, relation: NEGATED[test.relation] } : { kind: "not", operand: test };
    }
  }
}
