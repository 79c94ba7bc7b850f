/**
 * Changes values until they are a valid input. For a comparison that fails, it picks one of the names and works back
 * through the arithmetic to a value that makes it hold. So `a == 2 * b` costs no more than `a > 0`, where drawing and
 * filtering would starve. The method is known as propagation-based local search.
 */
import { absolute, bitLength } from "../../model/number.js";
import type { Relation } from "../../model/program.js";
import { contains, type Range } from "../../model/range.js";
import { at } from "../../model/walk.js";
import type { Random } from "../test/random.js";
import { approachRoot, eliminate } from "./equations.js";
import { choices, evaluate, isMet } from "./evaluate.js";
import type { Binding } from "./membership.js";
import { listsOf, named, namesIn, requirement, whole } from "./shape.js";
import type { Arithmetic, Formula, Quantity, Requirement, Shape } from "./shape.js";

/** The search treats a list's length as one more value, under a name that no shape can use. */
export const lengthName = (list: string): string => `#${list}`;

export interface Goal {
  readonly shape: Shape;
  readonly range: Range;
  /** The most values that one list may get. */
  readonly longest: number;
}

export interface Manner {
  readonly random: Random;
  /** Gives the values that a list needs in addition. */
  readonly filler: () => bigint;
  /** A name whose values stay as they are. */
  readonly pinned?: string;
  /** Whether to move values no further than they must. Otherwise they spread beyond a bound. */
  readonly isMinimal?: boolean;
  /** How often a comparison may be looked at. */
  readonly mostChecks?: number;
}

const MOST_ROUNDS = 40;
/** Later rounds aim at the bounds themselves, since the room between them seems to be narrow. */
const SPREADING_ROUNDS = 24;
/** Conditions that still fail by now seem to undo each other, and are solved together. */
const SEPARATE_ROUNDS = 12;
const MOST_CHECKS = 100_000;
/** Products that chase each other can square a value in every round. */
const HUGE = 1n << 8192n;

const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** Gives nothing if the search gives up. `start` may hold the length wanted for a list, under its `lengthName`. */
export function repair(goal: Goal, start: Binding<bigint>, manner: Manner): bigint[] | undefined {
  return new Search(goal, start, manner).run();
}

/** What the shape's items and the range ask for, in the form of the shape's own conditions. */
function impliedRequirements({ shape, range, longest }: Goal): Requirement[] {
  const between = (name: string, low: Quantity | undefined, high: Quantity | undefined): Formula[] => {
    const left = named(name);
    if (low && low === high) return [{ kind: "compare", relation: "==", left, right: low }];
    return [
      ...(low ? [{ kind: "compare", relation: ">=", left, right: low } as const] : []),
      ...(high ? [{ kind: "compare", relation: "<=", left, right: high } as const] : []),
    ];
  };
  const [low, high] = [range.low, range.high].map((end) => (end === undefined ? undefined : whole(end)));
  return [
    ...shape.items.flatMap((item) => (item.kind === "constant" ? [] : between(item.name, low, high))),
    ...listsOf(shape).flatMap(({ name, least, most, isCounted }) => [
      ...between(lengthName(name), least, isCounted ? least : most),
      ...between(lengthName(name), whole(0n), whole(BigInt(longest))),
    ]),
  ].map((formula) => requirement(formula));
}

class Search {
  private readonly values: Map<string, bigint[]>;
  /** Which value of each name the comparison in hand is about. */
  private positions = new Map<string, number>();
  private round = 0;
  private checksLeft: number;

  constructor(
    private readonly goal: Goal,
    start: Binding<bigint>,
    private readonly manner: Manner,
  ) {
    this.checksLeft = manner.mostChecks ?? MOST_CHECKS;
    this.values = new Map([...start].map(([name, values]) => [name, [...values]]));
    for (const { name } of listsOf(goal.shape)) {
      if (!start.has(lengthName(name))) this.values.set(lengthName(name), [BigInt(this.valuesOf(name).length)]);
    }
  }

  run(): bigint[] | undefined {
    const { shape, range } = this.goal;
    if (shape.items.some((item) => item.kind === "constant" && !contains(range, item.value))) return undefined;
    let requirements = [...shape.requirements, ...impliedRequirements(this.goal)];
    const isSingle = (name: string): boolean => shape.items.some((item) => item.kind === "value" && item.name === name);
    for (; this.round < MOST_ROUNDS && this.checksLeft > 0; this.round++) {
      if (this.round === SEPARATE_ROUNDS) requirements = eliminate(requirements, isSingle, this.manner.pinned);
      this.resizeLists();
      if (requirements.filter((each) => !this.enforce(each)).length > 0) continue;
      return shape.items.flatMap((item) => (item.kind === "constant" ? item.value : this.valuesOf(item.name)));
    }
    return undefined;
  }

  private valuesOf(name: string): bigint[] {
    return this.values.get(name) ?? [];
  }

  private resizeLists(): void {
    for (const { name } of listsOf(this.goal.shape)) {
      const length = Number(at(this.valuesOf(lengthName(name)), 0));
      if (length < 0 || length > this.goal.longest) continue;
      const values = this.valuesOf(name).slice(0, length);
      while (values.length < length) values.push(this.manner.filler());
      this.values.set(name, values);
    }
  }

  /** Whether it held already. */
  private enforce({ formula, names, solves }: Requirement): boolean {
    let held = true;
    for (const positions of choices(names.map((name) => this.valuesOf(name).length))) {
      if (--this.checksLeft < 0) return false;
      this.positions = new Map(names.map((name, index) => [name, at(positions, index)]));
      if (isMet(formula, this.lookup)) continue;
      held = false;
      if (solves === undefined || formula.kind !== "compare") this.satisfy(formula);
      else this.aim(formula.left, this.valueOf(formula.right) ?? 0n);
    }
    return held;
  }

