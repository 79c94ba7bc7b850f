/**
 * What is known at one point of a program, on every run that gets there.
 *
 * Among floats a value may also be NaN, whatever its interval, and rounding spoils reasoning backwards through
 * arithmetic. There the facts are weaker, and are good only for definitions and for where pointers can reach.
 */
import { NEGATED } from "../../model/build.js";
import type { Exact } from "../../model/number.js";
import type { Binary, Condition, Expression, Place, Program, Statement } from "../../model/program.js";
import { partsOf, rewrite } from "../../model/walk.js";
import { isAtom, mentions, readsMemory, sameExpression, wholeConstant } from "./effects.js";
import { atLeastZero, exactly, hull, includes, meet, negate, onlyValue, operate, satisfying } from "./interval.js";
import type { Interval } from "./interval.js";
import { asRemainder } from "./remainder.js";

export interface Difference {
  readonly left: string;
  readonly right: string;
  readonly values: Interval;
}

export interface Knowledge {
  /** A variable that is absent may hold anything. */
  readonly values: Map<string, Interval>;
  /** For a variable, an expression without memory that has its value at this point. */
  readonly definitions: Map<string, Expression>;
  /** What comparisons have shown about `left - right`. */
  differences: readonly Difference[];
  /** Covers every cell that is no variable. */
  memory: Interval;
}

/** What stays the same throughout one analysis. */
export interface Setting {
  readonly program: Program;
  readonly inputs: Interval;
  readonly anything: Interval;
  readonly addressed: readonly (readonly [name: string, address: Exact])[];
  /** Covers their addresses. */
  readonly span: Interval;
  /** The numbers that each variable has been compared with, which are its likely bounds in loops. */
  readonly stops: Map<string, Set<bigint>>;
}

/** Only the latest few are kept, so that the cost of a statement does not grow with the program. */
const MOST_RELATIONS = 12;
const LARGEST_DEFINITION = 9;
const MOST_STOPS = 12;
const MOST_ADDRESSED = 128;

/** Whether a pointer with these values can name the variable at `place`. */
export function canName(addresses: Interval, place: Exact, { domain }: Program): boolean {
  // Floats hold an address as the nearest float, which may lie on the other side of a bound or be whole.
  return includes(addresses, place) || (domain === "float" && onlyValue(exactly(place)) === undefined);
}

export class Facts {
  readonly knowledge: Knowledge;

  constructor(
    private readonly setting: Setting,
    from: Knowledge,
  ) {
    this.knowledge = { ...from, values: new Map(from.values), definitions: new Map(from.definitions) };
  }

  /** The values that an expression can have here. */
  of(expression: Expression): Interval {
    const { anything } = this.setting;
    switch (expression.kind) {
      case "constant":
        return exactly(expression.value);
      case "variable":
        return this.knowledge.values.get(expression.name) ?? anything;
      case "cell": {
        const { memory, values } = this.knowledge;
        return (
          this.reachedBy(expression.address)?.reduce((all, name) => hull(all, values.get(name) ?? anything), memory) ??
          anything
        );
      }
      case "binary": {
        const values = this.ofOperation(expression);
        return meet(values, anything) ?? anything;
      }
    }
  }

  /** The values of `left - right`, which may be negative in any domain. */
  difference(left: Expression, right: Expression): Interval {
    let values = operate("subtract", this.of(left), this.of(right));
    if (this.isFloat) return values;
    const narrow = (known: Interval): void => void (values = meet(values, known) ?? values);
    const [a, b] = [this.original(left), this.original(right)];
    if (sameExpression(a, b)) return exactly(0n);
    if (a.kind === "variable" && b.kind === "variable") {
      for (const known of this.knowledge.differences) {
        if (known.left === a.name && known.right === b.name) narrow(known.values);
        if (known.left === b.name && known.right === a.name) narrow(negate(known.values));
      }
    }
    const [fullA, fullB] = [this.expand(left, () => true), this.expand(right, () => true)];
    const remainder = asRemainder(left, right) ?? asRemainder(a, this.definitionOf(right)) ?? asRemainder(fullA, fullB);
    if (remainder?.kind === "binary") narrow(operate("remainder", this.of(left), this.ofLeaf(remainder.right)));
    return values;
  }

