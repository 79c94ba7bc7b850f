/**
 * Questions about nested statements that depend only on their control flow. They work on the structurer's tree, and on
 * any writer's own tree that keeps its kinds of loop and jump. The depth is bounded, so they may recurse.
 */
import { mergeNotes, NO_NOTE } from "../../model/build.js";
import type { Note } from "../../model/program.js";

/** Names a loop or a block for the jumps out of it. Labels are compared by identity; `hint` suggests a spelling. */
export interface Label {
  readonly hint: string;
}

/** What the functions here see of a statement. */
export interface Outline<Self> {
  readonly kind: string;
  readonly note: Note;
  readonly label?: Label;
  readonly test?: unknown;
  readonly body?: readonly Self[];
  readonly otherwise?: readonly Self[];
}

export type AnyStatement = Outline<AnyStatement>;
type AnyBody = readonly AnyStatement[];

export interface Comment {
  readonly kind: "comment";
  readonly note: Note;
}

/** What is left of a node that needs no code. */
export const commentsOf = (note: Note): Comment[] => (note.comments.length > 0 ? [{ kind: "comment", note }] : []);

export const isComment = ({ kind }: AnyStatement): boolean => kind === "comment";

export function isJump<Node extends AnyStatement>(
  statement: Node,
): statement is Extract<Node, { readonly kind: "break" | "continue" | "return" }> {
  return statement.kind === "break" || statement.kind === "continue" || statement.kind === "return";
}

export function joinNotes(nodes: readonly { readonly note: Note }[]): Note {
  const notes = nodes.map(({ note }) => note);
  if (notes.length <= 2) return notes.reduce(mergeNotes, NO_NOTE);
  return {
    origins: [...new Set(notes.flatMap(({ origins }) => origins))],
    comments: notes.flatMap(({ comments }) => comments),
    step: notes.some(({ step }) => step),
  };
}

export function bodiesOf<Node extends Outline<Node>>({ body, otherwise }: Node): (readonly Node[])[] {
  if (!body) return [];
  return otherwise ? [body, otherwise] : [body];
}

export function hasJump(body: AnyBody, kind: "break" | "continue", label: Label | undefined): boolean {
  return body.some(
    (statement) =>
      (statement.kind === kind && statement.label === label) ||
      bodiesOf(statement).some((inner) => hasJump(inner, kind, label)),
  );
}

/** Whether a run can reach the end of these statements. */
export function canComplete(statements: AnyBody): boolean {
  const last = statements.findLast((statement) => !isComment(statement));
  if (last === undefined) return true;
  const { kind, label, test, body = [], otherwise = [] } = last;
  switch (kind) {
    case "if":
      return canComplete(body) || canComplete(otherwise);
    case "while":
    case "do":
      return test !== undefined || hasJump(body, "break", label);
    case "block":
      return canComplete(body) || hasJump(body, "break", label);
    default:
      return !isJump(last) && kind !== "fail";
  }
}

/** The number of statements on every level. */
export function sizeOf(body: AnyBody): number {
  return body.reduce((size, statement) => bodiesOf(statement).reduce((sum, inner) => sum + sizeOf(inner), size + 1), 0);
}

/** The number of levels of nesting. An `else if` counts as half: it is not indented, but tools recurse. */
export function heightOf(body: AnyBody): number {
  let height = 0;
  for (const statement of body) {
    for (const inner of bodiesOf(statement)) {
      const isChained = inner === statement.otherwise && chainedIf(statement);
      height = Math.max(height, heightOf(inner) + (isChained ? 1 / 2 : 1));
    }
  }
  return height;
}

/** The `if` that is all of an `else`. */
export function chainedIf<Node extends AnyStatement>(statement: {
  readonly otherwise?: readonly Node[];
}): Extract<Node, { readonly kind: "if" }> | undefined {
  const only = statement.otherwise?.length === 1 ? statement.otherwise[0] : undefined;
  return only && isIf(only) ? only : undefined;
}

const isIf = <Node extends AnyStatement>(statement: Node): statement is Extract<Node, { readonly kind: "if" }> =>
  statement.kind === "if";

/** The labels that jumps have to name, because they mean no innermost loop. */
export function shownLabels(body: AnyBody, innermost?: Label, into = new Set<Label>()): Set<Label> {
  for (const statement of body) {
    const { kind, label } = statement;
    if (label && label !== innermost && isJump(statement)) into.add(label);
    const loop = kind === "while" || kind === "do" ? label : innermost;
    for (const inner of bodiesOf(statement)) shownLabels(inner, loop, into);
  }
  return into;
}
