/** What the variables of one program hold when it comes to the heads of its loops. */
import type { Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import { isHuge } from "../guess/profile.js";
import { evaluator, type Datum, type Valuation } from "../logic/evaluate.js";
import type { Term } from "../logic/term.js";
import { valuationOf, type Ground } from "../system/input.js";
import type { Shortened } from "../system/loops.js";
import { System, type Point, type Step } from "../system/system.js";

const LONGEST_RUN = 250;

/** Runs the program by its formulas, and so takes the shortcuts that it has. */
export function visitsOf(
  loaded: Loaded,
  shortened: Shortened,
  ground: Ground,
  inputs: readonly (readonly bigint[])[],
): Map<number, Valuation[]> {
  const { blocks } = shortened.skeleton;
  const heads = [...blocks.keys()].filter(cyclesOf(blocks).isHead);
  const system = new System("a", loaded, shortened, new Set(heads), ground);
  const evaluators = new Map<Point | Step, (state: Valuation) => Datum[]>();
  const evaluate = (owner: Point | Step, terms: () => Term[], state: Valuation): Datum[] => {
    const values = evaluators.get(owner) ?? evaluator(terms());
    evaluators.set(owner, values);
    return values(state);
  };
  const names = [...loaded.program.variables.keys()];
  const visits = new Map(heads.map((head): [number, Valuation[]] => [head, []]));
  for (const input of inputs) {
    const state = new Map(valuationOf(ground, input));
    for (let point = system.start, length = 0; length < LONGEST_RUN; length++) {
      const { steps } = point;
      const step = at(steps, evaluate(point, () => steps.map(({ guard }) => guard), state).indexOf(true));
      if (typeof step.to === "string") break;
      const values = evaluate(step, () => [...step.updates.values()], state);
      if (values.some((value) => !(value instanceof Map) && isHuge(value as Exact))) break;
      [...step.updates.keys()].forEach((name, index) => state.set(name, at(values, index)));
      point = step.to;
      visits
        .get(point.block ?? 0)
        ?.push(new Map(names.map((name) => [name, state.get(system.symbolName(name)) ?? 0n])));
    }
  }
  return visits;
}
