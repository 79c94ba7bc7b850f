/** Turns the jumps of `nest` into `else`, plain `break`, `while` and `do`, and drops the labels that this frees. */
import { mergeNotes, NO_NOTE } from "../../model/build.js";
import type { Note } from "../../model/program.js";
import { recoverTest } from "./loop-tests.js";
import {
  canComplete,
  commentsOf,
  hasJump,
  heightOf,
  isComment,
  isJump,
  joinNotes,
  sizeOf,
  type Label,
} from "./outline.js";
import { negate, type Body, type If, type Jump, type Statement, type Test } from "./tree.js";

/** Statements that nest this deeply are not moved into an `else`. */
const TALLEST = 24;

/** The most `else if` in a row. The tests before them leave a block instead, which needs no nesting. */
const LONGEST_CHAIN = 120;

/** An early `return` gives way to an `else` only before this few statements, or before a short chain of choices. */
const SHORT_REST = 3;
const SHORT_CHAIN = 20;

interface Context {
  /** The jumps that do what reaching the end of the body does. */
  readonly ends: readonly Jump[];
  /** The loops around, innermost first, each with the jumps that do what leaving it does. */
  readonly loops: readonly { readonly label: Label; readonly ends: readonly Jump[] }[];
}

export const removeJumps = (body: Body): Body =>
  rewriteBody(body, { ends: [{ kind: "return", note: NO_NOTE }], loops: [] });

function isAmong(jump: Jump, jumps: readonly Jump[]): boolean {
  return jumps.some((other) => other.kind === jump.kind && labelOf(other) === labelOf(jump));
}

const labelOf = (jump: Jump): Label | undefined => (jump.kind === "return" ? undefined : jump.label);

/** Works from the last statement to the first, so that it knows what follows each. */
function rewriteBody(body: Body, context: Context): Body {
  let rest: Statement[] = [];
  let height = 0;
  let { ends } = context;
  for (const statement of body.toReversed()) {
    let rewritten: Body;
    const isLink = rest.length === 1 && rest[0]?.kind === "if";
    if (
      statement.kind === "if" &&
      height < (isLink ? LONGEST_CHAIN / 2 : TALLEST) &&
      wantsElse(statement, rest, context.ends)
    ) {
      rewritten = choice(statement.test, rewriteBody(statement.body, context), rest.reverse(), statement.note);
      rest = [];
    } else rewritten = rewriteStatement(statement, { ...context, ends });
    height = Math.max(height, heightOf(rewritten));
    for (const next of rewritten.toReversed()) {
      rest.push(next);
      if (!isComment(next)) ends = isJump(next) ? [next] : [];
    }
  }
  return rest.reverse();
}

/** Whether moving the rest into an `else` would let the branch end without a jump. */
function wantsElse({ body }: If, rest: Body, ends: readonly Jump[]): boolean {
  const [only] = rest;
  const isChain = rest.length === 1 && only?.kind === "if" && only.otherwise.length > 0;
  const short = isChain
    ? sizeOf(body) <= SHORT_REST && sizeOf(rest) <= SHORT_CHAIN
    : rest.length <= SHORT_REST && heightOf(rest) === 0;
  const saves = (statements: Body): boolean =>
    statements.some((statement, index) => {
      if (isJump(statement)) return isAmong(statement, ends) && (statement.kind !== "return" || short);
      const isLast = index === statements.length - 1;
      return statement.kind === "if" ? saves(statement.body) : "body" in statement && isLast && saves(statement.body);
    });
  return saves(body);
}

function rewriteStatement(statement: Statement, context: Context): Body {
  switch (statement.kind) {
    case "break":
    case "continue":
    case "return": {
      if (isAmong(statement, context.ends)) return commentsOf(statement.note);
      // Leaving an outer loop takes a label, which is worth it only in place of another.
      const usable = statement.kind === "break" ? context.loops : context.loops.slice(0, 1);
      const loop = usable.find(({ ends }) => isAmong(statement, ends));
      return [loop ? { kind: "break", label: loop.label, note: statement.note } : statement];
    }
    case "if":
      return choice(statement.test, rewriteBody(statement.body, context), [], statement.note);
    case "block": {
      const { label } = statement;
      const ends = [...context.ends, { kind: "break", label, note: NO_NOTE } as const];
      const body = rewriteBody(statement.body, { ...context, ends });
      return hasJump(body, "break", label) ? [{ ...statement, body }] : body;
    }
    case "while": {
      const { label } = statement;
      const loops = [{ label, ends: context.ends }, ...context.loops];
      const body = rewriteBody(statement.body, { ends: [{ kind: "continue", label, note: NO_NOTE }], loops });
      return recoverTest<Test, Statement>({ ...statement, body }, negate);
    }
    default:
      return [statement];
  }
}

/** The plainest way to say `if (test) body else otherwise`. */
function choice(test: Test, body: Body, otherwise: Body, note: Note): Body {
  const swapped = (): Body => choice(negate(test), otherwise, body, note);
  if (otherwise.every(isComment)) {
    const [only] = body;
    const noted = mergeNotes(note, joinNotes(otherwise));
    if (body.length === 1 && only?.kind === "if" && only.otherwise.length === 0) {
      const both = { kind: "and", left: test, right: only.test } as const;
      if (comparisons(both) <= 4) return [{ ...only, test: both, note: mergeNotes(noted, only.note) }];
    }
    return [{ kind: "if", test, body, otherwise: [], note: noted }];
  }
  if (body.every(isComment)) return swapped();
  if (!canComplete(body)) return [{ kind: "if", test, body, otherwise: [], note }, ...otherwise];
  if (!canComplete(otherwise) || test.kind === "not") return swapped();
  return [{ kind: "if", test, body, otherwise, note }];
}

function comparisons(test: Test): number {
  return test.kind === "and" || test.kind === "or" ? comparisons(test.left) + comparisons(test.right) : 1;
}
