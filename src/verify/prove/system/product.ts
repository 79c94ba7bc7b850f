/**
 * Two programs as one. In each move one of them takes a step, or both do. Which it is never affects soundness: a proof
 * must also show that neither is left standing for ever.
 */
import { at } from "../../../model/walk.js";
import type { Pair, Side } from "../../test/verdict.js";
import { all, and, equal, FALSE, some, symbol, whole, type Term } from "../logic/term.js";
import type { Updates } from "../logic/walk.js";
import type { Point, Step, System } from "./system.js";

/** A cut point of each program. */
export interface Junction extends Pair<Point> {
  /** The outputs that one program has written and the other has yet to match. */
  readonly owed: readonly Term[];
  /** The program that has to match them. */
  readonly debtor: Side | undefined;
  /** The program that came here alone, though these are points that they should pass together. */
  readonly ahead: Side | undefined;
  /** The symbols of what may be a fraction here. */
  readonly fractions: Updates;
}

export interface Move {
  readonly from: Junction;
  /** Absent if the comparison ends with this move. */
  readonly to: Junction | undefined;
  readonly guard: Term;
  readonly updates: Updates;
  /** What must hold for the programs to agree so far. */
  readonly agreement: Term;
  readonly steps: Partial<Pair<Step>>;
}

/** How far one program may be ahead with its outputs. */
const MOST_OWED = 24;

const owedName = (index: number): string => `pending output ${index + 1}`;

export class Product {
  readonly start: Junction;
  private readonly junctions = new Map<Point, Junction[]>();
  private readonly moves = new Map<Junction, Move[]>();

  /** The programs pass their `meetings`, which are blocks, together. They pass other cut points alone. */
  constructor(
    readonly systems: Pair<System>,
    readonly meetings: Pair<ReadonlySet<number>>,
  ) {
    this.start = this.junction(systems.a.start, systems.b.start, undefined, 0, undefined);
  }

  /** The guards exclude each other, and one always holds. */
  movesFrom(from: Junction): readonly Move[] {
    const moves = this.moves.get(from) ?? this.findMoves(from).filter(({ guard }) => guard !== FALSE);
    this.moves.set(from, moves);
    return moves;
  }

  private isMeeting(side: Side, { block }: Point): boolean {
    return block !== undefined && this.meetings[side].has(block);
  }

  /** Of two steps, the one that waits less readily goes first. */
  private patience(side: Side, { to }: Step): number {
    if (typeof to === "string") return 3;
    if (this.isMeeting(side, to)) return 2;
    return side === "a" ? 0 : 1;
  }

  private findMoves(from: Junction): Move[] {
    const alone = (side: Side, other: Side): Move[] =>
      from[side].steps.map((step) => {
        const waiting = from[other].steps.filter((each) => this.patience(other, each) > this.patience(side, step));
        const waits =
          waiting.length === from[other].steps.length
            ? step.guard
            : and(step.guard, some(waiting.map(({ guard }) => guard)));
        return this.move(from, waits, { [side]: step });
      });
    const together = from.a.steps.flatMap((a) =>
      from.b.steps
        .filter((b) => this.patience("a", a) === this.patience("b", b))
        .map((b) => this.move(from, and(a.guard, b.guard), { a, b })),
    );
    return [...together, ...alone("a", "b"), ...alone("b", "a")];
  }

  private move(from: Junction, guard: Term, steps: Partial<Pair<Step>>): Move {
    const unmatched = (side: Side): Term[] => [
      ...(from.debtor === side ? [] : from.owed),
      ...(steps[side]?.written ?? []),
    ];
    const left = unmatched("a");
    const right = unmatched("b");
    const matched = Math.min(left.length, right.length);
    const agreement = all(left.slice(0, matched).map((value, index) => equal(value, at(right, index))));
    const owed = [...left.slice(matched), ...right.slice(matched)];
    const a = steps.a?.to ?? from.a;
    const b = steps.b?.to ?? from.b;
    if (typeof a === "string" || typeof b === "string" || owed.length > MOST_OWED) {
      const endAlike = a === b && a !== "unknown" && owed.length === 0;
      return { from, to: undefined, guard, updates: new Map(), agreement: endAlike ? agreement : FALSE, steps };
    }
    const debtor = owed.length === 0 ? undefined : left.length < right.length ? "a" : "b";
    // A loop that is tested at its start comes to its head once more than one that is tested at its end.
    const isOutOfStep = !(steps.a && steps.b) && this.isMeeting("a", a) && this.isMeeting("b", b);
    const to = this.junction(a, b, debtor, owed.length, isOutOfStep ? (steps.a ? "a" : "b") : undefined);
    const updates = new Map([
      // What keeps its value may still change its sort, and with that its symbol.
      ...[...from.fractions.keys(), ...to.fractions.keys()].map(
        (name) => [name, from.fractions.get(name) ?? whole(name)] as const,
      ),
      ...(steps.a?.updates ?? []),
      ...(steps.b?.updates ?? []),
      ...owed.map((value, index) => [owedName(index), value] as const),
    ]);
    return { from, to, guard, updates, agreement, steps };
  }

  private junction(a: Point, b: Point, debtor: Side | undefined, count: number, ahead: Side | undefined): Junction {
    const others = this.junctions.get(a) ?? [];
    const known = others.find(
      (each) => each.b === b && each.debtor === debtor && each.owed.length === count && each.ahead === ahead,
    );
    if (known) return known;
    const sort = this.systems[debtor === "a" ? "b" : "a"].writesFractions ? "real" : "whole";
    const owed = Array.from({ length: count }, (_, index) => symbol(owedName(index), sort));
    const fractionsAt = (system: System, point: Point): [string, Term][] =>
      [...point.fractional].map((name) => [system.symbolName(name), system.valueAt(point, name)]);
    const fractions = new Map([...fractionsAt(this.systems.a, a), ...fractionsAt(this.systems.b, b)]);
    if (sort === "real") owed.forEach((value, index) => fractions.set(owedName(index), value));
    const junction: Junction = { a, b, debtor, owed, ahead, fractions };
    this.junctions.set(a, [...others, junction]);
    return junction;
  }
}
