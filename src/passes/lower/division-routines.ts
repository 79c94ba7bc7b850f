/** The ways to divide on a machine that cannot. Each divides a natural by a positive number. */
import { binary, compare, constant, TWO, ZERO } from "../../model/build.js";
import type { Expression, VariableUse } from "../../model/program.js";
import type { Code, Routine } from "./code.js";
import { assignMagnitude, whenNegative } from "./magnitude.js";
import { negative } from "./terms.js";

/** `remainder` starts as the dividend. */
export interface Results {
  readonly quotient: VariableUse;
  readonly remainder: VariableUse;
}

/** The variables through which the routines take and give values. */
export function operands(code: Code): Results & Record<"divisor" | "multiple", VariableUse> {
  return {
    remainder: code.named("remainder"),
    divisor: code.named("divisor"),
    quotient: code.named("quotient"),
    multiple: code.named("multiple"),
  };
}

export function subtractRepeatedly(code: Code, { quotient, remainder }: Results, divisor: Expression): void {
  code.assign(quotient, ZERO);
  code.nameLoop("divide");
  code.while(compare(remainder, ">=", divisor), () => {
    code.decrease(remainder, divisor);
    code.increase(quotient);
  });
}

/** On a machine that only counts, a comparison is a loop of its own. This needs none. */
export function countDownTogether(code: Code, { quotient, remainder }: Results, divisor: Expression): void {
  const rest = code.local("dividend");
  const missing = code.local("missing");
  code.assign(rest, remainder);
  code.assign(missing, divisor);
  code.assign(quotient, ZERO);
  code.assign(remainder, ZERO);
  code.nameLoop("divide");
  code.loop((leaveIf) => {
    code.while(compare(missing, "!=", ZERO), () => {
      leaveIf(compare(rest, "==", ZERO));
      code.decrease(rest);
      code.decrease(missing);
      code.increase(remainder);
    });
    code.increase(quotient);
    code.while(compare(remainder, "!=", ZERO), () => {
      code.decrease(remainder);
      code.increase(missing);
    });
  });
}

/** One test for each possible remainder, for a machine that only counts and a small divisor. */
export function countInRounds(code: Code, { quotient, remainder }: Results, divisor: bigint): void {
  code.comment(`Divide by ${divisor}: count down, ${divisor} for each round. Where it runs out gives the remainder.`);
  code.assign(quotient, ZERO);
  code.nameLoop("divide");
  code.loop((leaveIf) => {
    for (let taken = 0n; taken < divisor; taken++) {
      leaveIf(compare(remainder, "==", ZERO), taken === 0n ? undefined : () => code.assign(remainder, constant(taken)));
      code.decrease(remainder);
    }
    code.increase(quotient);
  });
}

export const bySubtracting: Routine = {
  name: "divide",
  purpose: "Divide by repeated subtraction.",
  copies: Infinity,
  body: (code) => subtractRepeatedly(code, operands(code), operands(code).divisor),
};

/** Halving a number that was doubled is exact, so no value here is ever rounded. */
export const byHalving: Routine = {
  name: "divide",
  purpose: "Divide: double the divisor past the dividend, then halve it back, subtracting it where it fits.",
  copies: 2,
  body(code) {
    const { remainder, divisor, quotient, multiple } = operands(code);
    code.assign(quotient, ZERO);
    code.assign(multiple, divisor);
    code.nameLoop("double");
    code.while(compare(multiple, "<=", remainder), () => code.assign(multiple, binary("multiply", multiple, TWO)));
    code.nameLoop("halve");
    code.while(compare(multiple, ">", divisor), () => {
      code.assign(quotient, binary("multiply", quotient, TWO));
      code.assign(multiple, binary("divide", multiple, TWO));
      code.if(compare(multiple, "<=", remainder), () => {
        code.decrease(remainder, multiple);
        code.increase(quotient);
      });
    });
  },
};

/** With no way to halve the multiple, this doubles what is left of the dividend instead. */
export const byDoubling: Routine = {
  name: "divide",
  purpose: "Divide: double the divisor past the dividend, then find the quotient's binary digits one by one.",
  copies: 1,
  body(code) {
    const { remainder, divisor, quotient, multiple } = operands(code);
    const scaled = code.named("scaled");
    const digits = code.named("digits");
    const taken = code.named("taken");
    for (const counter of [quotient, digits, taken]) code.assign(counter, ZERO);
    code.assign(scaled, remainder);
    code.assign(multiple, divisor);
    code.nameLoop("double");
    code.while(compare(multiple, "<=", scaled), () => {
      code.increase(multiple, multiple);
      code.increase(digits);
    });
    code.nameLoop("digit");
    code.while(compare(digits, "!=", ZERO), () => {
      code.decrease(digits);
      for (const doubled of [scaled, quotient, taken]) code.increase(doubled, doubled);
      code.if(compare(multiple, "<=", scaled), () => {
        code.decrease(scaled, multiple);
        code.increase(quotient);
        code.increase(taken, divisor);
      });
    });
    code.decrease(remainder, taken);
  },
};

/** Divides `numerator` by `denominator`, whatever their signs. */
export function withSigns(unsigned: Routine): Routine {
  return {
    name: "signedDivide",
    purpose: "Divide with signs: divide the magnitudes, then put the signs back.",
    copies: 1,
    body(code) {
      const { remainder, divisor, quotient } = operands(code);
      const numerator = code.named("numerator");
      const denominator = code.named("denominator");
      const anySign = { whole: true };
      assignMagnitude(code, remainder, numerator, anySign);
      assignMagnitude(code, divisor, denominator, anySign);
      unsigned.body(code);
      whenNegative(code, numerator, anySign, () => {
        code.assign(quotient, negative(quotient));
        code.assign(remainder, negative(remainder));
      });
      whenNegative(code, denominator, anySign, () => code.assign(quotient, negative(quotient)));
    },
  };
}
