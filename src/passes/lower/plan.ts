/** Chooses for one machine the cheapest recipe for each basic operation, and a way to jump. */
import { holds } from "../../model/arithmetic.js";
import { binary, constant, NEGATED, ONE, ZERO } from "../../model/build.js";
import type { InstructionSet, Jump } from "../../model/capabilities.js";
import { ACCUMULATOR, expressionsOf, type Effect, type Step } from "../../model/effect.js";
import type { Expression } from "../../model/program.js";
import { partsOf } from "../../model/walk.js";
import { matcher } from "./patterns.js";
import { acc, assign, branch, minus, recipesFor, RELATIONS, x, y } from "./recipes.js";
import type { Item, Operation, Recipe } from "./recipes.js";

/** The operations that the machine can do at all. A cost is about the number of instructions that run. */
export type Plan = ReadonlyMap<Operation, { readonly recipe: Recipe; readonly cost: number }>;

/** A loop is taken to run this often. */
const ROUNDS = 100;

export const isLoopFree = (plan: Plan, operation: Operation): boolean =>
  (plan.get(operation)?.cost ?? Infinity) < ROUNDS;

const plans = new WeakMap<InstructionSet["patterns"], Plan>();

export function planFor(set: InstructionSet): Plan {
  const plan = plans.get(set.patterns) ?? makePlan(set);
  plans.set(set.patterns, plan);
  return plan;
}

/** A recipe costs more than each of its parts, so no chosen recipe leads back to its own operation. */
function makePlan(set: InstructionSet): Plan {
  const match = matcher(set, ACCUMULATOR);
  const plan = new Map<Operation, { recipe: Recipe; cost: number }>();
  const costOf = (operation: Operation): number => plan.get(operation)?.cost ?? Infinity;
  const needsOne = (item: Item): boolean =>
    (item.kind === "operation" ? item.operands : item.kind === "instruction" ? item.effect.flatMap(expressionsOf) : [])
      .flatMap(partsOf)
      .some((part) => part.kind === "variable" && part.name === "one");
  const price = (recipe: Recipe): number => {
    const labels = new Set<string>();
    let rounds = 1;
    let total = 0.1;
    for (const item of recipe) {
      if (item.kind === "label") labels.add(item.name);
      else total += item.kind === "operation" ? costOf(item.operation) : 1;
      if (item.kind === "goto" && labels.has(item.target)) rounds = ROUNDS;
      if (needsOne(item)) total += costOf("setOne");
    }
    return total * rounds;
  };

  const usable = [...recipesFor(set.domain === "natural")].flatMap(([operation, recipes]) =>
    recipes
      .filter((recipe) => recipe.every((item) => item.kind !== "instruction" || match(item.effect)))
      .map((recipe) => ({ operation, recipe })),
  );
  for (let improved = true; improved;) {
    improved = false;
    for (const { operation, recipe } of usable) {
      const cost = price(recipe);
      if (cost >= costOf(operation)) continue;
      plan.set(operation, { recipe, cost });
      improved = true;
    }
  }
  return plan;
}

/** A plain jump, or else a test that always holds. */
export function findJump(set: InstructionSet): Jump | undefined {
  const match = matcher(set, ACCUMULATOR);
  const plan = planFor(set);
  const jump: Step = { kind: "jump", target: "yes" };
  const way = (register: bigint | undefined, ...instructions: Effect[]): Jump => ({
    instructions,
    register,
    changesAccumulator: instructions.flat().some((step) => step.kind === "assign" && step.target === acc),
  });
  const trueOf = (value: bigint, left: Expression, right: Expression = ZERO): Step[] =>
    RELATIONS.filter((relation) => holds(relation, value, 0n)).map((relation) => branch(left, relation, right));
  const values = [0n];
  if (isLoopFree(plan, "setOne") || isLoopFree(plan, "increment")) values.push(1n);
  if (set.domain !== "natural" && (match([assign(x, constant(-1n))]) || isLoopFree(plan, "decrement")))
    values.push(-1n);
  const countDown = assign(x, minus(x, ONE));

  const candidates = [
    way(undefined, [jump]),
    ...trueOf(0n, x, x).map((test) => way(undefined, [test])),
    ...RELATIONS.map((relation) => way(undefined, [branch(x, relation, ZERO), jump])),
    ...values.flatMap((value) => trueOf(value, x).map((test) => way(value, [test]))),
    ...(values.includes(1n)
      ? [branch(ZERO, "<", x), branch(y, "<", x), ...trueOf(1n, x, y)].map((test) => way(1n, [test]))
      : []),
    ...trueOf(0n, x).map((test) => way(0n, [assign(x, minus(x, x)), test])),
    ...trueOf(0n, x).map((test) => way(0n, [assign(x, binary("add", x, x)), test])),
    way(0n, [branch(x, "==", ZERO), countDown, jump]),
    way(0n, [branch(x, "==", ZERO), countDown]),
    ...trueOf(set.domain === "natural" ? 0n : -1n, x).map((test) => way(0n, [countDown, test])),
    ...RELATIONS.map((relation) =>
      way(undefined, [branch(acc, relation, ZERO)], [branch(acc, NEGATED[relation], ZERO)]),
    ),
    ...values.flatMap((value) =>
      trueOf(value, acc).flatMap((test) => [
        way(undefined, [assign(acc, constant(value))], [test]),
        way(value, [assign(acc, x)], [test]),
      ]),
    ),
    ...values.flatMap((value) => trueOf(value, acc, x).map((test) => way(0n, [assign(acc, constant(value))], [test]))),
    ...trueOf(0n, acc, x).map((test) => way(0n, [assign(acc, x)], [test])),
    ...trueOf(0n, acc).map((test) => way(undefined, [assign(acc, minus(x, x))], [test])),
  ];
  return candidates.find(({ instructions }) => instructions.every((effect) => match(effect)));
}
