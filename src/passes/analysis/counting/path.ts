/** Symbolic execution along the one path that a sample state takes. Each decision on the way becomes a guard. */
import { holds } from "../../../model/arithmetic.js";
import { NEGATED } from "../../../model/build.js";
import { absolute } from "../../../model/number.js";
import type { Binary, Block, Condition, Expression, Note, Origin, Program } from "../../../model/program.js";
import { rangeOfWord } from "../../../model/word.js";
import { countRounds, type Effect, type Repetition, type Sample } from "./closed-form.js";
import { Guards } from "./guards.js";
import { dividesAny, evaluate, fixed, giveUp, minus, named, offset, plus, quotient, scaled } from "./polynomial.js";
import { substitute, times, type Factor, type Polynomial } from "./polynomial.js";
import { atStart, difference, isLinear } from "./rounds.js";

const LONG = 1n << 256n;
const HUGE = 1n << 65_536n;

/** Looking ahead through a loop that squares could cost far more than the run itself. */
function cheapProduct(a: bigint, b: bigint): bigint {
  const exceeds = (value: bigint, bound: bigint): boolean => absolute(value) > bound;
  return exceeds(a, LONG) && exceeds(b, LONG) && (exceeds(a, HUGE) || exceeds(b, HUGE)) ? giveUp() : a * b;
}

/** The largest magnitude up to which the program's arithmetic is that of the integers. */
function exactUpTo({ domain, strictness }: Program): bigint | undefined {
  if (domain === "float") return 2n ** 53n;
  return strictness?.word && rangeOfWord(strictness.word).high;
}

export class Path {
  private readonly values = new Map<string, Polynomial>();
  private readonly reads = new Set<string>();
  private readonly guards: Guards;
  private readonly bound: bigint | undefined;
  private steps = fixed(0n);
  private last: Origin | undefined;

  constructor(
    private readonly program: Program,
    private readonly start: Sample,
  ) {
    this.guards = new Guards(program.domain === "natural");
    this.bound = exactUpTo(program);
  }

  /** The state that the sample has reached. */
  readonly sample: Sample = (name) => {
    const value = this.values.get(name);
    return value ? this.valueOf(value) : this.start(name);
  };

  effect(): Effect {
    const { steps, last } = this;
    return { reads: [...this.reads], guards: this.guards.list(), values: new Map(this.values), steps, last };
  }

  /** Whether a variable that has changed was divided. No number of such rounds has a polynomial. */
  dividesChanging(): boolean {
    const changed = (factor: Factor): boolean =>
      factor.kind === "variable" && this.sample(factor.name) !== this.start(factor.name);
    return [this.steps, ...this.guards.list()].some((formula) => dividesAny(formula, changed));
  }

  /** Gives the next block. Only arithmetic on variables can be followed. */
  follow({ statements, terminator }: Block): number {
    for (const statement of statements) {
      this.count(statement.note);
      if (statement.kind === "skip" && !statement.signal) continue;
      if (statement.kind !== "assign" || statement.target.kind !== "variable") giveUp();
      this.values.set(statement.target.name, this.compute(statement.value));
    }
    this.count(terminator.note);
    if (terminator.kind === "jump") return terminator.target;
    if (terminator.kind !== "branch") giveUp();
    return this.decide(terminator.condition) ? terminator.whenTrue : terminator.whenFalse;
  }

  /** Goes through an effect that applies to the sample. */
  append(effect: Effect, rounds?: Polynomial): void {
    for (const name of effect.reads) this.read(name);
    const here = (formula: Polynomial): Polynomial => substitute(formula, this.values, rounds);
    for (const guard of effect.guards) this.guards.add(here(guard));
    this.steps = plus(this.steps, here(effect.steps));
    const changes = Array.from(effect.values, ([name, value]) => [name, here(value)] as const);
    for (const [name, value] of changes) this.values.set(name, value);
    this.last = effect.last ?? this.last;
  }

