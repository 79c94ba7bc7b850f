/** Makes one statement of an `if` that only chooses a value. */
import { chainedIf, joinNotes } from "../../../passes/structure/outline.js";
import { call, isCall, named, namesOf, operandsOf, partsOf, type Expression } from "../expression.js";
import { expressionOf, hasComments, mapBodies, mapExpression } from "../tree.js";
import type { Body, If, Statement } from "../tree.js";
import { variableOf, type LiveRanges } from "../variables/split.js";

/** The most operators and operands in a conditional expression. */
const LARGEST = 12;

type Idiom = (node: Expression) => Expression;

/** The links of an `else if` chain are left as they are, so that they all look alike. */
export function chooseValues(body: Body, ranges: LiveRanges, idiom: Idiom, isLink = false): Body {
  return body.map((original) => {
    const chain = original.kind === "if" && chainedIf(original) ? original.otherwise : undefined;
    const statement = mapBodies(original, (inner) => chooseValues(inner, ranges, idiom, inner === chain));
    return (statement.kind === "if" && !isLink && !chain && asOne(statement, ranges, idiom)) || statement;
  });
}

function asOne(statement: If, ranges: LiveRanges, idiom: Idiom): Statement | undefined {
  const { test, body, otherwise } = statement;
  const [first] = body;
  const [second] = otherwise;
  if (!first || body.length > 1 || otherwise.length > 1 || [...body, ...otherwise].some(hasComments)) return undefined;
  const note = joinNotes([statement, ...body, ...otherwise]);
  const choose = (yes: Expression, no: Expression): Expression | undefined => {
    const value = idiom({ kind: "conditional", operands: [test, yes, no] });
    const parts = partsOf(value);
    const nests = parts.slice(0, -1).some(({ kind }) => kind === "conditional");
    return nests || parts.length > LARGEST ? undefined : value;
  };

  if (first.kind === "assign" && (!second || (second.kind === "assign" && second.name === first.name))) {
    const value = choose(first.value, second ? second.value : named(first.name));
    // Two updates say more as `x += 1` and `x -= 1`, and a lone assignment needs no `else`.
    const updates = namesOf(first.value).some((name) => variableOf(ranges, name) === variableOf(ranges, first.name));
    return value && (value.kind !== "conditional" || (second && !updates)) ? { ...first, value, note } : undefined;
  }
  const [yes, no] = [first, second].map((branch) => {
    const own = branch?.kind === "evaluate" ? expressionOf(branch) : undefined;
    return own && isCall(own, "write") ? operandsOf(own)[0] : undefined;
  });
  const value = yes && no && choose(yes, no);
  return value && mapExpression({ ...first, note }, () => call("write", value));
}
