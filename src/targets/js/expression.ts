/** The expressions of the emitted code. None of them changes a variable. */

export type Comparison = "===" | "!==" | "<" | "<=" | ">" | ">=";
export type Operator = "+" | "-" | "*" | "/" | "%" | "&&" | "||" | Comparison;

export type Helper = "monus" | "max" | "min" | "abs" | "divide" | "remainder";
export type Callee = Helper | "read" | "write" | "load" | "store" | "Math.trunc";

export interface Name {
  readonly kind: "name";
  readonly name: string;
}

export interface Binary {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
  /** Set on a comparison that may meet NaN, for which `>=` is not the opposite of `<`. */
  readonly unordered?: boolean;
}

export type Expression =
  | { readonly kind: "literal"; readonly value: bigint | number }
  | Name
  | Binary
  | { readonly kind: "call"; readonly callee: Callee; readonly operands: readonly Expression[] }
  /** The operands of a `conditional` are its test and its two values. */
  | { readonly kind: "array" | "conditional"; readonly operands: readonly Expression[] }
  /** `widened` is the operand itself, with a cast in TypeScript. */
  | { readonly kind: "not" | "negative" | "widened"; readonly operand: Expression };

export const literal = (value: bigint | number): Expression => ({ kind: "literal", value });
export const named = (name: string): Name => ({ kind: "name", name });
export const call = (callee: Callee, ...operands: Expression[]): Expression => ({ kind: "call", callee, operands });

export function infix(left: Expression, operator: Operator, right: Expression): Binary {
  return { kind: "binary", operator, left, right };
}

export const isName = (node: Expression, name: string): boolean => node.kind === "name" && node.name === name;
export const isCall = (node: Expression, callee: Callee): boolean => node.kind === "call" && node.callee === callee;
export const isLiteral = (node: Expression, value: number): boolean =>
  node.kind === "literal" && Object.is(Number(node.value), value);

export const isLogical = ({ operator }: Binary): boolean => operator === "&&" || operator === "||";
export const isEquality = ({ operator }: Binary): boolean => operator === "===" || operator === "!==";

const OPPOSITE = { "===": "!==", "!==": "===", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const MIRRORED = { "===": "===", "!==": "!==", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

export function isComparison(node: Expression): node is Binary & { readonly operator: Comparison } {
  return node.kind === "binary" && node.operator in OPPOSITE;
}

export function negate(test: Expression): Expression {
  if (test.kind === "not") return test.operand;
  if (test.kind === "binary" && isLogical(test)) {
    return infix(negate(test.left), test.operator === "&&" ? "||" : "&&", negate(test.right));
  }
  if (isComparison(test) && (!test.unordered || isEquality(test)))
    return { ...test, operator: OPPOSITE[test.operator] };
  return { kind: "not", operand: test };
}

/** The same comparison with its sides swapped. */
export function mirror(test: Binary & { readonly operator: Comparison }): Binary {
  return { ...test, operator: MIRRORED[test.operator], left: test.right, right: test.left };
}

/** In the order of evaluation. */
export function operandsOf(node: Expression): readonly Expression[] {
  if (node.kind === "binary") return [node.left, node.right];
  return "operands" in node ? node.operands : "operand" in node ? [node.operand] : [];
}

/** An expression and everything inside it, in the order of evaluation. */
export function partsOf(node: Expression, into: Expression[] = []): Expression[] {
  for (const operand of operandsOf(node)) partsOf(operand, into);
  into.push(node);
  return into;
}

export const namesOf = (node: Expression): string[] =>
  partsOf(node).flatMap((part) => (part.kind === "name" ? [part.name] : []));

/** The old list if the new one has the same items, else a copy without the spare room that a growing array keeps. */
export function unlessSame<Item>(old: readonly Item[], changed: readonly Item[]): readonly Item[] {
  return old.length === changed.length && old.every((item, index) => item === changed[index]) ? old : changed.slice();
}

/** Rebuilds an expression from the leaves up. `change` gets the leaves themselves, so it can know them by identity. */
export function rewrite(node: Expression, change: (part: Expression) => Expression): Expression {
  if (node.kind === "binary") {
    const left = rewrite(node.left, change);
    const right = rewrite(node.right, change);
    return change(left === node.left && right === node.right ? node : { ...node, left, right });
  }
  if (!("operands" in node))
    return change("operand" in node ? { ...node, operand: rewrite(node.operand, change) } : node);
  const operands = unlessSame(
    node.operands,
    node.operands.map((operand) => rewrite(operand, change)),
  );
  return change(operands === node.operands ? node : { ...node, operands });
}

function headOf(node: Expression): unknown {
  if (node.kind === "literal") return node.value;
  return node.kind === "name"
    ? node.name
    : node.kind === "call"
      ? node.callee
      : node.kind === "binary" && node.operator;
}

export function isSame(a: Expression, b: Expression): boolean {
  if (a.kind !== b.kind || !Object.is(headOf(a), headOf(b))) return false;
  const first = operandsOf(a);
  const second = operandsOf(b);
  return first.length === second.length && first.every((operand, index) => isSame(operand, second[index] ?? b));
}

/** The divisor of a division that may throw. */
export function riskyDivisor(node: Expression): Expression | undefined {
  const isHelped = isCall(node, "divide") || isCall(node, "remainder");
  const divides = isHelped || (node.kind === "binary" && (node.operator === "/" || node.operator === "%"));
  const divisor = divides ? operandsOf(node)[1] : undefined;
  return divisor?.kind === "literal" && Number(divisor.value) !== 0 ? undefined : divisor;
}

/** Whether this very operation, its operands aside, may use a tape or throw. */
export function hasEffect(node: Expression): boolean {
  const isEffect = node.kind === "call" && ["read", "write", "load", "store"].includes(node.callee);
  return isEffect || riskyDivisor(node) !== undefined;
}

export const isPure = (node: Expression): boolean => !partsOf(node).some(hasEffect);
