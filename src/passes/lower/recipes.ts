/**
 * Basic operations, and for each the ways to build it from instructions and from other operations.
 *
 * An operation changes `x` and keeps `y`, which are different registers. A test jumps to `yes` or goes on. Any of them
 * may change the accumulator. `zero` and `one` are registers that hold those numbers. `spare` is 0 before and after,
 * and like every other register here it belongs to that one operation.
 */
import { binary, cell, compare, constant, MIRRORED, NEGATED, ONE, TWO, variable, ZERO } from "../../model/build.js";
import { ACCUMULATOR, type Effect, type Step } from "../../model/effect.js";
import type { Expression, Operator, Place, Relation, VariableUse } from "../../model/program.js";

export const RELATIONS: readonly Relation[] = ["==", "!=", "<", "<=", ">", ">="];

/** On the naturals, `subtract` and `decrement` stop at 0. `fetch` is `x := [y]`, and `deposit` is `[x] := y`.
 * `reaches` tests whether x equals y, where it is known not to be greater.
 */
export type Operation =
  | Exclude<Operator, "monus">
  | Relation
  | ("load" | "store" | "clear" | "setOne" | "copy" | "increment" | "decrement" | "negate" | "double")
  | ("reaches" | "fetch" | "deposit" | "read" | "write");

export type Item =
  | { readonly kind: "instruction"; readonly effect: Effect }
  | {
      readonly kind: "operation";
      readonly operation: Operation;
      readonly operands: readonly VariableUse[];
      readonly target?: string;
    }
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "goto"; readonly target: string };

export type Recipe = readonly Item[];

export const x = variable("x");
export const y = variable("y");
export const acc = variable(ACCUMULATOR);
const zero = variable("zero");
const one = variable("one");
const spare = variable("spare");
const held = variable("held");
const negated = variable("negated");
const count = variable("count");

export const assign = (target: Place, value: Expression): Step => ({ kind: "assign", target, value });
export const branch = (left: Expression, relation: Relation, right: Expression, target = "yes"): Step => ({
  kind: "branch",
  condition: compare(left, relation, right),
  target,
});
const plus = (left: Expression, right: Expression): Expression => binary("add", left, right);
export const minus = (left: Expression, right: Expression): Expression => binary("subtract", left, right);

const instruction = (...effect: Step[]): Item => ({ kind: "instruction", effect });
const set = (target: Place, value: Expression): Item => instruction(assign(target, value));
const run = (operation: Operation, ...operands: VariableUse[]): Item => ({ kind: "operation", operation, operands });
const test = (operand: VariableUse, operation: Relation, target = "yes"): Item => ({
  kind: "operation",
  operation,
  operands: [operand],
  target,
});
const reaches = (limit: VariableUse, target: string): Item => ({
  kind: "operation",
  operation: "reaches",
  operands: [count, limit],
  target,
});
const label = (name: string): Item => ({ kind: "label", name });
const goto = (target: string): Item => ({ kind: "goto", target });
const loop = (name: string, leave: (end: string) => Item, ...body: Item[]): Item[] => [
  label(name),
  leave(`${name} end`),
  ...body,
  goto(name),
  label(`${name} end`),
];

/** `x := value(source)` in one instruction, which may leave a copy in the accumulator, or by way of the accumulator. */
const computed = (source: VariableUse, value: (source: VariableUse) => Expression): Recipe[] => [
  [set(x, value(source))],
  [instruction(assign(x, value(source)), assign(acc, x))],
  [set(acc, value(source)), run("store", x)],
  [run("load", source), set(acc, value(acc)), run("store", x)],
  [run("load", source), set(x, value(acc))],
];

const arithmetic = (operator: Operator): Recipe[] => [
  ...computed(x, (left) => binary(operator, left, y)),
  ...computed(y, (right) => binary(operator, x, right)),
  ...(operator === "add" || operator === "multiply" ? computed(x, (right) => binary(operator, y, right)) : []),
];

type Count = readonly [register: VariableUse, direction: "increment" | "decrement"];

/** Counts a register to 0, and the others up or down as often. For a negative number they go the other way. */
function drain(counter: VariableUse, isNatural: boolean, ...others: Count[]): Item[] {
  const counts: Count[] = [[counter, "decrement"], ...others];
  const forward = counts.map(([register, direction]) => run(direction, register));
  if (isNatural) return loop(counter.name, (end) => test(counter, "==", end), ...forward);
  const back = counts.map(([register, way]) => run(way === "increment" ? "decrement" : "increment", register));
  return [
    ...loop(counter.name, (end) => test(counter, "<=", end), ...forward),
    ...loop(`${counter.name} below`, (end) => test(counter, ">=", end), ...back),
  ];
}