  private readonly lookup = (name: string): bigint | undefined => this.valuesOf(name)[this.positions.get(name) ?? 0];

  /** Whole numbers give whole numbers. */
  private valueOf(quantity: Quantity): bigint | undefined {
    return evaluate(quantity, this.lookup) as bigint | undefined;
  }

  private satisfy(formula: Formula): void {
    if (isMet(formula, this.lookup)) return;
    if (formula.kind !== "compare") {
      const parts = formula.kind === "and" ? formula.parts : [this.manner.random.pick(formula.parts)];
      for (const part of parts) this.satisfy(part);
      return;
    }
    const { left, right, relation } = formula;
    const movesLeft = this.choosesLeft(left, right);
    const moved = movesLeft ? left : right;
    const current = this.valueOf(moved);
    const other = this.valueOf(movesLeft ? right : left);
    // A division by 0 is escaped by any change.
    if (current === undefined || other === undefined) this.aim(current === undefined ? moved : right, 1n);
    else if (relation !== "==" || !this.approach(left, right))
      this.aim(moved, this.target(movesLeft ? relation : MIRRORED[relation], other, current));
  }

  /** Working back through the arithmetic is no use for a name that an equation has twice. Says whether there was one. */
  private approach(left: Quantity, right: Quantity): boolean {
    if (this.round < SEPARATE_ROUNDS || this.round % 2 === 1) return false;
    const names = [left, right].flatMap(namesIn);
    const repeated = names.filter((name, index) => name !== this.manner.pinned && names.indexOf(name) < index);
    if (repeated.length === 0) return false;
    const name = this.manner.random.pick(repeated);
    const gapAt = (value: bigint): bigint | undefined => {
      this.aim(named(name), value);
      return this.valueOf({ kind: "binary", operator: "subtract", left, right });
    };
    this.aim(named(name), approachRoot(gapAt, this.lookup(name) ?? 0n));
    return true;
  }

  private choosesLeft(left: Quantity, right: Quantity): boolean {
    const canMove = (side: Quantity): boolean => namesIn(side).some((name) => name !== this.manner.pinned);
    return canMove(left) && (!canMove(right) || this.manner.random.below(2) === 0);
  }

  /** A value that stands in the relation to `other`. */
  private target(relation: Relation, other: bigint, current: bigint): bigint {
    const slack = this.slack(current);
    switch (relation) {
      case "==":
        return other;
      case "!=":
        return other + (this.manner.random.below(4) === 0 ? -1n : 1n) * (1n + slack);
      case "<":
        return other - 1n - slack;
      case "<=":
        return other - slack;
      case ">":
        return other + 1n + slack;
      case ">=":
        return other + slack;
    }
  }

  /** Up to about the size of the value that it replaces, so that small values stay close to a bound. */
  private slack(replaced: bigint): bigint {
    const { random, isMinimal } = this.manner;
    if (isMinimal ? this.round < SPREADING_ROUNDS : this.round >= SPREADING_ROUNDS) return 0n;
    return random.bits(random.below(bitLength(absolute(replaced)) + 2));
  }

  /** Changes one value, so that the quantity comes to `target` or near it. */
  private aim(quantity: Quantity, target: bigint): void {
    if (quantity.kind === "constant" || absolute(target) > HUGE) return;
    if (quantity.kind === "variable") {
      const { name } = quantity;
      if (name !== this.manner.pinned) this.valuesOf(name)[this.positions.get(name) ?? 0] = target;
      return;
    }
    const left = this.valueOf(quantity.left);
    const right = this.valueOf(quantity.right);
    if (left === undefined || right === undefined)
      this.aim(left === undefined ? quantity.left : quantity.right, target);
    else if (this.choosesLeft(quantity.left, quantity.right)) {
      this.aim(quantity.left, this.leftOperand(quantity.operator, target, left, right));
    } else this.aim(quantity.right, this.rightOperand(quantity.operator, target, left));
  }

  private leftOperand(operator: Arithmetic["operator"], result: bigint, left: bigint, right: bigint): bigint {
    switch (operator) {
      case "add":
        return result - right;
      case "subtract":
        return result + right;
      case "multiply":
        return this.divide(result, right);
      case "quotient":
        return result * right;
      case "remainder": {
        // A remainder has the sign of the dividend. Another multiple may suit the other conditions better.
        const modulus = absolute(right) || 1n;
        const multiple = (absolute(left) / modulus + (this.round > 0 ? this.slack(modulus) : 0n)) * modulus;
        return result + (result < 0n || (result === 0n && left < 0n && this.round % 2 === 0) ? -multiple : multiple);
      }
    }
  }

  private rightOperand(operator: Arithmetic["operator"], result: bigint, left: bigint): bigint {
    switch (operator) {
      case "add":
        return result - left;
      case "subtract":
        return left - result;
      case "multiply":
        return this.divide(result, left);
      case "quotient":
        return result === 0n ? absolute(left) + 1n : this.divide(left, result) || 1n;
      case "remainder":
        return absolute(left - result) || absolute(left) + 1n;
    }
  }

  /** Rounds up or down at random, since either may be the side on which an inequality holds. */
  private divide(dividend: bigint, divisor: bigint): bigint {
    if (divisor === 0n) return 1n;
    const isRoundedAway = dividend % divisor !== 0n && this.manner.random.below(2) === 0;
    return dividend / divisor + (!isRoundedAway ? 0n : dividend < 0n === divisor < 0n ? 1n : -1n);
  }
}