  /** Whether a condition holds, where all runs agree. */
  decide({ left, relation, right }: Condition): boolean | undefined {
    if (this.isFloat) return undefined;
    const difference = this.difference(left, right);
    if (!satisfying(difference, relation)) return false;
    return satisfying(difference, NEGATED[relation]) ? undefined : true;
  }

  /** The one whole value that an expression has here, if it has only one. */
  constant(expression: Expression): bigint | undefined {
    if (!this.isFloat) return onlyValue(this.of(expression));
    const value = wholeConstant(this.definitionOf(expression));
    return value === undefined ? undefined : onlyValue(exactly(value));
  }

  /** A variable's definition if it has one, else the expression itself. */
  definitionOf(expression: Expression): Expression {
    return (expression.kind === "variable" && this.knowledge.definitions.get(expression.name)) || expression;
  }

  /** Moves on past a statement. */
  apply(statement: Statement): void {
    if (statement.kind === "read") this.store(statement.target, this.setting.inputs);
    if (statement.kind !== "assign") return;
    const { target, value } = statement;
    const definition = this.expand(value, (name) => this.setting.program.variables.get(name)?.role === "accumulator");
    this.store(target, this.of(value));
    if (target.kind !== "variable") return;
    const usable = [definition, value].find(
      (form) => !mentions(form, target.name) && !readsMemory(form) && partsOf(form).length <= LARGEST_DEFINITION,
    );
    const { definitions } = this.knowledge;
    if (usable) definitions.set(target.name, usable);
    for (const oldest of definitions.keys()) {
      if (definitions.size <= MOST_RELATIONS) break;
      definitions.delete(oldest);
    }
  }

  /** Learns from a branch that went this way, and says whether any run can. */
  assume({ left, relation, right }: Condition, outcome: boolean): boolean {
    const difference = satisfying(this.difference(left, right), outcome ? relation : NEGATED[relation]);
    return (difference !== undefined && this.narrowDifference(left, right, difference, 3)) || this.isFloat;
  }

  /** The variables that an address can name, or nothing if there are too many to look through at every access. */
  private reachedBy(address: Expression): string[] | undefined {
    const { addressed, span, program } = this.setting;
    const addresses = this.of(address);
    if (addressed.length > MOST_ADDRESSED) return meet(addresses, span) || this.isFloat ? undefined : [];
    return addressed.filter(([, place]) => canName(addresses, place, program)).map(([name]) => name);
  }

  private get isFloat(): boolean {
    return this.setting.program.domain === "float";
  }

  private ofOperation({ operator, left, right }: Binary): Interval {
    if (operator === "subtract") return this.difference(left, right);
    if (operator === "monus") return atLeastZero(this.difference(left, right));
    const factor = this.of(left);
    const values = operate(operator, factor, this.of(right));
    const isSquare = operator === "multiply" && sameExpression(this.original(left), this.original(right));
    return isSquare ? atLeastZero(values) : values;
  }

  /** As `of`, but without following definitions again, which could go round in a circle. */
  private ofLeaf(expression: Expression): Interval {
    return isAtom(expression) ? this.of(expression) : this.setting.anything;
  }

  /** The variable that this one is a copy of. */
  private original(expression: Expression): Expression {
    const definition = this.definitionOf(expression);
    return definition.kind === "variable" ? definition : expression;
  }

  private expand(expression: Expression, through: (name: string) => boolean): Expression {
    return rewrite(expression, (part) =>
      part.kind === "variable" && through(part.name) ? this.definitionOf(part) : part,
    );
  }

  private store(target: Place, values: Interval): void {
    if (target.kind === "variable") {
      this.forget(target.name);
      this.knowledge.values.set(target.name, values);
      return;
    }
    const reached = this.reachedBy(target.address);
    if (!reached) this.forgetAddressed();
    for (const name of reached ?? []) {
      const before = this.knowledge.values.get(name);
      this.forget(name);
      if (before) this.knowledge.values.set(name, hull(before, values));
    }
    this.knowledge.memory = hull(this.knowledge.memory, values);
  }