const untilCountIs = (name: string, limit: VariableUse, ...body: Item[]): Item[] =>
  loop(name, (end) => reaches(limit, end), ...body, run("increment", count));

/** With nothing but a successor and a test for equality, a difference is the number of steps from y up to x. */
const SUBTRACT_BY_COUNTING_UP: Recipe = [
  run("clear", count),
  run("clear", held),
  ...untilCountIs("to y", y, reaches(x, "done")),
  ...untilCountIs("to x", x, run("increment", held)),
  label("done"),
  run("copy", x, held),
];

/** Where only 0 can be recognised, one copy counts down and another up, until one of them arrives. */
const NEGATIVE_BY_COUNTING: Recipe = [
  run("copy", held, x),
  run("copy", count, x),
  ...loop("search", (end) => test(held, "==", end), run("decrement", held), run("increment", count), test(count, "==")),
];

export const SAME_FOR_NATURALS: Partial<Record<Relation, Relation>> = { ">": "!=", "!=": ">", "<=": "==", "==": "<=" };

/** For whole numbers, `x > 0` is `x >= 1`, and `x <= 0` is `x < 1`. */
const AGAINST_ONE: Partial<Record<Relation, Relation>> = { ">": ">=", "<=": "<" };

function tests(relation: Relation, isNatural: boolean): Recipe[] {
  const shifted = AGAINST_ONE[relation];
  const comparisons = (operand: VariableUse): Recipe[] => [
    [instruction(branch(operand, relation, ZERO))],
    [instruction(branch(operand, relation, zero))],
    [instruction(branch(zero, MIRRORED[relation], operand))],
    [instruction(assign(operand, minus(operand, zero)), branch(operand, relation, ZERO))],
    [instruction(assign(operand, plus(operand, zero)), branch(operand, relation, ZERO))],
    ...(shifted ? [[instruction(branch(operand, shifted, ONE))]] : []),
  ];
  const recipes: Recipe[] = [
    ...comparisons(x),
    ...comparisons(acc).map((recipe) => [run("load", x), ...recipe]),
    [test(x, NEGATED[relation], "no"), goto("yes"), label("no")],
    [run("increment", x), instruction(assign(x, minus(x, ONE)), branch(x, relation, ZERO))],
  ];
  const twin = SAME_FOR_NATURALS[relation];
  if (relation === "==")
    recipes.push([instruction(branch(x, "==", ZERO), assign(x, minus(x, ONE))), run("increment", x)]);
  if (relation === "!=" || relation === ">") {
    const taken = instruction(branch(x, NEGATED[relation], ZERO, "no"), assign(x, minus(x, ONE)));
    recipes.push([taken, run("increment", x), goto("yes"), label("no")]);
  }
  if (isNatural) return [...recipes, twin ? [test(x, twin)] : relation === ">=" ? [goto("yes")] : []];
  recipes.push([run("copy", held, x), run("negate", held), test(held, MIRRORED[relation])]);
  if (shifted) recipes.push([run("copy", held, x), run("decrement", held), test(held, shifted)]);
  if (relation === "!=") recipes.push([test(x, "<"), test(x, ">")]);
  if (relation === "<=") recipes.push([test(x, "<"), test(x, "==")]);
  if (relation === "<") recipes.push([test(x, "==", "no"), test(x, "<="), label("no")], NEGATIVE_BY_COUNTING);
  if (relation === "<") recipes.push([run("copy", held, x), run("increment", held), test(held, "<=")]);
  return recipes;
}

const comparisonsOfTwo = (relation: Relation, target: string): Recipe[] => [
  [instruction(branch(x, relation, y, target))],
  [instruction(branch(y, MIRRORED[relation], x, target))],
  [run("load", x), instruction(branch(acc, relation, y, target))],
  [run("load", y), instruction(branch(acc, MIRRORED[relation], x, target))],
];

