/** States that the product really passes through. */
import type { Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { evaluator, type Datum, type Valuation } from "../logic/evaluate.js";
import { valuationOf } from "../system/input.js";
import type { Junction, Move, Product } from "../system/product.js";
import { isHuge } from "./profile.js";

const LONGEST_RUN = 400;

/** A run leaves its first few states at each junction, and then ever fewer. */
const isKept = (visit: number): boolean => visit <= 5 || visit % (visit < 40 ? 7 : 61) === 0;

export class Samples {
  readonly states = new Map<Junction, Valuation[]>();
  /** For each move that was made, some of the states from which. */
  readonly made = new Map<Move, Valuation[]>();
  /** The inputs on which the programs disagreed, and then those on which they came to no end. */
  readonly suspicious: (readonly bigint[])[] = [];
  private readonly guards = new Map<Junction, (state: Valuation) => Datum[]>();
  private readonly effects = new Map<Move, (state: Valuation) => Datum[]>();

  constructor(private readonly product: Product) {}

  run(input: readonly bigint[]): void {
    const visits = new Map<Junction | Move, number>();
    const record = <Key extends Junction | Move>(records: Map<Key, Valuation[]>, key: Key, state: Valuation): void => {
      const visit = (visits.get(key) ?? 0) + 1;
      visits.set(key, visit);
      if (!records.has(key)) records.set(key, []);
      if (isKept(visit)) records.get(key)?.push(state);
    };
    let isSuspicious = false;
    let state = valuationOf(this.product.systems.a.ground, input);
    let junction: Junction | undefined = this.product.start;
    for (let length = 0; junction && length < LONGEST_RUN; length++) {
      record(this.states, junction, state);
      const move = this.choose(junction, state);
      record(this.made, move, state);
      const effect = this.effects.get(move) ?? evaluator([move.agreement, ...move.updates.values()]);
      this.effects.set(move, effect);
      const [agrees, ...values] = effect(state);
      isSuspicious ||= !agrees;
      if (values.some((value) => !(value instanceof Map) && isHuge(value as Exact))) break;
      state = new Map([...state, ...[...move.updates.keys()].map((name, index) => [name, at(values, index)] as const)]);
      junction = move.to;
    }
    if (isSuspicious) this.suspicious.unshift(input);
    else if (junction) this.suspicious.push(input);
  }

  private choose(junction: Junction, state: Valuation): Move {
    const moves = this.product.movesFrom(junction);
    const guards = this.guards.get(junction) ?? evaluator(moves.map(({ guard }) => guard));
    this.guards.set(junction, guards);
    return at(moves, guards(state).indexOf(true));
  }
}
