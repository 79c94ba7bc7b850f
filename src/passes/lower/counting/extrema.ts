/** The larger and the smaller of two numbers, and their distance, are written with several differences. One race gives each. */
import { canFail, sameExpression } from "../../analysis/effects.js";
import { binary, compare, ONE, ZERO } from "../../../model/build.js";
import type { Expression, Program } from "../../../model/program.js";
import { someNode, type Node } from "../../../model/walk.js";
import { expand } from "../expand.js";
import type { Abilities } from "./abilities.js";

interface Extremum {
  readonly kind: "larger" | "smaller" | "distance";
  readonly a: Expression;
  readonly b: Expression;
}

const differenceOf = (value: Expression): readonly Expression[] =>
  value.kind === "binary" && (value.operator === "monus" || value.operator === "subtract")
    ? [value.left, value.right]
    : [];

function extremumOf(value: Expression): Extremum | undefined {
  if (value.kind !== "binary") return undefined;
  const { operator, left, right } = value;
  const [a, b] = differenceOf(left);
  const [c, d] = differenceOf(right);
  if (operator === "add") {
    if (a && b && c && d && sameExpression(a, d) && sameExpression(b, c)) return { kind: "distance", a, b };
    if (a && b && sameExpression(b, right)) return { kind: "larger", a, b };
    return c && d && sameExpression(d, left) ? { kind: "larger", a: c, b: d } : undefined;
  }
  return differenceOf(value).length > 0 && c && d && sameExpression(c, left)
    ? { kind: "smaller", a: c, b: d }
    : undefined;
}

export function raceForExtrema(program: Program, { copies, comparesRegisters }: Abilities): Program {
  const foundIn = (node: Node): Extremum | undefined =>
    node.kind === "assign" && !canFail(node.value, program) ? extremumOf(node.value) : undefined;
  if (!someNode(program, (node) => foundIn(node) !== undefined)) return program;
  return expand(program, (node, { code }) => {
    const found = foundIn(node);
    if (!found || node.kind !== "assign" || node.target.kind !== "variable") return code.emit(node);
    const { target } = node;
    const { kind } = found;
    code.comment(kind === "distance" ? "Take the smaller from the larger." : `Take the ${kind} of two numbers.`);
    // Where a comparison is a race itself, the rounds of that race are the smaller number already.
    if (copies && (kind === "larger" || (kind === "smaller" && comparesRegisters))) {
      const a = code.atom(found.a);
      const b = code.atom(found.b);
      const take = (value: Expression) => (): void => code.assign(target, value);
      return code.if(compare(a, "<=", b), take(kind === "larger" ? b : a), take(kind === "larger" ? a : b));
    }
    const first = code.local("first");
    const second = code.local("second");
    code.assign(first, found.a);
    code.assign(second, found.b);
    code.assign(target, ZERO);
    code.loop((leaveIf) => {
      leaveIf(compare(first, "==", ZERO));
      if (kind !== "larger") leaveIf(compare(second, "==", ZERO));
      code.decrease(first);
      code.assign(second, binary(kind === "larger" ? "monus" : "subtract", second, ONE));
      if (kind !== "distance") code.increase(target);
    });
    if (kind === "distance") code.increase(target, first);
    if (kind !== "smaller") code.increase(target, second);
  });
}
