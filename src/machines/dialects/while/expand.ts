/** Writes arithmetic, tests and choices with the textbook's three statements. */
import { binary, compare, constant, NEGATED, NO_NOTE, ONE, variable, ZERO } from "../../../model/build.js";
import type { Binary, Condition, Expression, Note, VariableUse } from "../../../model/program.js";
import { isConstant, mentions, sameExpression, wholeConstant } from "../../../passes/analysis/effects.js";
import { repeatUpTo } from "../../../passes/bounds/repeats.js";
import { testFor } from "../../../passes/structure/flags.js";
import { commentsOf, isComment, type Comment } from "../../../passes/structure/outline.js";
import {
  assignedIn,
  flatten,
  readBy,
  type Plain,
  type PlainBody,
  type While,
} from "../../../passes/structure/plain.js";
import { negate, type Test } from "../../../passes/structure/tree.js";

/** `target := source + offset`, stopping at 0. Without a source, it sets a constant. */
export interface Step {
  readonly kind: "step";
  readonly target: string;
  readonly source?: string;
  readonly offset: bigint;
  readonly note: Note;
}

export interface Block {
  readonly kind: "loop" | "while";
  readonly name: string;
  readonly body: readonly Core[];
  /** Where its END comes from, if not from its head. */
  readonly ending?: Note;
  readonly note: Note;
}

/** Only a `Comment` has comments in its note. They belong to the statement after it. */
export type Core = Step | Block | Comment;

const add = (left: Expression, right: Expression): Expression => binary("add", left, right);
const monus = (left: Expression, right: Expression): Expression =>
  isConstant(right, 0n) ? left : binary("monus", left, right);
const set = ({ name }: VariableUse, value: Expression): Plain => ({
  kind: "assign",
  target: name,
  value,
  note: NO_NOTE,
});
const choice = (test: Test, body: PlainBody, otherwise: PlainBody = []): Plain => ({
  kind: "if",
  test,
  body,
  otherwise,
  note: NO_NOTE,
});
const notZero = (value: Expression): Test => testFor(compare(value, "!=", ZERO));
const signOf = ({ operator }: Binary): bigint | undefined =>
  operator === "add" ? 1n : operator === "monus" || operator === "subtract" ? -1n : undefined;

/** A value that is above 0 just if the condition holds. */
function witnessOf({ left, relation, right }: Condition): Expression {
  const bound = wholeConstant(right);
  switch (relation) {
    case ">":
      return monus(left, right);
    case "<":
      return monus(right, left);
    case ">=":
      return bound ? monus(left, constant(bound - 1n)) : monus(add(left, ONE), right);
    case "<=":
      return monus(bound === undefined ? add(right, ONE) : constant(bound + 1n), left);
    case "!=":
      return bound === 0n ? left : add(monus(left, right), monus(right, left));
    case "==":
      return monus(ONE, witnessOf(compare(left, "!=", right)));
  }
}

/** Without `hasWhile`, the body must have no `while` either. */
export function expand(body: PlainBody, inputs: readonly string[], hasWhile: boolean): Core[] {
  const wide = new Set(inputs);
  for (const each of flatten(body))
    if (each.kind === "assign" && !isConstant(each.value, 0n) && !isConstant(each.value, 1n)) wide.add(each.target);
  const flags = new Set([...assignedIn(body)].filter((name) => !wide.has(name)));
  const expander = new Expander(flags, hasWhile);
  expander.run(body);
  return expander.code;
}

class Expander {
  code: Core[] = [];
  private note = NO_NOTE;
  /** Helper variables are taken and given back like a stack. */
  private helpers = 0;
  private heldFlags: readonly string[] = [];

  constructor(
    /** The variables that are only ever 0 or 1. */
    private readonly flags: ReadonlySet<string>,
    private readonly hasWhile: boolean,
  ) {}

