/** Equations that hold only together, where mending one at a time would break the other for ever. */
import { substitute } from "../../model/effect.js";
import { namesIn, requirement } from "./shape.js";
import type { Formula, Quantity, Requirement } from "./shape.js";

/** Each may double the size of a condition. */
const MOST_ELIMINATED = 6;

const conjuncts = (formula: Formula): Formula[] =>
  formula.kind === "and" ? formula.parts.flatMap(conjuncts) : [formula];

/**
 * The same conditions, with each equation between free single values solved for one of them where a sum allows that.
 * The solved names are in no other condition, and the equations come last, in the order in which to work them out.
 */
export function eliminate(
  requirements: readonly Requirement[],
  isSingle: (name: string) => boolean,
  pinned?: string,
): Requirement[] {
  let open = requirements.flatMap(({ formula }) => conjuncts(formula));
  const solved: Requirement[] = [];
  for (let index = 0; index < open.length && solved.length < MOST_ELIMINATED; index++) {
    const equation = open[index];
    if (equation?.kind !== "compare" || equation.relation !== "==") continue;
    const { left, right } = equation;
    const names = [left, right].flatMap(namesIn);
    for (const name of names.every(isSingle) ? names : []) {
      if (name === pinned || names.indexOf(name) !== names.lastIndexOf(name)) continue;
      const value = isolate(name, left, right) ?? isolate(name, right, left);
      if (!value) continue;
      solved.unshift({ ...requirement({ ...equation, left: { kind: "variable", name }, right: value }), solves: name });
      open = open.toSpliced(index--, 1).map((formula) => replaced(formula, name, value));
      break;
    }
  }
  return [...open.map((formula) => requirement(formula)), ...solved];
}

/** The value of `name` for which `side` comes to `value`, if only sums and differences lead to it. */
function isolate(name: string, side: Quantity, value: Quantity): Quantity | undefined {
  if (side.kind !== "binary") return side.kind === "variable" && side.name === name ? value : undefined;
  const { operator, left, right } = side;
  const minus = (first: Quantity, second: Quantity): Quantity => ({
    ...side,
    operator: "subtract",
    left: first,
    right: second,
  });
  if (operator === "add") return isolate(name, left, minus(value, right)) ?? isolate(name, right, minus(value, left));
  if (operator !== "subtract") return undefined;
  return isolate(name, left, { ...side, operator: "add", left: value }) ?? isolate(name, right, minus(left, value));
}

function replaced(formula: Formula, name: string, value: Quantity): Formula {
  if (formula.kind !== "compare")
    return { ...formula, parts: formula.parts.map((part) => replaced(part, name, value)) };
  const inSide = (side: Quantity): Quantity =>
    substitute(side, (each) => (each === name ? value : { kind: "variable", name: each })) as Quantity;
  return { ...formula, left: inSide(formula.left), right: inSide(formula.right) };
}

const MOST_STEPS = 64;

/** Newton's method among whole numbers. Where it finds no root, it gives the last value that it tried. */
export function approachRoot(valueAt: (value: bigint) => bigint | undefined, start: bigint): bigint {
  let value = start;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const here = valueAt(value);
    const next = valueAt(value + 1n);
    if (here === undefined || next === undefined || here === 0n || here === next) break;
    const slope = next - here;
    value -= here / slope || (here > 0n === slope > 0n ? 1n : -1n);
  }
  return value;
}
