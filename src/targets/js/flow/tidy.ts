/** Turns the structurer's jumps into `else`, plain `break`, `while` and `do`, and drops the labels that this frees. */
import { mergeNotes, NO_NOTE } from "../../../model/build.js";
import type { Note } from "../../../model/program.js";
import { negate, type Expression } from "../expression.js";
import { canComplete, commentsOf, hasJump, heightOf, isComment, isJump, joinNotes, sizeOf } from "../tree.js";
import type { Body, If, Jump, Label, Loop, Statement } from "../tree.js";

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

export const tidy = (body: Body): Body => tidyBody(body, { ends: [{ kind: "return", note: NO_NOTE }], loops: [] });

function isAmong(jump: Jump, jumps: readonly Jump[]): boolean {
  return jumps.some((other) => other.kind === jump.kind && labelOf(other) === labelOf(jump));
}

const labelOf = (jump: Jump): Label | undefined => (jump.kind === "return" ? undefined : jump.label);

/** Works from the last statement to the first, so that it knows what follows each. */
function tidyBody(body: Body, context: Context): Body {
  let rest: Statement[] = [];
  let height = 0;
  let { ends } = context;
  for (const statement of body.toReversed()) {
    let tidied: Body;
    const isLink = rest.length === 1 && rest[0]?.kind === "if";
    if (
      statement.kind === "if" &&
      height < (isLink ? LONGEST_CHAIN / 2 : TALLEST) &&
      wantsElse(statement, rest, context.ends)
    ) {
      tidied = choice(statement.test, tidyBody(statement.body, context), rest.reverse(), statement.note);
      rest = [];
    } else tidied = tidyStatement(statement, { ...context, ends });
    height = Math.max(height, heightOf(tidied));
    for (const next of tidied.toReversed()) {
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

function tidyStatement(statement: Statement, context: Context): Body {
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
      return choice(statement.test, tidyBody(statement.body, context), [], statement.note);
    case "block": {
      const { label } = statement;
      const ends = [...context.ends, { kind: "break", label, note: NO_NOTE } as const];
      const body = tidyBody(statement.body, { ...context, ends });
      return hasJump(body, "break", label) ? [{ ...statement, body }] : body;
    }
    case "while": {
      const { label } = statement;
      const loops = [{ label, ends: context.ends }, ...context.loops];
      const body = tidyBody(statement.body, { ends: [{ kind: "continue", label, note: NO_NOTE }], loops });
      return recoverTest({ ...statement, body });
    }
    default:
      return [statement];
  }
}

/** The plainest way to say `if (test) body else otherwise`. */
function choice(test: Expression, body: Body, otherwise: Body, note: Note): Body {
  const swapped = (): Body => choice(negate(test), otherwise, body, note);
  if (otherwise.every(isComment)) {
    const [only] = body;
    const noted = mergeNotes(note, joinNotes(otherwise));
    if (body.length === 1 && only?.kind === "if" && only.otherwise.length === 0) {
      const both = { kind: "binary", operator: "&&", left: test, right: only.test } as const;
      if (comparisons(both) <= 4) return [{ ...only, test: both, note: mergeNotes(noted, only.note) }];
    }
    return [{ kind: "if", test, body, otherwise: [], note: noted }];
  }
  if (body.every(isComment)) return swapped();
  if (!canComplete(body)) return [{ kind: "if", test, body, otherwise: [], note }, ...otherwise];
  if (!canComplete(otherwise) || test.kind === "not") return swapped();
  return [{ kind: "if", test, body, otherwise, note }];
}

function comparisons(test: Expression): number {
  const joined = test.kind === "binary" && (test.operator === "&&" || test.operator === "||");
  return joined ? comparisons(test.left) + comparisons(test.right) : 1;
}

/** Makes a conditional `break` at either end of an endless loop the loop's own test. */
export function recoverTest(loop: Loop): Body {
  const { body, label } = loop;
  const isExit = (statement: Statement | undefined): statement is If =>
    statement?.kind === "if" &&
    statement.otherwise.length === 0 &&
    !statement.body.every(isComment) &&
    statement.body.every((inner) => isComment(inner) || (inner.kind === "break" && inner.label === label));

  const first = body.findIndex((statement) => !isComment(statement));
  const opening = body[first];
  if (isExit(opening)) {
    const note = joinNotes(body.slice(0, first + 1));
    return [
      { ...loop, test: negate(opening.test), body: body.slice(first + 1), note },
      ...commentsOf(joinNotes(opening.body)),
    ];
  }
  const last = body.findLastIndex((statement) => !isComment(statement));
  const closing = body[last];
  // A `continue` would reach the test of a `do`, which it used to pass by.
  if (!isExit(closing) || hasJump(body, "continue", label)) return [loop];
  const inside = [...body.slice(0, last), ...commentsOf(joinNotes(body.slice(last)))];
  const note = { ...closing.note, comments: [] };
  return [
    { kind: "do", label, test: negate(closing.test), body: inside, note },
    ...commentsOf(joinNotes(closing.body)),
  ];
}

/** The labels that jumps have to name, because they mean no innermost loop. */
export function shownLabels(body: Body, innermost?: Label, into = new Set<Label>()): Set<Label> {
  for (const statement of body) {
    const target = isJump(statement) ? labelOf(statement) : undefined;
    if (target && target !== innermost) into.add(target);
    const loop = statement.kind === "while" || statement.kind === "do" ? statement.label : innermost;
    if ("body" in statement) shownLabels(statement.body, loop, into);
    if (statement.kind === "if") shownLabels(statement.otherwise, loop, into);
  }
  return into;
}