export function recipesFor(isNatural: boolean): ReadonlyMap<Operation, readonly Recipe[]> {
  const onNaturals = (...recipes: Recipe[]): Recipe[] => (isNatural ? recipes : []);
  const onIntegers = (...recipes: Recipe[]): Recipe[] => (isNatural ? [] : recipes);
  const byCounting = (direction: Count[1]): Recipe => [
    ...drain(y, isNatural, [x, direction], [spare, "increment"]),
    ...drain(spare, isNatural, [y, "increment"]),
  ];
  const clearAccumulator: Recipe[] = [
    [set(acc, ZERO)],
    [set(acc, minus(acc, acc))],
    [instruction(assign(held, acc), assign(acc, ZERO))],
    [set(held, acc), set(acc, minus(acc, held))],
  ];
  const loadNegated = (source: VariableUse): Recipe[] => [
    [set(acc, minus(ZERO, source))],
    ...clearAccumulator.map((clear) => [...clear, set(acc, minus(acc, source))]),
  ];
  const recipes: Record<Exclude<Operation, Relation>, Recipe[]> = {
    load: [
      [set(acc, x)],
      ...[ZERO, zero].flatMap((nothing) => [[set(acc, minus(x, nothing))], [set(acc, plus(x, nothing))]]),
      ...clearAccumulator.map((clear) => [...clear, set(acc, plus(acc, x))]),
      ...onIntegers(
        ...loadNegated(x).flatMap((first) =>
          loadNegated(negated).map((second) => [...first, set(negated, acc), ...second]),
        ),
      ),
    ],
    store: [[set(x, acc)], [instruction(assign(x, acc), assign(acc, ZERO))]],
    clear: [
      ...computed(x, () => ZERO),
      ...computed(x, (value) => minus(value, x)),
      [run("copy", x, zero)],
      drain(x, isNatural),
    ],
    setOne: [
      ...computed(x, () => ONE),
      [set(x, plus(zero, ONE))],
      [run("clear", x), run("increment", x)],
      ...onIntegers([run("clear", x), run("decrement", x), run("negate", x)]),
    ],
    copy: [
      [set(x, y)],
      [instruction(assign(x, y), assign(acc, x))],
      [run("load", y), run("store", x)],
      ...[ZERO, zero].flatMap((nothing) => [[set(x, plus(y, nothing))], [set(x, minus(y, nothing))]]),
      [run("clear", x), run("add", x, y)],
    ],
    increment: [
      ...computed(x, (value) => plus(value, ONE)),
      ...onIntegers(...computed(x, (value) => minus(value, constant(-1n)))),
      [run("add", x, one)],
      ...onIntegers([run("negate", x), run("decrement", x), run("negate", x)]),
    ],
    decrement: [
      ...computed(x, (value) => minus(value, ONE)),
      ...onIntegers(...computed(x, (value) => plus(value, constant(-1n)))),
      ...onNaturals([instruction(branch(x, "==", ZERO, "done"), assign(x, minus(x, ONE))), label("done")]),
      [run("subtract", x, one)],
      ...onIntegers([run("negate", x), run("increment", x), run("negate", x)]),
    ],
    negate: onIntegers(
      ...computed(x, (value) => minus(ZERO, value)),
      ...computed(x, (value) => binary("multiply", value, constant(-1n))),
      [set(x, minus(zero, x))],
      [run("clear", held), run("subtract", held, x), run("copy", x, held)],
    ),
    double: [
      ...computed(x, (value) => plus(value, x)),
      ...computed(x, (value) => binary("multiply", value, TWO)),
      [run("copy", held, x), run("add", x, held)],
      [
        ...drain(x, isNatural, [spare, "increment"], [spare, "increment"]),
        ...drain(spare, isNatural, [x, "increment"]),
      ],
    ],
    add: [
      ...arithmetic("add"),
      ...onIntegers([run("clear", held), run("subtract", held, y), run("subtract", x, held)]),
      byCounting("increment"),
      ...onNaturals([run("clear", count), ...untilCountIs("add", y, run("increment", x))]),
    ],
    subtract: [
      ...arithmetic("subtract"),
      ...onIntegers([run("negate", x), run("add", x, y), run("negate", x)]),
      byCounting("decrement"),
      ...onNaturals(SUBTRACT_BY_COUNTING_UP),
    ],
    multiply: arithmetic("multiply"),
    quotient: arithmetic("quotient"),
    remainder: arithmetic("remainder"),
    divide: arithmetic("divide"),
    reaches: (["==", ">="] as const).flatMap((relation) => [
      ...comparisonsOfTwo(relation, "yes"),
      ...comparisonsOfTwo(NEGATED[relation], "no").map((recipe) => [...recipe, goto("yes"), label("no")]),
    ]),
    fetch: computed(y, cell),
    deposit: [[set(cell(x), y)], [run("load", y), set(cell(x), acc)]],
    read: [[instruction({ kind: "read", target: x })], [instruction({ kind: "read", target: acc }), run("store", x)]],
    write: [[instruction({ kind: "write", value: x })], [run("load", x), instruction({ kind: "write", value: acc })]],
  };
  return new Map([
    ...(Object.entries(recipes) as [Operation, Recipe[]][]),
    ...RELATIONS.map((relation): [Operation, Recipe[]] => [relation, tests(relation, isNatural)]),
  ]);
}
