/** Arithmetic in one program's own numbers, with its rounding, its word size and its cost. */
import { calculate, calculateFloat, didRound, isDivision } from "../model/arithmetic.js";
import { sameValue, toFloat, type Exact, type Value } from "../model/number.js";
import type { Operator, Program } from "../model/program.js";
import { contains } from "../model/range.js";
import { rangeOfWord } from "../model/word.js";
import { MOST_WORDS, wordsOf } from "./size.js";
import { exceed, fail } from "./stop.js";

/** About how many words can be added in the time of one plain step. */
const WORDS_PER_STEP = 64;

export class Calculator {
  rounded = false;
  /** What is left of the effort for this slice of the run. Large numbers use up more, so that a slice stays short. */
  effort = 0;
  readonly zero: Value;

  constructor(private readonly program: Program) {
    this.zero = program.domain === "float" ? 0 : 0n;
  }

  operate(operator: Operator, left: Value, right: Value): Value {
    const divides = isDivision(operator);
    if (divides && right === this.zero) fail("division-by-zero", { value: left });
    if (typeof left === "number" || typeof right === "number") {
      const result = calculateFloat(operator, toFloat(left), toFloat(right));
      this.rounded ||= didRound(operator, toFloat(left), toFloat(right), result);
      return result;
    }
    if (divides || operator === "multiply") this.spendOn(wordsOf(left) * Math.min(wordsOf(right), 1024));
    return this.admit(calculate(operator, left, right));
  }

  /** Brings a constant, an input or an exact result into the machine's own numbers. */
  admit(value: Exact): Value {
    if (this.program.domain === "float") {
      this.rounded ||= !sameValue(toFloat(value), value);
      return toFloat(value);
    }
    const word = this.program.strictness?.word;
    if (word && typeof value === "bigint") {
      if ("digits" in word) return contains(rangeOfWord(word), value) ? value : fail("overflow", { value });
      const wrapped = BigInt.asIntN(word.bits, value);
      return wrapped === value || word.overflow === "wrap" ? wrapped : fail("overflow", { value });
    }
    const words = wordsOf(value);
    if (words > MOST_WORDS) exceed("number-size");
    this.spendOn(words);
    return value;
  }

  spendOn(words: number): void {
    this.effort -= Math.floor(words / WORDS_PER_STEP);
  }
}
