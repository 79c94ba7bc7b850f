/** Matches steps of a program against the effects of a machine's instructions. */
import { sameExpression } from "../analysis/effects.js";
import type { InstructionSet, Pattern } from "../../model/capabilities.js";
import { constant, ZERO } from "../../model/build.js";
import { ACCUMULATOR, expressionsOf, type Step } from "../../model/effect.js";
import { absolute } from "../../model/number.js";
import type { Constant, Expression, Program, Statement } from "../../model/program.js";
import { at } from "../../model/walk.js";

/** The target of a jump that only goes on to the next instruction. */
export const NEXT = "next";

export interface Match {
  /** The position of the pattern in its instruction set. */
  readonly pattern: number;
  readonly values: ReadonlyMap<string, Expression>;
  readonly targets: ReadonlyMap<string, string>;
}

/** Finds the first instruction that does exactly these steps. */
export type Matcher = (steps: readonly (Step | Statement)[]) => Match | undefined;

/** Once a program has been given the target's accumulator, no other variable has that role. */
export const accumulatorOf = ({ variables }: Program): string | undefined =>
  [...variables].find(([, { role }]) => role === "accumulator")?.[0];

/** `accumulator` is the name of the accumulator in the steps. */
export function matcher(set: InstructionSet, accumulator: string | undefined): Matcher {
  const bound = set.literalBits === undefined ? undefined : 2n ** BigInt(set.literalBits - 1);
  const isLiteral = ({ value }: Constant): boolean =>
    typeof value !== "bigint" ||
    ((value >= 0n || set.hasNegativeLiterals) && (bound === undefined || absolute(value) < bound));
  // A match takes these maps with it, and the search goes on with new ones.
  let values = new Map<string, Expression>();
  let targets = new Map<string, string>();

  const fill = (name: string, actual: Expression, { holes }: Pattern): boolean => {
    const isAccumulator = actual.kind === "variable" && actual.name === accumulator;
    if (name === ACCUMULATOR) return isAccumulator;
    const known = values.get(name);
    if (known) return sameExpression(known, actual);
    const hole = holes.get(name);
    const fits =
      hole === "register"
        ? actual.kind === "variable" && (!isAccumulator || set.namesAccumulator)
        : actual.kind === "constant" && (hole === "constant" ? isLiteral(actual) : hole === actual.value);
    if (fits) values.set(name, actual);
    return fits;
  };

  const unify = (wanted: Expression, actual: Expression, pattern: Pattern): boolean => {
    if (wanted.kind === "variable") return fill(wanted.name, actual, pattern);
    if (wanted.kind === "constant") return sameExpression(wanted, actual);
    if (wanted.kind === "cell") return actual.kind === "cell" && unify(wanted.address, actual.address, pattern);
    if (actual.kind !== "binary") return false;
    // A program over the naturals subtracts only where the result is not negative.
    const operator = actual.operator === "subtract" && set.domain === "natural" ? "monus" : actual.operator;
    return (
      wanted.operator === operator &&
      unify(wanted.left, actual.left, pattern) &&
      unify(wanted.right, actual.right, pattern)
    );
  };

  const aim = (hole: string, target: string): boolean =>
    (targets.get(hole) ?? targets.set(hole, target).get(hole)) === target;

  const unifyStep = (wanted: Step, actual: Step | undefined, pattern: Pattern): boolean => {
    // Jumps at the end of an effect do nothing when they lead to the next instruction.
    if (!actual) return (wanted.kind === "jump" || wanted.kind === "branch") && aim(wanted.target, NEXT);
    if (wanted.kind !== actual.kind) return false;
    if (wanted.kind === "branch" && actual.kind === "branch" && wanted.condition.relation !== actual.condition.relation)
      return false;
    if ("target" in wanted && "target" in actual && typeof wanted.target === "string")
      if (typeof actual.target !== "string" || !aim(wanted.target, actual.target)) return false;
    const parts = expressionsOf(actual);
    return expressionsOf(wanted).every((part, index) => unify(part, at(parts, index), pattern));
  };

  const fillUnused = ({ holes }: Pattern): boolean => {
    for (const [name, hole] of holes) {
      if (values.has(name)) continue;
      if (hole === "register") return false;
      values.set(name, hole === "constant" ? ZERO : constant(hole));
    }
    return true;
  };

  // An instruction that does no more than is asked comes before one whose jumps are idle.
  const shortestFirst = [...set.patterns.entries()].sort(([, a], [, b]) => a.effect.length - b.effect.length);
  const byOutline = new Map<string, typeof shortestFirst>();
  for (const entry of shortestFirst) {
    const outline = outlineOf(entry[1].effect[0]);
    byOutline.set(outline, [...(byOutline.get(outline) ?? []), entry]);
  }
  return (steps) => {
    for (const [index, pattern] of byOutline.get(outlineOf(steps[0])) ?? []) {
      const { effect } = pattern;
      if (effect.length < steps.length) continue;
      if (values.size > 0) values = new Map();
      if (targets.size > 0) targets = new Map();
      if (effect.every((step, place) => unifyStep(step, steps[place], pattern)) && fillUnused(pattern))
        return { pattern: index, values: values.size > 0 ? values : NONE, targets: targets.size > 0 ? targets : NONE };
    }
    return undefined;
  };
}

const NONE: ReadonlyMap<string, never> = new Map<string, never>();

/** Only steps of one outline can match, so most patterns are never tried. */
function outlineOf(step: Step | undefined): string {
  if (step?.kind === "branch") return step.condition.relation;
  if (step?.kind !== "assign" || step.value.kind !== "binary") return step?.kind ?? "";
  return step.value.operator === "monus" ? "subtract" : step.value.operator;
}
