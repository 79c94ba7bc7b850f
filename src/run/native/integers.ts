/** Whole numbers in 64-bit words. Bounds are carried along, and a check is made only where they leave doubt. */
import { absolute } from "../../model/number.js";
import type { Relation } from "../../model/program.js";
import type { Arithmetic, Bail, Operand } from "./arithmetic.js";
import { f64, i64, type Assembler, type Code, type Opcode } from "./assembler.js";
import type { Words } from "./words.js";

const COMPARISONS: Record<Relation, Opcode> = {
  "==": "i64.eq",
  "!=": "i64.ne",
  "<": "i64.lt_s",
  "<=": "i64.le_s",
  ">": "i64.gt_s",
  ">=": "i64.ge_s",
};

const LARGEST_PRODUCT = 2n ** 62n;
const least = (values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
const greatest = (values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
const reach = ({ low, high }: Operand): bigint => greatest([absolute(low), absolute(high)]);

export function integerArithmetic(assembler: Assembler, words: Words, bail: Bail): Arithmetic {
  /** Bails out unless the value lies within the bounds. */
  function confine(value: Operand, low: bigint, high: bigint): Operand {
    const { code } = value;
    if (value.low < low && value.high > high) bail([code, i64(low), "i64.sub", i64(high - low), "i64.gt_u"]);
    else if (value.low < low) bail([code, i64(low), "i64.lt_s"]);
    else if (value.high > high) bail([code, i64(high), "i64.gt_s"]);
    const clamp = (bound: bigint): bigint => least([greatest([bound, low]), high]);
    return { code, low: clamp(value.low), high: clamp(value.high) };
  }

  function result(code: Code, extremes: bigint[]): Operand {
    const value = { code: assembler.keep("i64", code), low: least(extremes), high: greatest(extremes) };
    return confine(value, words.low, words.high);
  }

  function multiply(a: Operand, b: Operand): Operand {
    const product: Code = [a.code, b.code, "i64.mul"];
    if (reach(a) * reach(b) <= LARGEST_PRODUCT) {
      return result(product, [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]);
    }
    const natural = a.low >= 0n && b.low >= 0n;
    if (a.low === a.high || b.low === b.high) {
      const [fixed, other] = a.low === a.high ? [a, b] : [b, a];
      const most = (LARGEST_PRODUCT - 1n) / reach(fixed);
      return multiply(confine(other, -most, most), fixed);
    }
    // Factors of 31 bits are safe. For others a float tells the size of the product closely enough.
    assembler.when([a.code, b.code, "i64.or", i64(2n ** 31n - 1n), "i64.gt_u"], () => {
      const estimate: Code = [a.code, "f64.convert_i64_s", b.code, "f64.convert_i64_s", "f64.mul", "f64.abs"];
      bail([estimate, f64(0.999 * Number(LARGEST_PRODUCT)), "f64.gt"]);
    });
    return result(product, [natural ? 0n : 1n - LARGEST_PRODUCT, LARGEST_PRODUCT - 1n]);
  }

  function divide(kind: "div" | "rem", a: Operand, b: Operand): Operand {
    if (b.low <= 0n && b.high >= 0n) bail([b.code, i64(0n), "i64.eq"]);
    const natural = a.low >= 0n && b.low >= 0n;
    const most = kind === "div" ? reach(a) / greatest([b.low, 1n]) : reach(b);
    return result([a.code, b.code, `i64.${kind}_${natural ? "u" : "s"}`], [natural ? 0n : -most, most]);
  }

  function unsupported(): Operand {
    bail();
    return { code: i64(0n), low: 0n, high: 0n };
  }

  return {
    constant(value) {
      const fits = typeof value === "bigint" && words.encode(value) !== words.absent;
      return fits ? { code: i64(value), low: value, high: value } : unsupported();
    },
    operate(operator, a, b) {
      const difference: Code = [a.code, b.code, "i64.sub"];
      switch (operator) {
        case "add":
          return result([a.code, b.code, "i64.add"], [a.low + b.low, a.high + b.high]);
        case "subtract":
          return result(difference, [a.low - b.high, a.high - b.low]);
        case "monus":
          return result(
            [difference, i64(0n), a.code, b.code, "i64.gt_s", "select"],
            [0n, greatest([0n, a.high - b.low])],
          );
        case "multiply":
          return multiply(a, b);
        case "quotient":
          return divide("div", a, b);
        case "remainder":
          return divide("rem", a, b);
        case "divide":
          return unsupported();
      }
    },
    compare: (relation, a, b) => [a.code, b.code, COMPARISONS[relation]],
    address: (value, highest) => [confine(value, 0n, BigInt(highest)).code, "i32.wrap_i64"],
    toBits: (value) => value,
    fromBits: (bits) => bits,
  };
}
