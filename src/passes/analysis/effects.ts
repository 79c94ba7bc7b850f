/** What evaluating an expression can do besides giving a value, and what that value depends on. */
import { isDivision } from "../../model/arithmetic.js";
import { compareExact, toFloat } from "../../model/number.js";
import type { Expression, Program } from "../../model/program.js";

/** Whether this very operation can fail, its operands aside. */
export function failsItself(part: Expression, { addresses }: Pick<Program, "addresses">): boolean {
  if (part.kind === "cell") return addresses === "natural";
  if (part.kind !== "binary" || !isDivision(part.operator)) return false;
  return part.right.kind !== "constant" || toFloat(part.right.value) === 0;
}

export function canFail(expression: Expression, program: Pick<Program, "addresses">): boolean {
  if (expression.kind === "cell") return failsItself(expression, program) || canFail(expression.address, program);
  if (expression.kind !== "binary") return false;
  return failsItself(expression, program) || canFail(expression.left, program) || canFail(expression.right, program);
}

export function somePart(expression: Expression, test: (part: Expression) => boolean): boolean {
  if (test(expression)) return true;
  if (expression.kind === "cell") return somePart(expression.address, test);
  return expression.kind === "binary" && (somePart(expression.left, test) || somePart(expression.right, test));
}

const isCell = ({ kind }: Expression): boolean => kind === "cell";

export const readsMemory = (expression: Expression): boolean => somePart(expression, isCell);

export function mentions(expression: Expression, name: string): boolean {
  if (expression.kind === "variable") return expression.name === name;
  if (expression.kind === "cell") return mentions(expression.address, name);
  return expression.kind === "binary" && (mentions(expression.left, name) || mentions(expression.right, name));
}

export function sameExpression(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "constant":
      return b.kind === "constant" && (a.value === b.value || compareExact(a.value, b.value) === 0);
    case "variable":
      return b.kind === "variable" && a.name === b.name;
    case "cell":
      return b.kind === "cell" && sameExpression(a.address, b.address);
    case "binary":
      return (
        b.kind === "binary" &&
        a.operator === b.operator &&
        sameExpression(a.left, b.left) &&
        sameExpression(a.right, b.right)
      );
  }
}

export const isAtom = ({ kind }: Expression): boolean => kind === "constant" || kind === "variable";

export const isConstant = (expression: Expression, value: bigint): boolean =>
  expression.kind === "constant" && expression.value === value;

/** The value of a whole constant. */
export function wholeConstant(expression: Expression): bigint | undefined {
  return expression.kind === "constant" && typeof expression.value === "bigint" ? expression.value : undefined;
}
