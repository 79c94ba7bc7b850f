/** What an instruction does: a few steps over the model's expressions, with holes for its operands. */
import type { Exact } from "./number.js";
import type { Condition, Expression, Failure, Place, Signal } from "./program.js";

/** In an effect, the variable of this name is the accumulator. Every other variable is a hole, or a register such as `r0`. */
export const ACCUMULATOR = "acc";

/** Arithmetic that some machines have as one instruction, and that the model spells out with branches. */
export type Routine = "power" | "floor";

/** The steps of an effect run in order. A `branch` that is not taken goes on, and a target is the name of a hole. */
export type Step =
  | { readonly kind: "assign"; readonly target: Place; readonly value: Expression }
  | { readonly kind: "read"; readonly target: Place }
  | { readonly kind: "write"; readonly value: Expression }
  | { readonly kind: "skip"; readonly signal?: Signal }
  | { readonly kind: "jump"; readonly target: string }
  | { readonly kind: "branch"; readonly condition: Condition; readonly target: string }
  | { readonly kind: "halt" }
  | { readonly kind: "fail"; readonly failure: Failure; readonly address?: Exact }
  /** Fails with a bad address if the condition holds. */
  | { readonly kind: "guard"; readonly condition: Condition }
  /** Makes this instruction the place that jumps to the target land on. */
  | { readonly kind: "anchor"; readonly target: string }
  | {
      readonly kind: "routine";
      readonly routine: Routine;
      readonly target: Place;
      readonly left: Expression;
      readonly right: Expression;
    };

export type Effect = readonly Step[];

/** An expression with each variable replaced. */
export function substitute(expression: Expression, valueOf: (name: string) => Expression): Expression {
  switch (expression.kind) {
    case "constant":
      return expression;
    case "variable":
      return valueOf(expression.name);
    case "cell":
      return { kind: "cell", address: substitute(expression.address, valueOf) };
    case "binary":
      return {
        ...expression,
        left: substitute(expression.left, valueOf),
        right: substitute(expression.right, valueOf),
      };
  }
}

/** A step with its holes filled. A hole that is assigned to must be filled with a place. */
export function instantiate(
  step: Step,
  valueOf: (hole: string) => Expression,
  targetOf: (hole: string) => string,
): Step {
  const value = (expression: Expression): Expression => substitute(expression, valueOf);
  const place = (target: Place): Place => value(target) as Place;
  const test = ({ relation, left, right }: Condition): Condition => ({
    relation,
    left: value(left),
    right: value(right),
  });
  switch (step.kind) {
    case "assign":
      return { kind: "assign", target: place(step.target), value: value(step.value) };
    case "read":
      return { kind: "read", target: place(step.target) };
    case "write":
      return { kind: "write", value: value(step.value) };
    case "jump":
    case "anchor":
      return { kind: step.kind, target: targetOf(step.target) };
    case "branch":
      return { kind: "branch", condition: test(step.condition), target: targetOf(step.target) };
    case "guard":
      return { kind: "guard", condition: test(step.condition) };
    case "routine":
      return { ...step, target: place(step.target), left: value(step.left), right: value(step.right) };
    case "skip":
    case "halt":
    case "fail":
      return step;
  }
}

/** Whether the next instruction can follow this step. */
export const goesOn = ({ kind }: Step): boolean => kind !== "jump" && kind !== "halt" && kind !== "fail";

/** The places and values of a step, each with all that is inside it. */
export function expressionsOf(step: Step): Expression[] {
  switch (step.kind) {
    case "assign":
      return [step.target, step.value];
    case "read":
      return [step.target];
    case "write":
      return [step.value];
    case "branch":
    case "guard":
      return [step.condition.left, step.condition.right];
    case "routine":
      return [step.target, step.left, step.right];
    default:
      return [];
  }
}
