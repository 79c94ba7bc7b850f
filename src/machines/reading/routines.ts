/** Arithmetic that some machines have as one instruction and the model spells out. */
import { binary, compare, ONE, TWO, ZERO } from "../../model/build.js";
import type { Expression, Place } from "../../model/program.js";
import type { Action, Label } from "./assemble.js";

/** By repeated squaring. The result is cut toward 0, so a negative power of 0 divides by 0. */
export function power(
  result: Place,
  left: Expression,
  right: Expression,
  temporary: (name: string) => Place,
  key: string,
): (Action | Label)[] {
  const base = temporary("base");
  const exponent = temporary("exponent");
  return [
    { kind: "assign", target: exponent, value: right },
    { kind: "assign", target: base, value: left },
    { kind: "assign", target: result, value: ONE },
    { kind: "branch", condition: compare(exponent, ">=", ZERO), whenTrue: `${key}round` },
    { kind: "assign", target: base, value: binary("quotient", ONE, base) },
    { kind: "assign", target: exponent, value: binary("subtract", ZERO, exponent) },
    { key: `${key}round` },
    { kind: "branch", condition: compare(binary("remainder", exponent, TWO), "==", ZERO), whenTrue: `${key}halve` },
    { kind: "assign", target: result, value: binary("multiply", result, base) },
    { key: `${key}halve` },
    { kind: "assign", target: exponent, value: binary("quotient", exponent, TWO) },
    { kind: "branch", condition: compare(exponent, "==", ZERO), whenTrue: `${key}done` },
    { kind: "assign", target: base, value: binary("multiply", base, base) },
    { kind: "jump", target: `${key}round` },
    { key: `${key}done` },
  ];
}
