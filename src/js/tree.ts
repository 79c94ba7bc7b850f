/** The small part of JavaScript that rmx emits. Statements keep the notes of the instructions that they stand for. */
import { mergeNotes, NO_NOTE } from "../model/build.js";
import type { Failure, Note } from "../model/program.js";

export type Operator = "+" | "-" | "*" | "/" | "%" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "&&" | "||";

export type Expression =
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly callee: string; readonly operands: readonly Expression[] }
  | { readonly kind: "not"; readonly operand: Expression }
  | Binary;

export interface Binary {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
  /** The operator that gives the opposite answer, where one does. `>=` is not the opposite of `<` for NaN. */
  readonly opposite?: Operator;
}

/** Labels are compared by identity. The printer names the few that have to be shown. */
export interface Label {
  readonly hint: string;
}

export type Jump =
  | { readonly kind: "break" | "continue"; readonly label: Label; readonly note: Note }
  /** Ends the function with the program's outputs, as reaching the end of its body does. */
  | { readonly kind: "return"; readonly note: Note };

export interface Assignment {
  readonly kind: "assign";
  readonly name: string;
  readonly value: Expression;
  readonly declaration?: "let" | "const";
  readonly note: Note;
}

export interface If {
  readonly kind: "if";
  readonly test: Expression;
  readonly body: Body;
  readonly otherwise: Body;
  readonly note: Note;
}

export interface Loop {
  readonly kind: "while" | "do";
  readonly label: Label;
  /** Without one, only a jump ends the loop. */
  readonly test?: Expression;
  readonly body: Body;
  readonly note: Note;
}

export type Statement =
  | Assignment
  | If
  | Loop
  | Jump
  | { readonly kind: "block"; readonly label: Label; readonly body: Body; readonly note: Note }
  /** The body of a `switch` is its cases. No `break` stands inside one. */
  | { readonly kind: "switch" | "case"; readonly value: Expression; readonly body: Body; readonly note: Note }
  | { readonly kind: "evaluate"; readonly value: Expression; readonly note: Note }
  | { readonly kind: "throw"; readonly failure: Failure; readonly note: Note }
  | { readonly kind: "comment"; readonly note: Note };

export type Body = readonly Statement[];

export const call = (callee: string, ...operands: Expression[]): Expression => ({ kind: "call", callee, operands });

export function negate(test: Expression): Expression {
  if (test.kind === "not") return test.operand;
  if (test.kind !== "binary") return { kind: "not", operand: test };
  const { operator, opposite, left, right } = test;
  if (operator === "&&" || operator === "||") {
    return { kind: "binary", operator: operator === "&&" ? "||" : "&&", left: negate(left), right: negate(right) };
  }
  return opposite ? { ...test, operator: opposite, opposite: operator } : { kind: "not", operand: test };
}

/** What is left of a node that needs no code. */
export const commentsOf = (note: Note): Statement[] => (note.comments.length > 0 ? [{ kind: "comment", note }] : []);

export const isComment = (statement: Statement): boolean => statement.kind === "comment";

export function isJump(statement: Statement): statement is Jump {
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

export function bodiesOf(statement: Statement): Body[] {
  if (statement.kind === "if") return [statement.body, statement.otherwise];
  return "body" in statement ? [statement.body] : [];
}

/** Looks at statements on every level. The structurer bounds the depth, so walks over the tree may recurse. */
export function someStatement(body: Body, test: (statement: Statement) => boolean): boolean {
  return body.some((statement) => test(statement) || bodiesOf(statement).some((inner) => someStatement(inner, test)));
}

export function hasJump(body: Body, kind: "break" | "continue", label: Label): boolean {
  return someStatement(body, (statement) => statement.kind === kind && statement.label === label);
}

/** Whether a run can reach the end of these statements. */
export function canComplete(body: Body): boolean {
  const last = body.findLast((statement) => !isComment(statement));
  if (last === undefined) return true;
  switch (last.kind) {
    case "if":
      return canComplete(last.body) || canComplete(last.otherwise);
    case "while":
    case "do":
      return last.test !== undefined || hasJump(last.body, "break", last.label);
    case "block":
      return canComplete(last.body) || hasJump(last.body, "break", last.label);
    default:
      return !isJump(last) && last.kind !== "throw";
  }
}

/** The number of statements on every level. */
export function sizeOf(body: Body): number {
  return body.reduce((size, statement) => bodiesOf(statement).reduce((sum, inner) => sum + sizeOf(inner), size + 1), 0);
}

/** The number of levels of nesting. */
export function heightOf(body: Body): number {
  return body.flatMap(bodiesOf).reduce((height, inner) => Math.max(height, heightOf(inner) + 1), 0);
}

/** The variables that a statement reads or sets, on every level. */
export function namesIn(statement: Statement, into = new Set<string>()): Set<string> {
  const visit = (expression: Expression): void => {
    if (expression.kind === "name") into.add(expression.name);
    if (expression.kind === "call") expression.operands.forEach(visit);
    if (expression.kind === "not") visit(expression.operand);
    if (expression.kind === "binary") [expression.left, expression.right].forEach(visit);
  };
  if (statement.kind === "assign") into.add(statement.name);
  if ("value" in statement) visit(statement.value);
  if ("test" in statement && statement.test) visit(statement.test);
  for (const body of bodiesOf(statement)) for (const inner of body) namesIn(inner, into);
  return into;
}
