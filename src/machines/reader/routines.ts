/** Spells out the steps of an effect that the model has no single statement for. */
import { binary, compare, NEGATED, ONE, TWO, ZERO } from "../../model/build.js";
import type { Step } from "../../model/effect.js";
import type { Expression, Place } from "../../model/program.js";
import type { Action, Label } from "./assemble.js";

export interface Scratch {
  /** A variable that no instruction can name. */
  temporary(name: string): Place;
  /** The key of a label that belongs to this step alone. */
  key(name: string): string;
}

export function spellOut(step: Step, scratch: Scratch): (Action | Label)[] {
  switch (step.kind) {
    case "routine":
      return (step.routine === "power" ? power : floor)(step.target, step.left, step.right, scratch);
    case "guard": {
      const condition = { ...step.condition, relation: NEGATED[step.condition.relation] };
      const key = scratch.key("sound");
      const { relation, right } = step.condition;
      const address = relation === "==" && right.kind === "constant" ? right.value : undefined;
      return [{ kind: "branch", condition, target: key }, { kind: "fail", failure: "bad-address", address }, { key }];
    }
    case "anchor":
      return [{ kind: "skip" }];
    default:
      return [step];
  }
}

const assign = (target: Place, value: Expression): Action => ({ kind: "assign", target, value });

/** By repeated squaring. The result is cut toward 0, so a negative power of 0 divides by 0. */
function power(result: Place, left: Expression, right: Expression, { temporary, key }: Scratch): (Action | Label)[] {
  const base = temporary("base");
  const exponent = temporary("exponent");
  return [
    assign(exponent, right),
    assign(base, left),
    assign(result, ONE),
    { kind: "branch", condition: compare(exponent, ">=", ZERO), target: key("round") },
    assign(base, binary("quotient", ONE, base)),
    assign(exponent, binary("subtract", ZERO, exponent)),
    { key: key("round") },
    { kind: "branch", condition: compare(binary("remainder", exponent, TWO), "==", ZERO), target: key("halve") },
    assign(result, binary("multiply", result, base)),
    { key: key("halve") },
    assign(exponent, binary("quotient", exponent, TWO)),
    { kind: "branch", condition: compare(exponent, "==", ZERO), target: key("done") },
    assign(base, binary("multiply", base, base)),
    { kind: "jump", target: key("round") },
    { key: key("done") },
  ];
}

/** Cutting toward 0 is one too high just where the remainder and the divisor have opposite signs. */
function floor(result: Place, left: Expression, right: Expression, { temporary, key }: Scratch): (Action | Label)[] {
  const rest = temporary("rest");
  const divisor = temporary("divisor");
  return [
    assign(divisor, right),
    assign(rest, binary("remainder", left, divisor)),
    assign(result, binary("quotient", left, divisor)),
    { kind: "branch", condition: compare(divisor, ">=", ZERO), target: key("test") },
    assign(rest, binary("subtract", ZERO, rest)),
    { key: key("test") },
    { kind: "branch", condition: compare(rest, ">=", ZERO), target: key("done") },
    assign(result, binary("subtract", result, ONE)),
    { key: key("done") },
  ];
}
