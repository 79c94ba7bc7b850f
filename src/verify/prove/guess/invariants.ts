/**
 * Finds invariants by starting from everything that the samples satisfy, and weakening that wherever the solver shows a
 * move that breaks a guess. What is left when no move breaks any is inductive.
 */
import { absolute, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { agrees, preserves, type Invariants } from "../certificate.js";
import { evaluator, type Valuation } from "../logic/evaluate.js";
import type { Oracle, Witness } from "../logic/oracle.js";
import { TRUE, type Term } from "../logic/term.js";
import { substitute } from "../logic/walk.js";
import type { Junction, Move, Product } from "../system/product.js";
import { Equations } from "./equations.js";
import type { Samples } from "./samples.js";
import {
  bounds,
  classesOf,
  congruences,
  copies,
  equation,
  exclusions,
  orderings,
  quadratics,
  type Column,
} from "./templates.js";
import type { Vocabulary } from "./vocabulary.js";

/** Each adds shapes to those before it. Only the last, which adds orderings, asks for exact products. */
export type Richness = "linear" | "quadratic" | "full";

const MOST_JUNCTIONS = 200;
/** An equation with a larger factor is an accident of too few states, and can keep the solver busy for minutes. */
const LARGEST_FACTOR = 2n ** 20n;

/** Gives nothing if the guesses become too weak to show that the programs agree. */
export function findInvariants(
  product: Product,
  samples: Samples,
  vocabulary: Vocabulary,
  richness: Richness,
  oracle: Oracle,
): Invariants | undefined {
  const guesses = new Map<Junction, Guess>();
  const invariants = new Map<Junction, readonly Term[]>([[product.start, []]]);
  const guessAt = (junction: Junction): Guess => {
    oracle.budget.spend(0);
    const guess =
      guesses.get(junction) ?? new Guess(junction, samples.states.get(junction) ?? [], vocabulary, richness);
    guesses.set(junction, guess);
    return guess;
  };
  if (samples.states.size > MOST_JUNCTIONS) return undefined;
  for (const junction of samples.states.keys())
    if (junction !== product.start) invariants.set(junction, guessAt(junction).facts());

  const pending = new Set(invariants.keys());
  /** Weakens the guess at the move's target until the move keeps it. False if the solver cannot tell. */
  const settle = (move: Move, to: Junction): boolean => {
    for (;;) {
      const premises = invariants.get(move.from) ?? [];
      const guess = guessAt(to);
      const reply = oracle.challenge(
        premises,
        preserves(move, invariants),
        substitute(guess.questions, move.updates),
        richness === "full" ? "exact" : "opaque",
      );
      if (typeof reply === "string") return reply === "shown";
      const before = invariants.get(to);
      guess.admit(reply);
      const facts = guess.facts();
      if (before?.length === facts.length && facts.every((fact, index) => fact === before[index])) return false;
      invariants.set(to, facts);
      pending.add(to);
    }
  };
  for (const junction of pending) {
    pending.delete(junction);
    const premises = invariants.get(junction) ?? [];
    const moves = product.movesFrom(junction);
    oracle.tryAllAtOnce(
      premises,
      moves.flatMap((move) => [agrees(move), ...preserves(move, invariants)]),
    );
    if (invariants.size > MOST_JUNCTIONS || !oracle.follows(premises, moves.map(agrees))) return undefined;
    oracle.tryAllAtOnce(
      premises,
      moves.flatMap((move) => (samples.made.has(move) ? [] : preserves(move, invariants))),
    );
    if (!moves.every((move) => !move.to || settle(move, move.to))) return undefined;
  }
  return invariants;
}

/** What seems to hold at one junction. It only ever grows weaker. */
class Guess {
  private readonly columns: readonly (Column & { readonly values: Exact[] })[];
  private readonly equations: Equations;
  private statements: Term[];

  constructor(
    junction: Junction,
    states: readonly Valuation[],
    private readonly vocabulary: Vocabulary,
    private readonly richness: Richness,
  ) {
    const quantities = vocabulary.quantities(junction);
    this.columns = quantities.map((term) => ({ term, values: [] }));
    this.equations = new Equations(1 + quantities.length);
    for (const point of states.map(evaluator(quantities))) this.addPoint(point as Exact[]);
    this.statements = vocabulary.statements(junction, states);
    if (richness === "linear" || states.length === 0) return;
    const dependent = new Set(this.equations.rows.map((row) => row.findLastIndex((factor) => factor !== 0n) - 1));
    const independent = this.columns.filter((_, index) => !dependent.has(index));
    this.statements.push(...quadratics(independent), ...congruences(independent));
  }

  /** What `admit` needs to know of a state. */
  get questions(): Term[] {
    return [...this.columns.map(({ term }) => term), ...this.statements];
  }

  admit(answers: Witness): void {
    this.addPoint(answers.slice(0, this.columns.length) as Exact[]);
    this.statements = this.statements.filter((_, index) => answers[this.columns.length + index]);
  }

  facts(): Term[] {
    const terms = this.columns.map(({ term }) => term);
    const classes = classesOf(this.columns);
    const columns = classes.map((alike) => at(alike, 0));
    const { landmarks } = this.vocabulary;
    const isPlausible = (factor: bigint): boolean =>
      absolute(factor) <= LARGEST_FACTOR || landmarks.has(absolute(factor));
    const facts = [
      ...copies(classes),
      ...this.equations.rows.filter((row) => row.slice(1).every(isPlausible)).map((row) => equation(row, terms)),
      ...bounds(columns, landmarks),
      ...exclusions(columns),
      ...(this.richness === "full" ? orderings(columns) : []),
      ...this.statements,
    ];
    return [...new Set(facts)].filter((fact) => fact !== TRUE);
  }

  private addPoint(point: readonly Exact[]): void {
    this.columns.forEach(({ values }, index) => values.push(at(point, index)));
    this.equations.admit([1n, ...point]);
  }
}
