/** Says what a statement does, wherever the textbook's language needs several to do it. */
import { mergeNotes } from "../../../model/build.js";
import { spellExpression } from "../../../model/print.js";
import type { Program } from "../../../model/program.js";
import { isConstant } from "../../../passes/analysis/effects.js";
import { remark } from "../../../passes/simplify/notes.js";
import { readBy, rewritePlain, type Plain, type PlainBody } from "../../../passes/structure/plain.js";
import type { Test } from "../../../passes/structure/tree.js";
import { isSingleStep } from "./expand.js";

/** The flags that stand in for jumps have no name that a reader knows, so statements about them get no comment. */
export function explain(body: PlainBody, { variables }: Program): PlainBody {
  return rewritePlain(body, (statement) => {
    const names = [...readBy(statement), ...(statement.kind === "assign" ? [statement.target] : [])];
    const text = names.every((name) => variables.has(name)) ? describe(statement) : undefined;
    return [text === undefined ? statement : { ...statement, note: mergeNotes(statement.note, remark(text)) }];
  });
}

function describe(statement: Plain): string | undefined {
  switch (statement.kind) {
    case "assign":
      return isSingleStep(statement) ? undefined : `${statement.target} = ${spellExpression(statement.value)}`;
    case "repeat":
      return statement.count.kind === "binary" ? `repeat ${spellExpression(statement.count)} times` : undefined;
    case "while":
      return isTextbookTest(statement.test) ? undefined : `while ${spellTest(statement.test)}`;
    case "if":
      return `if ${spellTest(statement.test)}`;
    case "comment":
      return undefined;
  }
}

const isTextbookTest = (test: Test): boolean =>
  test.kind === "compare" &&
  test.left.kind === "variable" &&
  isConstant(test.right, 0n) &&
  (test.relation === "!=" || test.relation === ">");

function spellTest(test: Test): string {
  if (test.kind === "compare") return `${spellExpression(test.left)} ${test.relation} ${spellExpression(test.right)}`;
  if (test.kind === "not") return `not ${spellTest(test.operand)}`;
  const side = (part: Test): string => (part.kind === "or" ? `(${spellTest(part)})` : spellTest(part));
  return `${side(test.left)} ${test.kind} ${side(test.right)}`;
}
