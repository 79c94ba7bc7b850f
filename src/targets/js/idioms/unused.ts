/** Drops the values that nothing needs, and keeps of each only what it reads and how it can fail. */
import { commentsOf, isComment, joinNotes } from "../../../passes/structure/outline.js";
import { mergeNotes, NO_NOTE } from "../../../model/build.js";
import {
  infix,
  isCall,
  isLogical,
  isPure,
  literal,
  namesOf,
  operandsOf,
  partsOf,
  riskyDivisor,
  type Expression,
} from "../expression.js";
import { expressionOf, mapStatements, statementsOf } from "../tree.js";
import type { Body, Statement } from "../tree.js";

export interface Setting {
  /** The variables that a `load` may read. */
  readonly aliases: ReadonlySet<string>;
  readonly loadCanFail: boolean;
  readonly zero: bigint | number;
}

export function dropUnused(whole: Body, setting: Setting): Body {
  // Dropping an `if` frees the variables of its test, so there may be more to drop.
  for (let body = whole; ;) {
    const needed = neededVariables(body, setting);
    let again = false;
    body = mapStatements(body, (statement) => {
      if (statement.kind === "assign" && !needed.has(statement.name))
        return instead(statement, effectsOf(statement.value, setting));
      if (statement.kind !== "if" || ![...statement.body, ...statement.otherwise].every(isComment)) return statement;
      const { test } = statement;
      if (!isPure(test) && partsOf(test).some((part) => part.kind === "binary" && isLogical(part))) return statement;
      again = true;
      const note = joinNotes([statement, ...statement.body, ...statement.otherwise]);
      return instead({ ...statement, note }, effectsOf(test, setting));
    });
    if (!again) return body;
  }
}

function instead({ note }: Statement, [first, ...others]: Body): Body {
  return first ? [{ ...first, note: mergeNotes(note, first.note) }, ...others] : commentsOf(note);
}

function effectsOf(node: Expression, setting: Setting): Body {
  if (isCall(node, "read") || (isCall(node, "load") && setting.loadCanFail))
    return [{ kind: "evaluate", value: node, note: NO_NOTE }];
  const divisor = riskyDivisor(node);
  const before = operandsOf(node)
    .slice(0, divisor && 1)
    .flatMap((operand) => effectsOf(operand, setting));
  if (!divisor) return before;
  const body = [{ kind: "fail", failure: "division-by-zero", note: NO_NOTE } as const];
  return [
    ...before,
    { kind: "if", test: infix(divisor, "===", literal(setting.zero)), body, otherwise: [], note: NO_NOTE },
  ];
}

function neededVariables(body: Body, setting: Setting): Set<string> {
  const needed = new Set<string>();
  const values = new Map<string, Expression[]>();
  const need = (node: Expression | undefined): void => {
    if (!node) return;
    for (const name of namesOf(node)) needed.add(name);
    if (partsOf(node).some((part) => isCall(part, "load"))) for (const alias of setting.aliases) needed.add(alias);
  };
  for (const statement of statementsOf(body)) {
    if (statement.kind !== "assign") {
      need(expressionOf(statement));
      continue;
    }
    for (const effect of effectsOf(statement.value, setting)) need(expressionOf(effect));
    const known = values.get(statement.name) ?? [];
    known.push(statement.value);
    values.set(statement.name, known);
  }
  for (const name of needed) values.get(name)?.forEach(need);
  return needed;
}