  /** Goes through a repetition to its end, which must be set by a linear limit: only that has a formula. */
  repeat(repetition: Repetition): void {
    const count = countRounds(repetition, this.sample) ?? giveUp();
    for (const name of repetition.reads) this.read(name);
    const limits = repetition.limits.map((limit) => substitute(limit, this.values));
    const binding = limits.find((limit) => isLinear(limit) && this.valueOf(limit, count) < 0n) ?? giveUp();
    const lastRound = quotient(atStart(binding), scaled(difference(binding), -1n));
    for (const limit of limits) if (limit !== binding) this.guards.add(substitute(limit, new Map(), lastRound));
    this.append(repetition, offset(lastRound, 1n));
  }

  private count(note: Note): void {
    if (!note.step) return;
    this.steps = offset(this.steps, 1n);
    this.last = note.origins[0];
  }

  private valueOf(formula: Polynomial, round?: bigint): bigint {
    return evaluate(formula, (name) => this.start(name) ?? giveUp(), round, cheapProduct);
  }

  private read(name: string): Polynomial {
    const value = this.values.get(name);
    if (value) return value;
    if (this.start(name) === undefined) giveUp();
    this.reads.add(name);
    return named(name);
  }

  private require(guard: Polynomial): void {
    if (this.valueOf(guard) < 0n) giveUp();
    this.guards.add(guard);
  }

  /** Keeps a value on the side of 0 where the sample has it. */
  private requireNonZero(value: Polynomial): void {
    this.require(offset(this.valueOf(value) < 0n ? scaled(value, -1n) : value, -1n));
  }

  private decide({ relation, left, right }: Condition): boolean {
    const gap = minus(this.compute(left), this.compute(right));
    const outcome = holds(relation, this.valueOf(gap), 0n);
    const fact = outcome ? relation : NEGATED[relation];
    if (fact === "!=" || fact === "<" || fact === ">") this.requireNonZero(gap);
    if (fact === "==" || fact === ">=") this.require(gap);
    if (fact === "==" || fact === "<=") this.require(scaled(gap, -1n));
    return outcome;
  }

  private compute(expression: Expression): Polynomial {
    switch (expression.kind) {
      case "variable":
        return this.read(expression.name);
      case "constant":
        return typeof expression.value === "bigint" ? this.keepExact(fixed(expression.value)) : giveUp();
      case "binary":
        return this.keepExact(this.operate(expression));
      case "cell":
        return giveUp();
    }
  }

  private keepExact(value: Polynomial): Polynomial {
    if (this.bound === undefined) return value;
    this.require(minus(fixed(this.bound), value));
    this.require(offset(value, this.bound));
    return value;
  }

  private operate({ operator, left, right }: Binary): Polynomial {
    const a = this.compute(left);
    const b = this.compute(right);
    switch (operator) {
      case "add":
        return plus(a, b);
      case "subtract":
        return minus(a, b);
      case "monus": {
        const stops = this.valueOf(a) < this.valueOf(b);
        this.require(stops ? minus(b, a) : minus(a, b));
        return stops ? fixed(0n) : minus(a, b);
      }
      case "multiply":
        return this.multiply(a, b);
      case "quotient":
      case "remainder":
        if (this.program.domain === "float") giveUp();
        this.requireNonZero(b);
        return operator === "quotient" ? quotient(a, b) : minus(a, times(b, quotient(a, b)));
      case "divide":
        return giveUp();
    }
  }

  private multiply(a: Polynomial, b: Polynomial): Polynomial {
    if (this.program.domain === "float") {
      // Among floats, 0 times a negative number is -0, which no formula yields.
      const signed = [a, b].some((factor) => this.valueOf(factor) < 0n);
      for (const factor of [a, b]) {
        if (signed) this.requireNonZero(factor);
        else this.require(factor);
      }
    }
    return times(a, b);
  }
}
