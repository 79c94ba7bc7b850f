/** Runs a program on symbolic states, and records what one round of each `while` can do. */
import { binary, variable } from "../../model/build.js";
import type { Expression } from "../../model/program.js";
import { sameExpression, wholeConstant } from "../analysis/effects.js";
import { isComment } from "../structure/outline.js";
import {
  assignedIn,
  comparisonsIn,
  flatten,
  type Plain,
  type PlainBody,
  type Repeat,
  type While,
} from "../structure/plain.js";
import { negate } from "../structure/tree.js";
import { fixed, minus, offset, plus, scaled, unknown, valueIfFixed, type Linear } from "./linear.js";
import { knowing, valueIn, type Reasoner, type State } from "./states.js";

/** One way to come to a loop. The other states are later than `head`, and share its unknowns. */
export interface Visit {
  readonly loop: While;
  /** Covers the state before every test. */
  readonly head: State;
  readonly entering: readonly State[];
  readonly leaving: readonly State[];
  readonly afterRound: readonly State[];
}

/** More states than these are joined into one. */
const MOST_STATES = 48;
const MOST_ENTRIES = 8;
/** Sums and differences of two variables are tried as invariants where a loop changes only so many. */
const MOST_PAIRED = 3;

/** An expression as a form over its variables, as if subtraction did not stop at 0. Only good for guesses. */
function roughly(expression: Expression): Linear | undefined {
  if (expression.kind === "variable") return unknown(expression.name);
  if (expression.kind !== "binary") return fixed(wholeConstant(expression) ?? 0n);
  const left = roughly(expression.left);
  const right = roughly(expression.right);
  if (!left || !right) return undefined;
  if (expression.operator === "add") return plus(left, right);
  if (expression.operator === "subtract" || expression.operator === "monus") return minus(left, right);
  const factor = valueIfFixed(right);
  return expression.operator === "multiply" && factor !== undefined ? scaled(left, factor) : undefined;
}

/** The differences between what a loop compares, either way round. */
export function comparedIn(loop: Plain): Linear[] {
  const comparisons = flatten([loop]).flatMap((each) => ("test" in each ? comparisonsIn(each.test) : []));
  return comparisons.flatMap(({ left, right }) => {
    const difference = roughly(binary("subtract", left, right));
    return difference ? [difference, scaled(difference, -1n)] : [];
  });
}

export const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((first, index) => items.slice(index + 1).map((second): [Item, Item] => [first, second]));

export class Explorer {
  constructor(private readonly reasoner: Reasoner) {}

  run(body: PlainBody, start: readonly State[], visits: Visit[]): readonly State[] {
    let states = start;
    for (const statement of body) {
      const most = statement.kind === "while" ? MOST_ENTRIES : MOST_STATES;
      if (states.length > most) states = [this.reasoner.join(states)];
      states = states.flatMap((state) => this.step(statement, state, visits));
    }
    return states;
  }

  private step(statement: Plain, state: State, visits: Visit[]): readonly State[] {
    const { reasoner } = this;
    switch (statement.kind) {
      case "comment":
        return [state];
      case "assign":
        return reasoner
          .evaluate(state, statement.value)
          .map(([value, after]) => reasoner.set(after, [[statement.target, value]]));
      case "if":
        return [
          ...this.run(statement.body, reasoner.assume(state, statement.test), visits),
          ...this.run(statement.otherwise, reasoner.assume(state, negate(statement.test)), visits),
        ];
      case "repeat":
        return this.repeat(statement, state, visits);
      case "while": {
        const enter = (head: State): State[] => reasoner.assume(head, statement.test);
        const round = this.anyRound(statement, state, enter, visits);
        const leaving = reasoner.assume(round.head, negate(statement.test));
        visits.push({ ...round, loop: statement, leaving });
        return leaving;
      }
    }
  }

  private repeat(loop: Repeat, state: State, visits: Visit[]): readonly State[] {
    const { reasoner } = this;
    const summed = summedUp(loop);
    return reasoner.evaluate(state, loop.count).flatMap(([count, before]) => {
      if (summed) return this.run(summed, [reasoner.set(before, [[COUNT, count]])], visits);
      const run = reasoner
        .given(before, offset(count, -1n))
        .flatMap((entry) =>
          reasoner.shows(entry, minus(fixed(1n), count))
            ? this.run(loop.body, [entry], visits)
            : this.anyRound(loop, entry, (head) => [head], visits).afterRound,
        );
      return [...reasoner.given(before, scaled(count, -1n)), ...run];
    });
  }

  /** Guesses invariants, and drops those that a round can break until the rest hold up together. */
  private anyRound(
    loop: While | Repeat,
    entry: State,
    enter: (head: State) => State[],
    visits: Visit[],
  ): Omit<Visit, "loop" | "leaving"> {
    const { reasoner } = this;
    const changed = [...assignedIn(loop.body)];
    const holdsIn = (states: readonly State[]) => (claim: Claim) =>
      states.every((state) => reasoner.shows(state, claim(state)));
    // The first round rules out most guesses, and is cheaper than one that assumes them all.
    let claims = guessInvariants(loop, changed, entry).filter(
      holdsIn([entry, ...this.run(loop.body, enter(entry), [])]),
    );
    for (;;) {
      const anywhere = reasoner.set(
        entry,
        changed.map((name) => [name, reasoner.fresh()]),
      );
      const head = knowing(anywhere, ...claims.map((claim) => claim(anywhere)));
      const inner: Visit[] = [];
      const entering = enter(head);
      const afterRound = this.run(loop.body, entering, inner);
      const kept = claims.filter(holdsIn(afterRound));
      if (kept.length === claims.length) {
        for (const visit of inner) visits.push(visit);
        return { head, entering, afterRound };
      }
      claims = kept;
    }
  }
}

/** Gives a form that is claimed to be at least 0 in a state. */
type Claim = (state: State) => Linear;

function guessInvariants(loop: While | Repeat, changed: readonly string[], entry: State): Claim[] {
  const singles = changed.map(unknown);
  const pairs = changed.length > MOST_PAIRED ? [] : pairsOf(singles).flatMap(([a, b]) => [plus(a, b), minus(a, b)]);
  const drifts = [...singles, ...pairs].flatMap((form) => [form, scaled(form, -1n)]);
  const signs = [
    ...singles.flatMap((form) => [offset(form, -1n), minus(fixed(1n), form)]),
    ...comparedIn(loop).filter((form) => changed.some((name) => form.has(name))),
  ];
  return [
    ...drifts.map(
      (form): Claim =>
        (state) =>
          minus(valueIn(state, form), valueIn(entry, form)),
    ),
    ...signs.map(
      (form): Claim =>
        (state) =>
          valueIn(state, form),
    ),
  ];
}

const COUNT = "the count";

/** For a loop that only moves each of some variables by a constant: its whole effect, in terms of `COUNT`. */
function summedUp({ body }: Repeat): PlainBody | undefined {
  const statements = body.filter((statement) => !isComment(statement));
  const sums = statements.flatMap((statement) => {
    if (statement.kind !== "assign" || statement.value.kind !== "binary") return [];
    const { operator, left, right } = statement.value;
    const isMove = ["add", "subtract", "monus"].includes(operator) && right.kind === "constant";
    if (!isMove || !sameExpression(left, variable(statement.target))) return [];
    return { ...statement, value: binary(operator, left, binary("multiply", variable(COUNT), right)) };
  });
  return assignedIn(sums).size === statements.length ? sums : undefined;
}
