/** Nested statements with no jumps at all, over the variables of a program with registers. */
import type { Expression, Note } from "../../model/program.js";
import { partsOf } from "../../model/walk.js";
import type { Comment } from "./outline.js";
import type { Comparison, Test } from "./tree.js";

export interface Assignment {
  readonly kind: "assign";
  readonly target: string;
  readonly value: Expression;
  readonly note: Note;
}

export interface While {
  readonly kind: "while";
  readonly test: Test;
  readonly body: PlainBody;
  readonly note: Note;
}

/** Runs its body as often as `count` says on entry. */
export interface Repeat {
  readonly kind: "repeat";
  readonly count: Expression;
  /** The step of the source that counted the rounds, if the loop has taken its place. */
  readonly ending?: Note;
  readonly body: PlainBody;
  readonly note: Note;
}

export interface Choice {
  readonly kind: "if";
  readonly test: Test;
  readonly body: PlainBody;
  readonly otherwise: PlainBody;
  readonly note: Note;
}

export type Plain = Assignment | While | Repeat | Choice | Comment;
export type PlainBody = readonly Plain[];

/** The statements on every level, each before those inside it. */
export function flatten(body: PlainBody, into: Plain[] = []): Plain[] {
  for (const statement of body) {
    into.push(statement);
    if ("body" in statement) flatten(statement.body, into);
    if (statement.kind === "if") flatten(statement.otherwise, into);
  }
  return into;
}

/** Replaces each statement, from the inside out. `change` is also given the statement as it was. */
export function rewritePlain(body: PlainBody, change: (statement: Plain, original: Plain) => PlainBody): Plain[] {
  return body.flatMap((original) => {
    if (!("body" in original)) return change(original, original);
    const inner = { ...original, body: rewritePlain(original.body, change) };
    return change(
      inner.kind === "if" ? { ...inner, otherwise: rewritePlain(inner.otherwise, change) } : inner,
      original,
    );
  });
}

export const assignedIn = (body: PlainBody): Set<string> =>
  new Set(flatten(body).flatMap((statement) => (statement.kind === "assign" ? [statement.target] : [])));

export function comparisonsIn(test: Test): Comparison[] {
  if (test.kind === "compare") return [test];
  return test.kind === "not" ? [test.operand] : [...comparisonsIn(test.left), ...comparisonsIn(test.right)];
}

const variablesIn = (expression: Expression): string[] =>
  partsOf(expression).flatMap((part) => (part.kind === "variable" ? [part.name] : []));

/** The variables that a statement reads itself, apart from its bodies. */
export function readBy(statement: Plain): string[] {
  if ("test" in statement)
    return comparisonsIn(statement.test).flatMap(({ left, right }) => [left, right].flatMap(variablesIn));
  return statement.kind === "comment"
    ? []
    : variablesIn(statement.kind === "assign" ? statement.value : statement.count);
}
