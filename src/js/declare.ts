/** Decides where each local variable is declared. */
import { NO_NOTE } from "../model/build.js";
import { namesIn, someStatement, type Body, type Statement } from "./tree.js";

export interface Locals {
  readonly parameters: readonly string[];
  /** The variables that are needed from the start, because a pointer may reach them. */
  readonly shared: readonly string[];
  readonly outputs: readonly string[];
  readonly zero: string;
}

/** A variable is declared by its first assignment if that is on the top level, else as 0 before its first use. */
export function declareVariables(body: Body, { parameters, shared, outputs, zero }: Locals): Body {
  const declared = new Set(parameters);
  const result: Statement[] = [];
  const startAtZero = (names: Iterable<string>): void => {
    for (const name of names) {
      if (declared.has(name)) continue;
      declared.add(name);
      result.push({ kind: "assign", name, value: { kind: "literal", text: zero }, declaration: "let", note: NO_NOTE });
    }
  };

  startAtZero(shared);
  let pendingOutputs = outputs;
  for (const statement of body) {
    if (statement.kind === "assign") {
      startAtZero(namesIn({ kind: "evaluate", value: statement.value, note: NO_NOTE }));
      result.push(declared.has(statement.name) ? statement : { ...statement, declaration: "let" });
      declared.add(statement.name);
      continue;
    }
    startAtZero(namesIn(statement));
    if (someStatement([statement], ({ kind }) => kind === "return")) {
      startAtZero(pendingOutputs);
      pendingOutputs = [];
    }
    result.push(statement);
  }
  startAtZero(pendingOutputs);
  return result;
}
