/** Moves a value that is used once into the next statement. Unlike the simplifier, it also moves `read()`. */
import { mergeNotes } from "../../../model/build.js";
import {
  hasEffect,
  isCall,
  isLogical,
  isName,
  isPure,
  negate,
  operandsOf,
  partsOf,
  rewrite,
  type Expression,
} from "../expression.js";
import { recoverTest } from "../../../passes/structure/loop-tests.js";
import { expressionOf, hasComments, mapBodies, mapExpression, mentionsOf, statementsOf, tally } from "../tree.js";
import type { Assignment, Body, Statement } from "../tree.js";
import { variableOf, type LiveRanges } from "../variables/split.js";

/** The most operators and operands in an expression that this makes. */
const LARGEST = 13;

export interface Roles {
  /** The variables that only carry values between instructions. */
  readonly carriers: ReadonlySet<string>;
  /** An accumulator machine has to park values in registers. Elsewhere each is the author's choice. */
  readonly foldsRegisters: boolean;
}

const reads = (node: Expression): boolean => partsOf(node).some((part) => isCall(part, "read"));

export function inlineValues(whole: Body, ranges: LiveRanges, { carriers, foldsRegisters }: Roles): Body {
  const mentions = tally(statementsOf(whole).flatMap(mentionsOf));

  function readsBetter(given: Assignment, user: Statement, own: Expression, earlier: Statement | undefined): boolean {
    const variable = variableOf(ranges, given.name);
    const size = partsOf(given.value).length + partsOf(own).length;
    if (given.value.kind === "conditional" && (user.kind === "if" || own.kind === "conditional")) return false;
    if (carriers.has(variable)) return size <= LARGEST || user.kind === "return";
    if (size > LARGEST || user.kind === "return") return false;
    // A comment explains a register, and inputs that are read in a row are easier to tell apart by name.
    const explained = given.note.comments.some(({ placement }) => placement === "beside");
    if (explained || (hasComments(given) && hasComments(user))) return false;
    if (reads(given.value) && (reads(own) || (earlier?.kind === "assign" && reads(earlier.value)))) return false;
    if (foldsRegisters) return true;
    if (user.kind !== "assign" || hasComments(given)) return false;
    return own.kind === "name" || variableOf(ranges, user.name) === variable;
  }

  function visit(body: Body): Body {
    const result: Statement[] = [];
    for (const original of body) {
      let user = mapBodies(original, visit);
      for (let given = result.at(-1); given?.kind === "assign"; given = result.at(-1)) {
        const { name, value, note } = given;
        const own = user.kind === "while" || user.kind === "do" ? undefined : expressionOf(user);
        if (!own || mentions.get(name) !== 2 || ranges.get(name)?.initial !== false) break;
        if (!canMove(given, own) || !readsBetter(given, user, own, result.at(-2))) break;
        const filled: Statement = mapExpression(user, () =>
          rewrite(own, (part) => (isName(part, name) ? value : part)),
        );
        user = { ...filled, note: mergeNotes(note, user.note) };
        result.pop();
      }
      for (const statement of user.kind === "while" && !user.test
        ? recoverTest<Expression, Statement>(user, negate)
        : [user])
        result.push(statement);
    }
    return result;
  }
  return visit(whole);
}

/** A value that reads or may fail has to stay the first thing that does, and has to be evaluated on every path. */
function canMove({ name, value }: Assignment, into: Expression): boolean {
  const parts = partsOf(into);
  const use = parts.findIndex((part) => isName(part, name));
  if (use === -1 || isPure(value)) return use !== -1;
  const mayBeSkipped = (part: Expression): boolean =>
    (part.kind === "conditional" || (part.kind === "binary" && isLogical(part))) &&
    operandsOf(part)
      .slice(1)
      .some((operand) => partsOf(operand).some((inner) => isName(inner, name)));
  return !parts.slice(0, use).some(hasEffect) && !parts.some(mayBeSkipped);
}
