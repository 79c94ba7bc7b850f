/** Floats. Until a run has rounded, each result is checked to be exact, and any doubt is left to the interpreter. */
import { sameValue, toFloat } from "../../model/number.js";
import type { Relation } from "../../model/program.js";
import type { Arithmetic, Bail, Operand } from "./arithmetic.js";
import { f64, type Assembler, type Code, type Opcode } from "./assembler.js";
import type { Words } from "./words.js";

const COMPARISONS: Record<Relation, Opcode> = {
  "==": "f64.eq",
  "!=": "f64.ne",
  "<": "f64.lt",
  "<=": "f64.le",
  ">": "f64.gt",
  ">=": "f64.ge",
};

const differs = (first: Code, second: Code): Code => [first, second, "f64.ne"];
const hasFraction = (value: Code): Code => differs([value, "f64.trunc"], value);
/** Whether it has more than 24 significant bits, or is no finite number. */
const isLong = (value: Code): Code => differs([value, "f32.demote_f64", "f64.promote_f32", value, "f64.sub"], f64(0));

export function floatArithmetic(assembler: Assembler, words: Words, bail: Bail, rounded: boolean): Arithmetic {
  const operand = (code: Code): Operand => ({ code, low: words.low, high: words.high });

  /** Taking the larger term from a rounded sum is exact, and so shows the error. */
  function sum(a: Code, b: Code, operation: "f64.add" | "f64.sub"): Code {
    const result = assembler.keep("f64", a, b, operation);
    if (rounded) return result;
    const adds = operation === "f64.add";
    bail(differs([result, b, adds ? "f64.sub" : "f64.add"], a));
    bail(differs([adds ? [result, a] : [a, result], "f64.sub"], b));
    return result;
  }

  /** A product is exact if it is of whole numbers and below 2^53, or if both factors are short. */
  function requireExactProduct(a: Code, b: Code, product: Code): void {
    const isSmall: Code = [product, "f64.abs", f64(2 ** 53), "f64.lt"];
    assembler.when([hasFraction(a), hasFraction(b), "i32.or", isSmall, "i32.eqz", "i32.or"], () => {
      bail([isLong(a), isLong(b), "i32.or"]);
    });
  }

  function scale(a: Operand, b: Operand, operation: "f64.mul" | "f64.div"): Code {
    const divides = operation === "f64.div";
    if (divides && !b.scales) bail([b.code, f64(0), "f64.eq"]);
    const result = assembler.keep("f64", a.code, b.code, operation);
    if (rounded) return result;
    if (divides || b.scales) bail(differs([result, b.code, divides ? "f64.mul" : "f64.div"], a.code));
    if (!b.scales) requireExactProduct(divides ? result : a.code, b.code, divides ? a.code : result);
    return result;
  }

  return {
    constant(value) {
      const float = toFloat(value);
      if (!rounded && !sameValue(float, value)) bail();
      const scales = float > 0 && float < Infinity && float === 2 ** Math.round(Math.log2(float));
      return { ...operand(f64(float)), scales };
    },
    operate(operator, a, b) {
      if (operator === "add") return operand(sum(a.code, b.code, "f64.add"));
      if (operator === "subtract") return operand(sum(a.code, b.code, "f64.sub"));
      if (operator === "multiply") return operand(scale(a, b, "f64.mul"));
      if (operator === "divide") return operand(scale(a, b, "f64.div"));
      bail();
      return a;
    },
    compare: (relation, a, b) => [a.code, b.code, COMPARISONS[relation]],
    address({ code }, highest) {
      bail([code, f64(0), "f64.ge", code, f64(highest), "f64.le", "i32.and", "i32.eqz"]);
      const whole = assembler.keep("i32", code, "i32.trunc_f64_s");
      bail(differs([whole, "f64.convert_i32_s"], code));
      return whole;
    },
    toBits: (value) => [value, "i64.reinterpret_f64"],
    fromBits: (bits) => [bits, "f64.reinterpret_i64"],
  };
}
