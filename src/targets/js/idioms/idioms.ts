/** From correct statements to those that a programmer would write. */
import { infix, rewrite, type Expression } from "../expression.js";
import { mapExpression, mapStatements, type Body, type Statement } from "../tree.js";
import { declareVariables, type Locals } from "../variables/declare.js";
import { widenComparisons } from "../variables/narrowing.js";
import { splitVariables, variableOf, type LiveRanges } from "../variables/split.js";
import { chooseValues } from "./choices.js";
import { joinComparisons } from "./comparisons.js";
import { countingLoops } from "./counting.js";
import { floatIdioms } from "./floats.js";
import { inlineValues, type Roles } from "./inline.js";
import { integerIdiom } from "./integers.js";
import { dropUnused, type Setting } from "./unused.js";

export interface Context extends Locals, Roles, Setting {
  readonly floats: boolean;
}

export function applyIdioms(structured: Body, context: Context): Body {
  const { body: split, ranges } = splitVariables(structured, context.aliases);
  let body = dropUnused(split, context);
  const arithmetic = context.floats ? floatIdioms(body, context.aliases) : integerIdiom;
  const idiom = (node: Expression): Expression => joinComparisons(arithmetic(node));
  const withIdioms = (from: Body): Body =>
    mapStatements(from, (statement) =>
      asUpdate(
        mapExpression(statement, (own) => rewrite(own, idiom)),
        ranges,
      ),
    );

  body = chooseValues(withIdioms(inlineValues(body, ranges, context)), ranges, idiom);
  body = withIdioms(inlineValues(body, ranges, context));
  return declareVariables(countingLoops(widenComparisons(body), ranges), ranges, context);
}

/** `x = y * x` becomes `x = x * y`, which is printed as `x *= y`. */
function asUpdate(statement: Statement, ranges: LiveRanges): Statement {
  if (statement.kind !== "assign" || statement.value.kind !== "binary") return statement;
  const { operator, left, right } = statement.value;
  const isOwn = right.kind === "name" && variableOf(ranges, right.name) === variableOf(ranges, statement.name);
  const isUpdate = left.kind === "name" && variableOf(ranges, left.name) === variableOf(ranges, statement.name);
  if (!isOwn || isUpdate || (operator !== "+" && operator !== "*")) return statement;
  return { ...statement, value: infix(right, operator, left) };
}