  private forgetAddressed(): void {
    const { values, definitions } = this.knowledge;
    const { program } = this.setting;
    for (const name of values.keys()) if (program.variables.get(name)?.address !== undefined) values.delete(name);
    definitions.clear();
    this.knowledge.differences = [];
  }

  private forget(name: string): void {
    const { values, definitions, differences } = this.knowledge;
    values.delete(name);
    for (const [defined, definition] of definitions) {
      if (defined === name || mentions(definition, name)) definitions.delete(defined);
    }
    if (differences.length === 0) return;
    this.knowledge.differences = differences.filter(({ left, right }) => left !== name && right !== name);
  }

  private narrowDifference(left: Expression, right: Expression, values: Interval, depth: number): boolean {
    const [a, b] = [this.of(left), this.of(right)];
    if (this.isFloat) {
      const offset = wholeConstant(right);
      const isExact = offset === 0n || (offset !== undefined && a.whole && onlyValue(b) === offset);
      return !isExact || this.narrow(left, shift(values, a, b), depth, offset);
    }
    const [first, second] = [this.original(left), this.original(right)];
    if (first.kind === "variable" && second.kind === "variable") {
      const others = this.knowledge.differences.filter((old) => old.left !== first.name || old.right !== second.name);
      this.knowledge.differences = [{ left: first.name, right: second.name, values }, ...others].slice(
        0,
        MOST_RELATIONS,
      );
    }
    return (
      this.narrow(left, shift(values, a, b), depth, onlyValue(b)) &&
      this.narrow(right, shift(negate(values), b, a), depth, onlyValue(a))
    );
  }

  /** Learns that an expression lies in `bounds`, and passes that on to what it is made of. */
  private narrow(expression: Expression, bounds: Interval, depth: number, comparedWith?: bigint): boolean {
    const values = meet(this.of(expression), bounds);
    if (!values) return false;
    if (expression.kind === "variable") {
      this.knowledge.values.set(expression.name, values);
      if (comparedWith !== undefined) this.addStop(expression.name, comparedWith);
      for (const [copy, source] of this.knowledge.definitions) {
        if (source.kind !== "variable" || source.name !== expression.name) continue;
        this.knowledge.values.set(copy, meet(this.knowledge.values.get(copy) ?? values, values) ?? values);
      }
      const definition = this.definitionOf(expression);
      return depth === 0 || definition === expression || this.narrow(definition, values, depth - 1, comparedWith);
    }
    if (expression.kind !== "binary") return true;
    const { operator, left, right } = expression;
    if (operator === "subtract") return this.narrowDifference(left, right, values, depth);
    if (this.isFloat) return true;
    if (operator === "monus") {
      const positive = values.nonzero || (values.low ?? 0n) > 0n;
      const difference = meet(this.difference(left, right), positive ? values : { high: values.high, whole: false });
      return difference !== undefined && this.narrowDifference(left, right, difference, depth);
    }
    const addend = wholeConstant(right);
    if (operator !== "add" || addend === undefined) return true;
    return this.narrow(left, operate("subtract", values, exactly(addend)), depth);
  }

  private addStop(name: string, value: bigint): void {
    const stops = this.setting.stops.get(name) ?? new Set();
    if (stops.size < MOST_STOPS) for (const offset of [-1n, 0n, 1n]) stops.add(value + offset);
    this.setting.stops.set(name, stops);
  }
}

/** Where `own` lies, given the values of `own - other`. A difference that is not 0 can shave off an end. */
function shift(difference: Interval, own: Interval, other: Interval): Interval {
  const values = operate("add", difference, other);
  const excluded = difference.nonzero ? onlyValue(other) : undefined;
  if (excluded === undefined) return values;
  const low = own.whole && own.low === excluded ? excluded + 1n : undefined;
  const high = own.whole && own.high === excluded ? excluded - 1n : undefined;
  return meet(values, { low, high, whole: false, nonzero: excluded === 0n }) ?? values;
}