  run(body: PlainBody): void {
    for (const statement of body) {
      const { note, helpers, heldFlags } = this;
      this.code.push(...commentsOf(statement.note));
      if (statement.note.origins.length > 0) this.note = { ...statement.note, comments: [] };
      if (statement.kind === "assign") this.assign(variable(statement.target), statement.value);
      else if (statement.kind === "repeat")
        this.block("loop", this.held(statement.count), () => this.run(statement.body), statement.ending);
      else if (statement.kind === "while") this.while(statement);
      else if (statement.kind === "if") this.if(statement.test, statement.body, statement.otherwise);
      this.note = note;
      this.helpers = helpers;
      this.heldFlags = heldFlags;
    }
  }

  private helper(): VariableUse {
    return variable(`helper ${++this.helpers}`);
  }

  private flag(): VariableUse {
    const flag = this.helper();
    this.heldFlags = [...this.heldFlags, flag.name];
    return flag;
  }

  private isFlag(value: Expression): value is VariableUse {
    return value.kind === "variable" && (this.flags.has(value.name) || this.heldFlags.includes(value.name));
  }

  /** A variable with this value. */
  private held(value: Expression): VariableUse {
    if (value.kind === "variable") return value;
    const helper = this.helper();
    this.assign(helper, value);
    return helper;
  }

  private step(target: VariableUse, source: VariableUse | undefined, offset: bigint): void {
    this.code.push({ kind: "step", target: target.name, source: source?.name, offset, note: this.note });
  }

  private block(kind: Block["kind"], { name }: VariableUse, fill: () => void, ending?: Note): void {
    const { code, note } = this;
    this.code = [];
    fill();
    code.push({ kind, name, body: this.code, note, ending });
    this.code = code;
  }

  private assign(target: VariableUse, value: Expression): void {
    if (value.kind === "variable") return this.step(target, value, 0n);
    if (value.kind !== "binary") return this.step(target, undefined, wholeConstant(value) ?? 0n);
    const sign = signOf(value);
    const isInRight = mentions(value.right, target.name);
    const turns = sign === 1n && (value.left.kind === "constant" || (isInRight && !mentions(value.left, target.name)));
    const [left, right] = turns ? [value.right, value.left] : [value.left, value.right];

    if (sign !== undefined) {
      // The right side is still needed when the target has begun to change. LOOP reads its variable in time.
      const isSafe = !mentions(right, target.name) || (sameExpression(left, target) && sameExpression(right, target));
      const amount = isSafe ? right : this.helper();
      if (!isSafe && amount.kind === "variable") this.assign(amount, right);
      this.assign(target, left);
      this.accumulate(target, sign, amount);
    } else if (mentions(value, target.name)) this.step(target, this.held(value), 0n);
    else if (value.operator === "multiply") {
      this.step(target, undefined, 0n);
      this.accumulate(target, 1n, value);
    } else this.divide(target, value);
  }

  /** Adds `factor * amount`, or for a negative factor takes it away. */
  private accumulate(target: VariableUse, factor: bigint, amount: Expression): void {
    const known = wholeConstant(amount);
    if (known !== undefined) return this.step(target, target, factor * known);
    if (amount.kind === "binary" && amount.operator === "add") {
      for (const term of [amount.left, amount.right]) this.accumulate(target, factor, term);
    } else if (amount.kind === "binary" && amount.operator === "multiply") {
      const [left, right] = amount.left.kind === "constant" ? [amount.right, amount.left] : [amount.left, amount.right];
      const scale = wholeConstant(right);
      if (scale !== undefined) return this.accumulate(target, factor * scale, left);
      const inner = this.held(right);
      this.block("loop", this.held(left), () => this.accumulate(target, factor, inner));
    } else this.block("loop", this.held(amount), () => this.step(target, target, factor));
  }

  /** Subtracts for as long as the divisor fits. `rest` is 1 more than what would then be left, so that 0 says "no more". */
  private divide(target: VariableUse, { operator, left, right }: Binary): void {
    const dividend = this.held(left);
    const divisor = right.kind === "constant" ? right : this.held(right);
    const rest = this.helper();
    const isQuotient = operator === "quotient";
    const body = [set(target, isQuotient ? add(target, ONE) : monus(rest, ONE)), set(rest, monus(rest, divisor))];
    const loop: While = { kind: "while", test: notZero(rest), body, note: NO_NOTE };
    this.run([
      set(target, isQuotient ? ZERO : dividend),
      set(rest, witnessOf(compare(dividend, ">=", divisor))),
      this.hasWhile ? loop : repeatUpTo(loop, { rounds: dividend, isExact: false }),
    ]);
  }

