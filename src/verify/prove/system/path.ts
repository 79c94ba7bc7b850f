/** Symbolic execution of single statements. This is `run/reference.ts` again, with terms for values. */
import { isDivision } from "../../../model/arithmetic.js";
import { sameValue, toFloat } from "../../../model/number.js";
import type { Condition, Expression, Operator, Place, Program, Relation, Statement } from "../../../model/program.js";
import { at, usesPointers } from "../../../model/walk.js";
import {
  and,
  atMost,
  below,
  choose,
  equal,
  FALSE,
  isNatural,
  isZero,
  minus,
  not,
  number,
  some,
  over,
  TRUE,
} from "../logic/term.js";
import { plus, positivePart, quotient, select, shifted, store, times, type Term } from "../logic/term.js";
import type { Updates } from "../logic/walk.js";
import type { Tape } from "./tape.js";
import { Unsupported } from "./unsupported.js";

/** Parts of a machine's state besides its variables, whose names never hold a space. */
export const MEMORY = "the memory";
export const POSITION = "the position";

/** All the ways from a cut point to some place that write equally many values, merged into one. */
export interface Path {
  readonly guard: Term;
  readonly updates: Updates;
  readonly written: readonly Term[];
}

/** The conditions that a guard was built from, the latest first, each with the guard as it was then. */
function historyOf(guard: Term): Map<Term, Term> {
  const history = new Map<Term, Term>();
  let rest = guard;
  for (; rest.kind === "and" && rest.parts.length === 2; rest = at(rest.parts, 0)) history.set(rest, at(rest.parts, 1));
  return history.set(rest, rest);
}

/** The guards must exclude each other. `initial` gives the value of what a path has not changed. */
export function merge(first: Path, second: Path, initial: (name: string) => Term): Path {
  // Only what came after the paths parted tells them apart.
  const ours = historyOf(first.guard);
  const theirs = historyOf(second.guard);
  const shared = [...ours.keys()].find((guard) => theirs.has(guard)) ?? TRUE;
  const since = (history: ReadonlyMap<Term, Term>): Term =>
    [...history]
      .filter(([guard]) => guard.id > shared.id)
      .reduceRight((guard, [, condition]) => and(guard, condition), TRUE);
  const isFirst = since(ours);
  const pick = (a: Term, b: Term): Term => choose(isFirst, a, b);
  const valueIn = ({ updates }: Path, name: string): Term => updates.get(name) ?? initial(name);
  const names = [...new Set([...first.updates.keys(), ...second.updates.keys()])];
  return {
    guard: and(shared, some([isFirst, since(theirs)])),
    updates: new Map(names.map((name) => [name, pick(valueIn(first, name), valueIn(second, name))])),
    written: first.written.map((value, index) => pick(value, at(second.written, index))),
  };
}

export interface Setting {
  readonly program: Program;
  /** The variables that pointers can name, by address. */
  readonly addressed: ReadonlyMap<bigint, string>;
  readonly tape: Tape;
  initial(name: string): Term;
  /** Is told of each way to fail. */
  fail(path: Path): void;
  /** If given, is told instead of each way to meet the end of the input. */
  readonly overrun?: (path: Path) => void;
}

export function addressedVariables(program: Program): Map<bigint, string> {
  const addressed = new Map<bigint, string>();
  for (const [name, { address }] of usesPointers(program) ? program.variables : []) {
    if (address === undefined) continue;
    if (program.domain === "float" && !sameValue(toFloat(address), address)) throw new Unsupported("an address rounds");
    if (typeof address === "bigint") addressed.set(address, name);
  }
  return addressed;
}

/** Follows a path through a block. */
export class Walker implements Path {
  guard: Term;
  readonly updates: Map<string, Term>;
  readonly written: Term[];

  constructor(
    private readonly setting: Setting,
    { guard, updates, written }: Path,
  ) {
    [this.guard, this.updates, this.written] = [guard, new Map(updates), [...written]];
  }

  get(name: string): Term {
    return this.updates.get(name) ?? this.setting.initial(name);
  }

  execute(statement: Statement): void {
    if (statement.kind === "assign") this.assign(statement.target, this.evaluate(statement.value));
    else if (statement.kind === "read") this.assign(statement.target, this.read());
    else if (statement.kind === "write") this.written.push(this.evaluate(statement.value));
  }

  test({ relation, left, right }: Condition): Term {
    return relate(relation, this.evaluate(left), this.evaluate(right));
  }

  /** The run fails here unless the condition holds. */
  require(condition: Term, report = (path: Path): void => this.setting.fail(path)): void {
    const guard = and(this.guard, not(condition));
    if (guard !== FALSE) report({ guard, updates: new Map(), written: [...this.written] });
    this.guard = and(this.guard, condition);
  }

  private read(): Term {
    const { tape } = this.setting;
    const position = this.get(POSITION);
    this.require(below(position, tape.length), this.setting.overrun);
    this.updates.set(POSITION, shifted(position, 1n));
    return tape.at(position);
  }

  private evaluate(expression: Expression): Term {
    switch (expression.kind) {
      case "constant":
        return number(expression.value);
      case "variable":
        return this.get(expression.name);
      case "cell": {
        const address = this.locate(expression.address);
        return [...this.setting.addressed].reduce(
          (otherwise, [own, name]) => choose(equal(address, number(own)), this.get(name), otherwise),
          select(this.get(MEMORY), address),
        );
      }
      case "binary": {
        const left = this.evaluate(expression.left);
        const right = this.evaluate(expression.right);
        if (isDivision(expression.operator)) this.require(not(isZero(right)));
        return operate(expression.operator, left, right);
      }
    }
  }

  private assign(target: Place, value: Term): void {
    if (target.kind === "variable") return void this.updates.set(target.name, value);
    const address = this.locate(target.address);
    if (value.sort === "real") throw new Unsupported("a fraction may be stored through a pointer");
    for (const [own, name] of this.setting.addressed) {
      this.updates.set(name, choose(equal(address, number(own)), value, this.get(name)));
    }
    // The table's entry under a variable's address is never read, so it does no harm to set it.
    this.updates.set(MEMORY, store(this.get(MEMORY), address, value));
  }

  private locate(pointer: Expression): Term {
    const address = this.evaluate(pointer);
    if (address.sort === "real") throw new Unsupported("a pointer may be a fraction");
    if (this.setting.program.addresses === "natural") this.require(isNatural(address));
    return address;
  }
}

export function relate(relation: Relation, a: Term, b: Term): Term {
  switch (relation) {
    case "==":
      return equal(a, b);
    case "!=":
      return not(equal(a, b));
    case "<":
      return below(a, b);
    case "<=":
      return atMost(a, b);
    case ">":
      return below(b, a);
    case ">=":
      return atMost(b, a);
  }
}

export function operate(operator: Operator, left: Term, right: Term): Term {
  switch (operator) {
    case "add":
      return plus(left, right);
    case "subtract":
      return minus(left, right);
    case "monus":
      return positivePart(minus(left, right));
    case "multiply":
      return times(left, right);
    case "divide":
      return over(left, right);
    case "quotient":
    case "remainder":
      if (left.sort === "real" || right.sort === "real") throw new Unsupported("a fraction is divided with remainder");
      return operator === "quotient" ? quotient(left, right) : minus(left, times(quotient(left, right), right));
  }
}
