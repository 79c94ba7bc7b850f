/** Writes arithmetic as loops that count one register down to 0, and others up or down with it. */
import { sameExpression, wholeConstant } from "../../analysis/effects.js";
import { binary, compare, constant, ONE, variable, ZERO } from "../../../model/build.js";
import { substitute } from "../../../model/effect.js";
import type { Binary, Expression, VariableUse } from "../../../model/program.js";
import { at, partsOf } from "../../../model/walk.js";
import type { Code } from "../code.js";
import { assign } from "../recipes.js";
import type { Abilities } from "./abilities.js";
import { reads, shareLoop, sumOf, type Direction, type Term } from "./terms.js";

/** Up to this constant, single steps are no longer than a loop that takes several in each round. */
const LARGEST_UNROLLED = 12n;
const STEPS_A_ROUND = 4n;
/** Up to this divisor, a round of a division is written out. */
const LARGEST_UNROLLED_DIVISOR = 4n;

export interface Assignment {
  readonly target: VariableUse;
  readonly value: Expression;
}

/** For one step of the original program. It uses up an operand where that is the last use of its value. */
export class Counter {
  /** How often each variable is still to be read. */
  private readonly pending = new Map<string, number>();
  /** The loops around the code that is being written. Their later rounds need every operand again. */
  private depth = 0;
  /** A remainder that the loop for a quotient of the same operands is to leave. */
  private remainder: Assignment | undefined;

  constructor(
    readonly code: Code,
    readonly machine: Abilities,
    readonly scratch: (hint: string) => VariableUse,
    private readonly isLive: (name: string) => boolean,
    operands: readonly Expression[],
  ) {
    for (const operand of operands) this.expect(operand, 1);
  }

  /** Assignments of which none reads what another sets. They share their loops where they can. */
  assignAll(assignments: readonly Assignment[], remainder?: Assignment): void {
    this.remainder = remainder;
    if (remainder) this.expect(remainder.value, -1);
    const terms = assignments.flatMap((each) => this.begin(each));
    // Adding a constant can wait, if nothing is taken away, so that it does not part two terms that share a loop.
    const waits = ({ factors }: Term): number => Number(factors.length === 0);
    this.count(terms.every(({ direction }) => direction === "add") ? terms.sort((a, b) => waits(a) - waits(b)) : terms);
  }

  assign(target: VariableUse, value: Expression): void {
    this.count(this.begin({ target, value }));
  }

  /** A register with this value that may be changed. */
  owned(value: Expression, hint: string): VariableUse {
    if (value.kind === "variable" && !this.isNeeded(value.name, 1)) return this.use(value);
    const holder = this.scratch(hint);
    this.assign(holder, value);
    return holder;
  }

  step(target: VariableUse, direction: Direction): void {
    this.code.assign(target, binary(direction, target, ONE));
  }

  drain(counter: VariableUse, body: () => void): void {
    this.code.while(compare(counter, "!=", ZERO), () => {
      this.step(counter, "subtract");
      this.inLoop(body);
    });
  }

  /** Goes to a block if a register is 0, and otherwise on. */
  leaveAtZero(register: VariableUse, whenTrue: number): void {
    const whenFalse = this.code.newBlock();
    this.code.emit({ kind: "branch", condition: compare(register, "==", ZERO), whenTrue, whenFalse });
    this.code.enter(whenFalse);
  }

  /** Starts a block that the code so far runs into. */
  land(block = this.code.newBlock()): number {
    this.code.emit({ kind: "jump", target: block });
    this.code.enter(block);
    return block;
  }

  private expect(value: Expression, times: number): void {
    for (const part of partsOf(value))
      if (part.kind === "variable") this.pending.set(part.name, (this.pending.get(part.name) ?? 0) + times);
  }

  private use(operand: VariableUse): VariableUse {
    this.expect(operand, -1);
    return operand;
  }

  private isNeeded(name: string, afterUses = 0): boolean {
    return this.depth > 0 || this.isLive(name) || (this.pending.get(name) ?? 0) > afterUses;
  }

  private inLoop(body: () => void): void {
    this.depth++;
    body();
    this.depth--;
  }

  /** Gives the target its first value, and returns what is left to count. */
  private begin({ target, value }: Assignment): readonly Term[] {
    const { code, machine } = this;
    if (machine.match([assign(target, value)]) && value.kind !== "variable") {
      this.expect(value, -1);
      code.assign(target, value);
      return [];
    }
    if (value.kind === "binary" && value.operator === "remainder") {
      this.divide(value, () => undefined, target);
      return [];
    }
    const { start, terms } = sumOf(target, value, (name) => this.isLive(name));
    if (reads(terms, target.name)) {
      this.assignFromOldValue(target, value);
      return [];
    }
    if (start && (machine.copies || start.name === target.name)) {
      if (this.use(start).name !== target.name) code.assign(target, start);
      return terms;
    }
    code.assign(target, ZERO);
    return start ? [{ target, direction: "add", factors: [start], weight: 1n }, ...terms] : terms;
  }

  /** A register cannot be counted up while its old value is still being counted. */
  private assignFromOldValue(target: VariableUse, value: Expression): void {
    const other = this.scratch(this.machine.copies ? "old" : "value");
    if (this.machine.copies) {
      this.code.assign(other, target);
      const renamed = substitute(value, (name) => (name === target.name ? other : variable(name)));
      this.expect(value, -1);
      this.expect(renamed, 1);
      this.assign(target, renamed);
      return;
    }
    this.assign(other, value);
    this.code.assign(target, ZERO);
    this.drain(other, () => this.step(target, "add"));
  }