  private while({ test, body }: While): void {
    const witness = test.kind === "compare" ? witnessOf(test) : undefined;
    if (witness?.kind === "variable") return this.block("while", witness, () => this.run(body));
    const goesOn = this.helper();
    const evaluate = witness ? [set(goesOn, witness)] : record(goesOn, test);
    this.run(evaluate);
    this.block("while", goesOn, () => this.run([...body, ...evaluate]));
  }

  private if(test: Test, body: PlainBody, otherwise: PlainBody): void {
    if (body.every(isComment) && otherwise.every(isComment)) return this.run([...body, ...otherwise]);
    if (test.kind === "and" && otherwise.length === 0) return this.if(test.left, [choice(test.right, body)], []);
    if (test.kind === "or" && body.length === 0) return this.if(negate(test), otherwise, []);
    if (test.kind !== "compare") {
      const holds = this.flag();
      return this.run([...record(holds, test), choice(notZero(holds), body, otherwise)]);
    }
    const isOneSided = otherwise.length === 0 && test.relation !== "==";
    if (!isOneSided && ["==", "<=", ">="].includes(test.relation))
      return this.if({ ...test, relation: NEGATED[test.relation] }, otherwise, body);

    const witness = witnessOf(test);
    if (otherwise.every(isComment)) return this.ifPositive(witness, [...body, ...otherwise]);
    if (overwrites(body, otherwise, witness)) {
      this.run(otherwise);
      return this.ifPositive(witness, body);
    }
    const fails = this.flag();
    this.assign(fails, ONE);
    this.ifPositive(witness, [set(fails, ZERO), ...body]);
    this.ifPositive(fails, otherwise);
  }

  /** The textbook's IF. A WHILE that ends at once takes one round, where a LOOP takes as many as the value says. */
  private ifPositive(value: Expression, body: PlainBody): void {
    if (this.isFlag(value) || (!this.hasWhile && isIdempotent(body)))
      return this.block("loop", this.held(value), () => this.run(body));
    if (this.hasWhile) {
      const once = this.helper();
      this.assign(once, value);
      return this.block("while", once, () => this.run([...body, set(once, ZERO)]));
    }
    const holds = this.flag();
    this.assign(holds, ZERO);
    this.ifPositive(value, [set(holds, ONE)]);
    this.ifPositive(holds, body);
  }
}

/** Sets a flag to whether a test holds. The right side of `and` or `or` is evaluated only if it is needed. */
const record = (flag: VariableUse, test: Test): Plain[] =>
  test.kind === "or"
    ? [set(flag, ONE), choice(negate(test), [set(flag, ZERO)])]
    : [set(flag, ZERO), choice(test, [set(flag, ONE)])];

export function isSingleStep(statement: Plain): boolean {
  if (statement.kind !== "assign") return isComment(statement);
  const { value } = statement;
  return (
    value.kind !== "binary" ||
    (signOf(value) !== undefined && value.left.kind === "variable" && value.right.kind === "constant")
  );
}

/** Whether running the statements again changes nothing, and costs little. */
function isIdempotent(body: PlainBody): boolean {
  const assigned = assignedIn(body);
  return body.every((statement) => isSingleStep(statement) && readBy(statement).every((name) => !assigned.has(name)));
}

/** Whether `otherwise` may run first in any case, since `body` undoes it and nothing before that looks at it. */
function overwrites(body: PlainBody, otherwise: PlainBody, witness: Expression): boolean {
  if (!otherwise.every(isSingleStep) || !body.every(isSingleStep)) return false;
  const assigned = assignedIn(body);
  const read = body.flatMap(readBy);
  return [...assignedIn(otherwise)].every(
    (name) => assigned.has(name) && !read.includes(name) && !mentions(witness, name),
  );
}
