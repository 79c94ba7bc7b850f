/** Which variables differ by a known amount from each other, or from 0, on every run that reaches a block. */
import type { Condition, Expression, Program, Statement } from "../../model/program.js";
import { assignedBy, at } from "../../model/walk.js";
import { solveForward } from "./dataflow.js";
import { wholeConstant } from "./effects.js";

/** A value: that of a class, plus an offset. Class 0 is the number 0. */
interface Value {
  readonly group: number;
  readonly offset: bigint;
}

const ZERO_VALUE: Value = { group: 0, offset: 0n };

class Equalities {
  constructor(
    private readonly slots: ReadonlyMap<string, number>,
    private readonly values: Value[],
    private groups: number,
  ) {}

  copy(): Equalities {
    return new Equalities(this.slots, this.values.slice(), this.groups);
  }

  /** `left - right`, if it is known. */
  difference(left: Expression, right: Expression): bigint | undefined {
    const a = this.valueOf(left);
    const b = this.valueOf(right);
    return a && b && a.group === b.group ? a.offset - b.offset : undefined;
  }

  /** The first variable of the program that has this value. */
  holderOf(value: Expression): string | undefined {
    const wanted = this.valueOf(value);
    for (const [name, slot] of this.slots) {
      const { group, offset } = at(this.values, slot);
      if (group === wanted?.group && offset === wanted.offset) return name;
    }
    return undefined;
  }

  apply(statement: Statement): void {
    const slot = this.slots.get(assignedBy(statement) ?? "");
    if (slot === undefined) return;
    const value = statement.kind === "assign" ? this.valueOf(statement.value) : undefined;
    this.values[slot] = value ?? { group: this.groups++, offset: 0n };
  }

  /** Learns from a branch that went this way, and says whether any run can. */
  assume({ left, relation, right }: Condition, outcome: boolean): boolean {
    const a = this.valueOf(left);
    const b = this.valueOf(right);
    if (!a || !b || (relation !== "==" && relation !== "!=")) return true;
    const areEqual = outcome === (relation === "==");
    if (a.group === b.group) return areEqual === (a.offset === b.offset);
    if (!areEqual) return true;
    const [kept, joined] = a.group < b.group ? [a, b] : [b, a];
    this.values.forEach(({ group, offset }, slot) => {
      if (group === joined.group)
        this.values[slot] = { group: kept.group, offset: offset - joined.offset + kept.offset };
    });
    return true;
  }

  /** What holds in both, or this very object if all that it says does. */
  meet(other: Equalities): Equalities {
    const leaders = new Map<string, Value>([["0 0 0", ZERO_VALUE]]);
    const values = this.values.map(({ group, offset }, slot) => {
      const theirs = at(other.values, slot);
      const key = `${group} ${theirs.group} ${offset - theirs.offset}`;
      const leader = leaders.get(key) ?? { group: leaders.size, offset };
      leaders.set(key, leader);
      return { group: leader.group, offset: offset - leader.offset };
    });
    const before = new Set([0, ...this.values.map(({ group }) => group)]).size;
    return leaders.size === before ? this : new Equalities(this.slots, values, leaders.size);
  }

  private valueOf(expression: Expression): Value | undefined {
    if (expression.kind === "variable") return this.values[this.slots.get(expression.name) ?? -1];
    const known = wholeConstant(expression.kind === "binary" ? expression.right : expression);
    if (known === undefined) return undefined;
    if (expression.kind !== "binary") return { group: 0, offset: known };
    const base = this.valueOf(expression.left);
    if (!base || (expression.operator !== "add" && expression.operator !== "subtract")) return undefined;
    return { group: base.group, offset: base.offset + (expression.operator === "add" ? known : -known) };
  }
}

/** For a program without pointers. A block that no run reaches has nothing. */
export function analyseEqualities(program: Program): (Equalities | undefined)[] {
  const names = [...program.variables.keys()];
  const inputs = program.interface.kind === "registers" ? program.interface.inputs : [];
  const values = names.map((name) => ({ group: inputs.indexOf(name) + 1, offset: 0n }));
  return solveForward<Equalities>(program.blocks, {
    entry: new Equalities(new Map(names.map((name, slot) => [name, slot])), values, inputs.length + 1),
    transfer(block, start) {
      const { statements, terminator } = at(program.blocks, block);
      const known = start.copy();
      for (const statement of statements) known.apply(statement);
      if (terminator.kind !== "branch") return terminator.kind === "jump" ? [[terminator.target, known]] : [];
      return [true, false].flatMap((outcome) => {
        const taken = known.copy();
        const target = outcome ? terminator.whenTrue : terminator.whenFalse;
        return taken.assume(terminator.condition, outcome) ? [[target, taken] as const] : [];
      });
    },
    merge: (known, arriving) => known.meet(arriving),
  });
}
