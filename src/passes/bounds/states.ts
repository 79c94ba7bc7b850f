/** Symbolic states: each variable's value as a linear form over unknown naturals, and what is known of those. */
import type { Binary, Expression } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { wholeConstant } from "../analysis/effects.js";
import { negate, type Test } from "../structure/tree.js";
import { contradicts, fixed, isNeverNegative, keyOf, minus, offset, plus, scaled, substitute } from "./linear.js";
import { unknown, valueIfFixed, type Linear } from "./linear.js";

export interface State {
  /** A variable that is missing is still 0. */
  readonly values: ReadonlyMap<string, Linear>;
  /** Each is at least 0. */
  readonly facts: readonly Linear[];
}

/** One case of an expression's value. */
type Outcome = readonly [value: Linear, state: State];

export class OutOfWork extends Error {}

/** Older facts are forgotten. */
const MOST_FACTS = 60;

export const valueOf = ({ values }: State, name: string): Linear => values.get(name) ?? fixed(0n);
/** The value of a form over variables. */
export const valueIn = (state: State, form: Linear): Linear => substitute(form, (name) => valueOf(state, name));

export const knowing = ({ values, facts }: State, ...more: Linear[]): State => ({
  values,
  facts: [...facts, ...more.filter((fact) => !isNeverNegative(fact))].slice(-MOST_FACTS),
});

/** Every state that a run can be in is among those that these methods give. */
export class Reasoner {
  private unknowns = 0;

  constructor(private budget: number) {}

  readonly charge = (work: number): void => {
    if ((this.budget -= work) < 0) throw new OutOfWork();
  };

  fresh(): Linear {
    return unknown(String(this.unknowns++));
  }

  /** Whether the form is sure to be at least 0. */
  shows({ facts }: State, form: Linear): boolean {
    return contradicts(offset(scaled(form, -1n), -1n), facts, this.charge);
  }

  /** The state with all these forms at least 0, unless that cannot be. */
  given(state: State, ...forms: Linear[]): State[] {
    let result = state;
    for (const form of forms) {
      if (contradicts(form, result.facts, this.charge)) return [];
      result = knowing(result, form);
    }
    return [result];
  }

  set({ values, facts }: State, changes: readonly (readonly [string, Linear])[]): State {
    this.charge(1 + values.size / 8);
    return { values: new Map([...values, ...changes]), facts };
  }

  assume(state: State, test: Test): State[] {
    if (test.kind === "not") return this.assume(state, negate({ ...test.operand, unordered: false }));
    if (test.kind !== "compare") {
      const first = this.assume(state, test.left);
      const undecided = test.kind === "and" ? first : this.assume(state, negate(test.left));
      return [...(test.kind === "or" ? first : []), ...undecided.flatMap((each) => this.assume(each, test.right))];
    }
    return this.evaluateBoth(state, test, (left, right, after) => {
      const above = minus(left, right);
      const below = minus(right, left);
      const greater = [offset(above, -1n)];
      const less = [offset(below, -1n)];
      const cases = {
        "==": [[above, below]],
        "!=": [greater, less],
        ">": [greater],
        "<": [less],
        ">=": [[above]],
        "<=": [[below]],
      };
      return cases[test.relation].flatMap((forms) => this.given(after, ...forms));
    });
  }

  evaluate(state: State, expression: Expression): Outcome[] {
    if (expression.kind === "variable") return [[valueOf(state, expression.name), state]];
    if (expression.kind === "binary")
      return this.evaluateBoth(state, expression, (left, right, after) => this.operate(expression, left, right, after));
    const known = wholeConstant(expression);
    return [[known === undefined ? this.fresh() : fixed(known), state]];
  }

  /** One state that covers them all. It keeps the facts that they share, and which variables are above 0. */
  join(states: readonly State[]): State {
    const names = new Set(states.flatMap(({ values }) => [...values.keys()]));
    this.charge(names.size * states.length);
    const first = at(states, 0);
    const differing = [...names].filter((name) => new Set(states.map((state) => keyOf(valueOf(state, name)))).size > 1);
    const facts = first.facts.filter((fact) => states.every((state) => state.facts.includes(fact)));
    const joined = this.set(
      { values: first.values, facts },
      differing.map((name) => [name, this.fresh()]),
    );
    const positive = differing.filter((name) =>
      states.every((state) => this.shows(state, offset(valueOf(state, name), -1n))),
    );
    return knowing(joined, ...positive.map((name) => offset(valueOf(joined, name), -1n)));
  }

  private evaluateBoth<Result>(
    state: State,
    { left, right }: { readonly left: Expression; readonly right: Expression },
    combine: (left: Linear, right: Linear, state: State) => Result[],
  ): Result[] {
    this.charge(1);
    return this.evaluate(state, left).flatMap(([first, between]) =>
      this.evaluate(between, right).flatMap(([second, after]) => combine(first, second, after)),
    );
  }

  private operate({ operator }: Binary, left: Linear, right: Linear, state: State): Outcome[] {
    const when = (value: Linear, ...forms: Linear[]): Outcome[] =>
      this.given(state, ...forms).map((each) => [value, each]);
    const known = valueIfFixed(right);
    const result = this.fresh();
    switch (operator) {
      case "add":
        return [[plus(left, right), state]];
      case "subtract":
      case "monus":
        return [...when(minus(left, right), minus(left, right)), ...when(fixed(0n), offset(minus(right, left), -1n))];
      case "multiply": {
        const factor = known ?? valueIfFixed(left);
        if (factor !== undefined) return [[scaled(known === undefined ? right : left, factor), state]];
        // (a - 1) * (b - 1) is not negative where neither factor is 0.
        const least = offset(minus(result, plus(left, right)), 1n);
        return [
          ...when(fixed(0n), scaled(left, -1n)),
          ...when(fixed(0n), offset(left, -1n), scaled(right, -1n)),
          ...when(result, offset(left, -1n), offset(right, -1n), least),
        ];
      }
      case "quotient": {
        const least = known ?? (this.shows(state, offset(right, -2n)) ? 2n : 1n);
        const rest = plus(left, result, -least);
        return [[result, knowing(state, rest, ...(known ? [minus(fixed(known - 1n), rest)] : []))]];
      }
      case "remainder":
        // No run gets past a division by 0.
        return when(result, minus(left, result), offset(minus(right, result), -1n));
      case "divide":
        return [[result, state]];
    }
  }
}
