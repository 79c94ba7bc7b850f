/** The small part of JavaScript that rmx emits. Statements keep the notes of the instructions that they stand for. */
import type { Failure, Note } from "../../model/program.js";
import { namesOf, unlessSame, type Expression } from "./expression.js";
import { bodiesOf, type Label } from "../../passes/structure/outline.js";

export type Jump =
  | { readonly kind: "break" | "continue"; readonly label: Label; readonly note: Note }
  /** It gets its value once the control flow is settled. Until then, reaching the end of the function does the same. */
  | { readonly kind: "return"; readonly value?: Expression; readonly note: Note };

export interface Declaration {
  readonly keyword: "let" | "const";
  /** Whether TypeScript needs to be told the type. */
  readonly annotated: boolean;
}

export interface Assignment {
  readonly kind: "assign";
  readonly name: string;
  readonly value: Expression;
  readonly declaration?: Declaration;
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
  /** With a `step`, a `while` is a `for`. */
  readonly start?: Assignment;
  readonly step?: Assignment;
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
  /** Declares a variable that gets its first value further in. */
  | { readonly kind: "declare"; readonly name: string; readonly note: Note }
  | { readonly kind: "fail"; readonly failure: Failure; readonly note: Note }
  | { readonly kind: "comment"; readonly note: Note };

export type Body = readonly Statement[];

/** The value or test of a statement. The start and step of a loop are statements of their own. */
export function expressionOf(statement: Statement): Expression | undefined {
  return "value" in statement ? statement.value : "test" in statement ? statement.test : undefined;
}

/** Like `mapBodies` and `rewrite`, it gives back the very node if nothing changes, so passes share most of a tree. */
export function mapExpression<Kind extends Statement>(statement: Kind, change: (node: Expression) => Expression): Kind {
  const own = expressionOf(statement);
  const changed = own && change(own);
  if (changed === own) return statement;
  return "value" in statement ? { ...statement, value: changed } : { ...statement, test: changed };
}

export function mapBodies(statement: Statement, change: (body: Body) => Body): Statement {
  if (!("body" in statement)) return statement;
  const body = unlessSame(statement.body, change(statement.body));
  if (statement.kind !== "if") return body === statement.body ? statement : { ...statement, body };
  const otherwise = unlessSame(statement.otherwise, change(statement.otherwise));
  return body === statement.body && otherwise === statement.otherwise ? statement : { ...statement, body, otherwise };
}

/** Replaces the statements on every level, inner ones first. */
export function mapStatements(body: Body, change: (statement: Statement) => Statement | Body): Body {
  return body.flatMap((statement) => change(mapBodies(statement, (inner) => mapStatements(inner, change))));
}

/** The statements on every level, in the order of the text. */
export function statementsOf(body: Body, into: Statement[] = []): Statement[] {
  for (const statement of body) {
    into.push(statement);
    for (const part of headerOf(statement)) into.push(part);
    for (const inner of bodiesOf(statement)) statementsOf(inner, into);
  }
  return into;
}

/** The start and step of a `for`. */
export function headerOf(statement: Statement): Assignment[] {
  return statement.kind === "while" ? [statement.start, statement.step].filter((part) => part !== undefined) : [];
}

/** The variables that a statement itself reads, once for each time. */
export function readsOf(statement: Statement): string[] {
  const own = expressionOf(statement);
  return own ? namesOf(own) : [];
}

/** The variables that a statement itself reads or sets. */
export function mentionsOf(statement: Statement): string[] {
  return statement.kind === "assign" ? [...readsOf(statement), statement.name] : readsOf(statement);
}

export function tally(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

export const hasComments = ({ note }: Statement): boolean => note.comments.length > 0;
