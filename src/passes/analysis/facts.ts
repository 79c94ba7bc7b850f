/**
 * What is known at one point of a program, on every run that gets there.
 *
 * Among floats a value may also be NaN, whatever its interval, and rounding spoils reasoning backwards through
 * arithmetic. There the facts are weaker, and are good only for definitions and for where pointers can reach.
 */
import { NEGATED } from "../../model/build.js";
import type { Exact } from "../../model/number.js";
import type { Binary, Condition, Expression, Place, Program, Statement } from "../../model/program.js";
import { rewrite, sizeOf } from "../../model/walk.js";
import { isAtom, mentions, readsMemory, sameExpression, wholeConstant } from "./effects.js";
import { atLeastZero, exactly, hull, includes, meet, negate, onlyValue, operate, satisfying } from "./interval.js";
import type { Interval } from "./interval.js";
import { asRemainder } from "./remainder.js";

export interface Difference {
  readonly left: string;
  readonly right: string;
  readonly values: Interval;
}

/** An expression without memory that has a variable's value. */
export interface Definition {
  readonly name: string;
  readonly value: Expression;
}

/** It is never changed, so that blocks can share all that they leave alone. */
export interface Knowledge {
  /** A variable that is absent may hold anything. */
  readonly values: ReadonlyMap<string, Interval>;
  /** Oldest first. */
  readonly definitions: readonly Definition[];
  /** What comparisons have shown about `left - right`. */
  readonly differences: readonly Difference[];
  /** Covers every cell that is no variable. */
  readonly memory: Interval;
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
  private values: ReadonlyMap<string, Interval>;
  /** The same map as `values`, once it has been copied for a first change. */
  private ownValues: Map<string, Interval> | undefined;
  private definitions: readonly Definition[];
  private differences: readonly Difference[];
  private memory: Interval;

  constructor(
    private readonly setting: Setting,
    from: Knowledge,
  ) {
    this.values = from.values;
    this.definitions = from.definitions;
    this.differences = from.differences;
    this.memory = from.memory;
  }

  /** What is known now. Later statements leave the result alone. */
  snapshot(): Knowledge {
    this.ownValues = undefined;
    return { values: this.values, definitions: this.definitions, differences: this.differences, memory: this.memory };
  }

  /** Forgets the values of the variables that are dead, and of the oldest if there are more than `most`. */
  keepLive(live: { has(name: string): boolean }, most: number): void {
    this.values.forEach((_, name) => {
      if (!live.has(name) || this.values.size > most) this.changeValues().delete(name);
    });
  }

  /** Takes on trust that a variable lies in `values`. */
  setValues(name: string, values: Interval): void {
    this.changeValues().set(name, values);
  }

  /** The values that an expression can have here. */
  of(expression: Expression): Interval {
    const { anything } = this.setting;
    switch (expression.kind) {
      case "constant":
        return exactly(expression.value);
      case "variable":
        return this.values.get(expression.name) ?? anything;
      case "cell": {
        const { memory, values } = this;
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
    const a = this.original(left);
    const b = this.original(right);
    if (sameExpression(a, b)) return exactly(0n);
    if (a.kind === "variable" && b.kind === "variable") {
      for (const known of this.differences) {
        if (known.left === a.name && known.right === b.name) narrow(known.values);
        if (known.left === b.name && known.right === a.name) narrow(negate(known.values));
      }
    }
    const subtracted = this.definitionOf(right);
    if (subtracted.kind !== "binary" || subtracted.operator !== "multiply") return values;
    // In `x + a - a / b * b`, the last two are a remainder.
    if (left.kind === "binary" && left.operator === "add") {
      if (isAtom(left.right)) narrow(operate("add", this.of(left.left), this.difference(left.right, right)));
      if (isAtom(left.left)) narrow(operate("add", this.of(left.right), this.difference(left.left, right)));
    }
    const fullA = this.expand(left, () => true);
    const fullB = this.expand(right, () => true);
    const remainder = asRemainder(left, right) ?? asRemainder(a, subtracted) ?? asRemainder(fullA, fullB);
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
    if (expression.kind !== "variable") return expression;
    for (const { name, value } of this.definitions) if (name === expression.name) return value;
    return expression;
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
      (form) => !mentions(form, target.name) && !readsMemory(form) && sizeOf(form) <= LARGEST_DEFINITION,
    );
    if (usable) this.definitions = [...this.definitions, { name: target.name, value: usable }].slice(-MOST_RELATIONS);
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

  private changeValues(): Map<string, Interval> {
    if (this.ownValues) return this.ownValues;
    const copy = new Map<string, Interval>();
    this.values.forEach((values, name) => copy.set(name, values));
    return (this.values = this.ownValues = copy);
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
      this.setValues(target.name, values);
      return;
    }
    const reached = this.reachedBy(target.address);
    if (!reached) this.forgetAddressed();
    for (const name of reached ?? []) {
      const before = this.values.get(name);
      this.forget(name);
      if (before) this.setValues(name, hull(before, values));
    }
    this.memory = hull(this.memory, values);
  }

  private forgetAddressed(): void {
    const values = this.changeValues();
    const { program } = this.setting;
    for (const name of values.keys()) if (program.variables.get(name)?.address !== undefined) values.delete(name);
    this.definitions = [];
    this.differences = [];
  }

  private forget(name: string): void {
    this.changeValues().delete(name);
    this.definitions = without(this.definitions, (known) => known.name === name || mentions(known.value, name));
    this.differences = without(this.differences, ({ left, right }) => left === name || right === name);
  }

  private narrowDifference(left: Expression, right: Expression, values: Interval, depth: number): boolean {
    const a = this.of(left);
    const b = this.of(right);
    if (this.isFloat) {
      const offset = wholeConstant(right);
      const isExact = offset === 0n || (offset !== undefined && a.whole && onlyValue(b) === offset);
      return !isExact || this.narrow(left, shift(values, a, b), depth, offset);
    }
    const first = this.original(left);
    const second = this.original(right);
    if (first.kind === "variable" && second.kind === "variable") {
      const others = this.differences.filter((old) => old.left !== first.name || old.right !== second.name);
      this.differences = [{ left: first.name, right: second.name, values }, ...others].slice(0, MOST_RELATIONS);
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
      this.setValues(expression.name, values);
      if (comparedWith !== undefined) this.addStop(expression.name, comparedWith);
      for (const { name: copy, value: source } of this.definitions) {
        if (source.kind !== "variable" || source.name !== expression.name) continue;
        this.setValues(copy, meet(this.values.get(copy) ?? values, values) ?? values);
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
    if (stops.size >= MOST_STOPS) return;
    for (const offset of [-1n, 0n, 1n]) stops.add(value + offset);
    this.setting.stops.set(name, stops);
  }
}

/** The very same list if nothing has to go. */
function without<Item>(items: readonly Item[], goes: (item: Item) => boolean): readonly Item[] {
  return items.some(goes) ? items.filter((item) => !goes(item)).slice() : items;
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