  private count(terms: readonly Term[]): void {
    for (let index = 0; index < terms.length;) {
      const group = [at(terms, index++)];
      while (index < terms.length && group.every((term) => shareLoop(term, at(terms, index))))
        group.push(at(terms, index++));
      const first = at(group, 0);
      const [times] = first.factors;
      if (!times) this.countConstant(first);
      else if (group.length === 1 && this.canStopEarly(first)) this.takeUntilZero(first.target, times);
      else {
        this.expect(times, 1 - group.length);
        this.repeat(
          times,
          group.map((term) => ({ ...term, factors: term.factors.slice(1) })),
        );
      }
    }
  }

  private canStopEarly({ direction, factors, weight }: Term): boolean {
    const isPlain = factors.length === 1 && at(factors, 0).kind === "variable" && weight === 1n;
    return isPlain && direction === "monus" && !this.machine.countsDown;
  }

  private takeUntilZero(target: VariableUse, amount: Expression): void {
    const counter = this.owned(amount, "count");
    this.code.loop((leaveIf) => {
      for (const each of [counter, target]) leaveIf(compare(each, "==", ZERO));
      for (const each of [counter, target]) this.step(each, "subtract");
    });
  }

  private countConstant(term: Term): void {
    const { target, direction, weight } = term;
    const atOnce = binary(direction, target, constant(weight));
    if (weight > 1n && this.machine.match([assign(target, atOnce)])) return this.code.assign(target, atOnce);
    if (weight <= LARGEST_UNROLLED) {
      for (let done = 0n; done < weight; done++) this.step(target, direction);
      return;
    }
    // From the leading digit on, two registers take turns to be counted into each other several times over.
    const digits = [...weight.toString(Number(STEPS_A_ROUND))].map(BigInt);
    const turns = [this.scratch("constant"), this.scratch("constant")];
    const steps = (into: VariableUse, amount: bigint): void =>
      this.countConstant(
        into === target ? { ...term, weight: amount } : { ...term, target: into, direction: "add", weight: amount },
      );
    for (const each of turns) this.code.assign(each, ZERO);
    digits.forEach((digit, place) => {
      const into = place === digits.length - 1 ? target : at(turns, place % 2);
      if (place > 0) this.drain(at(turns, (place - 1) % 2), () => steps(into, STEPS_A_ROUND));
      steps(into, digit);
    });
  }

  /** Counts the terms as often as a value says. */
  private repeat(times: Expression, terms: readonly Term[]): void {
    const body = (): void => this.count(terms);
    if (times.kind === "binary" && times.operator === "quotient") {
      const wanted = this.remainder;
      const isSame = wanted && this.depth === 0 && sameExpression({ ...times, operator: "remainder" }, wanted.value);
      return this.divide(times, body, isSame ? wanted.target : undefined);
    }
    if (times.kind !== "variable" || this.machine.copies || reads(terms, times.name))
      return this.drain(this.owned(times, "count"), body);
    if (!this.isNeeded(this.use(times).name)) return this.drain(times, body);
    // It is 0 between any two loops of this depth.
    const spare = this.code.named(this.depth === 0 ? "spare" : `spare${this.depth + 1}`);
    this.drain(times, () => {
      body();
      this.step(spare, "add");
    });
    this.drain(spare, () => this.step(times, "add"));
  }

  /** Counts the dividend down, and runs `body` whenever a whole divisor has been taken. The divisor is not 0. */
  private divide({ left, right }: Binary, body: () => void, remainder?: VariableUse): void {
    const { code, machine } = this;
    const dividend = this.owned(left, "dividend");
    const taken = this.scratch("taken");
    const done = code.newBlock();
    const known = wholeConstant(right);
    const takeOne = (whenEmpty: number): void => {
      this.leaveAtZero(dividend, whenEmpty);
      this.step(dividend, "subtract");
      this.step(taken, "add");
    };
    if (known !== undefined && known <= LARGEST_UNROLLED_DIVISOR) {
      // Leaving after n steps passes n of these, which count the remainder.
      const rungs = [done, ...Array.from({ length: Number(known) - 1 }, () => code.newBlock())];
      code.assign(taken, ZERO);
      const round = this.land();
      for (const rung of rungs) {
        this.leaveAtZero(dividend, rung);
        this.step(dividend, "subtract");
      }
      this.inLoop(body);
      code.emit({ kind: "jump", target: round });
      for (const rung of rungs.toReversed()) {
        this.land(rung);
        if (rung !== done) this.step(taken, "add");
      }
    } else if (machine.copies) {
      const divisor = right.kind === "variable" ? this.use(right) : this.owned(right, "divisor");
      const lacking = this.scratch("lacking");
      const round = this.land();
      code.assign(taken, ZERO);
      code.assign(lacking, divisor);
      this.drain(lacking, () => takeOne(done));
      this.inLoop(body);
      code.emit({ kind: "jump", target: round });
      code.enter(done);
    } else {
      const divisor = right.kind === "variable" ? this.use(right) : this.owned(right, "divisor");
      code.assign(taken, ZERO);
      const round = this.land();
      this.drain(divisor, () => takeOne(done));
      this.drain(taken, () => this.step(divisor, "add"));
      this.inLoop(body);
      code.emit({ kind: "jump", target: round });
      code.enter(done);
      if (divisor === right && divisor.name !== remainder?.name && this.isNeeded(divisor.name)) {
        this.step(divisor, "add");
        if (remainder) code.assign(remainder, ZERO);
        return this.drain(taken, () => {
          for (const each of remainder ? [divisor, remainder] : [divisor]) this.step(each, "add");
        });
      }
    }
    if (remainder) code.assign(remainder, taken);
  }
}
