import { binary } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import { sameExpression } from "./effects.js";

/** Machines have no remainder, so people write `a - a / b * b`. Given `a` and `a / b * b`, this gives `a % b`. */
export function asRemainder(dividend: Expression, product: Expression): Expression | undefined {
  if (product.kind !== "binary" || product.operator !== "multiply") return undefined;
  for (const [quotient, divisor] of [
    [product.left, product.right],
    [product.right, product.left],
  ] as const) {
    if (quotient.kind !== "binary" || quotient.operator !== "quotient") continue;
    if (sameExpression(quotient.left, dividend) && sameExpression(quotient.right, divisor)) {
      return binary("remainder", dividend, divisor);
    }
  }
  return undefined;
}
