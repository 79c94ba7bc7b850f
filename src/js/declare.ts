/** Decides where each local variable is declared. */
import { NO_NOTE } from "../model/build.js";
import { namesIn, someStatement, type Body, type Statement } from "./tree.js";

/** A variable is declared by its first assignment if that is on the top level, else as 0 before its first use. */
export function declareVariables(body: Body, known: readonly string[], outputs: readonly string[], zero: string): Body {
  const declared = new Set(known);
  const result: Statement[] = [];
  const startAtZero = (names: Iterable<string>): void => {
    for (const name of names) {
      if (declared.has(name)) continue;
      declared.add(name);
      result.push({ kind: "assign", name, value: { kind: "literal", text: zero }, declaration: "let", note: NO_NOTE });
    }
  };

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
