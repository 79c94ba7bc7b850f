/** Looks for measures which show that no program is left standing while the other loops. */
import { falls, isExcusable, liveMoves, neverRises, stalls } from "../certificate.js";
import type { Certificate, Invariants, Ranking, Stall } from "../certificate.js";
import { cyclicGroups } from "../cycles.js";
import { evaluator } from "../logic/evaluate.js";
import type { Oracle } from "../logic/oracle.js";
import { magnitude, minus, not, plus, scaled, type Term } from "../logic/term.js";
import { marginOf } from "../logic/walk.js";
import type { Move, Product } from "../system/product.js";
import type { Samples } from "./samples.js";
import type { Vocabulary } from "./vocabulary.js";

const MOST_PAIRED = 12;
const MOST_TRIED = 30;
const MOST_STATES = 60;

/** Completes the invariants to a certificate, if it can. */
export function findRankings(
  product: Product,
  invariants: Invariants,
  samples: Samples,
  vocabulary: Vocabulary,
  oracle: Oracle,
): Certificate | undefined {
  const shows = (move: Move, claim: Term): boolean => oracle.follows(invariants.get(move.from) ?? [], [claim]);
  const seems = (move: Move, claim: Term): boolean =>
    (samples.made.get(move) ?? [])
      .slice(0, MOST_STATES)
      .map(evaluator([claim]))
      .every(([holds]) => holds);
  const dead = new Set(
    liveMoves(product, { invariants, dead: new Set() }).filter(
      (move) => !samples.made.has(move) && shows(move, not(move.guard)),
    ),
  );
  const live = liveMoves(product, { invariants, dead });

  function rankGroup(stall: Stall, moves: readonly Move[]): Ranking | undefined {
    let tried = 0;
    for (const measure of measuresFor(moves, vocabulary)) {
      oracle.budget.spend(100);
      if (!moves.every((move) => seems(move, neverRises(move, measure)))) continue;
      const hopeful = moves.filter(
        (move) => falls(move, measure) !== not(move.guard) && seems(move, falls(move, measure)),
      );
      if (hopeful.length === 0) continue;
      if (++tried > MOST_TRIED) break;
      const falling = hopeful.filter((move) => shows(move, falls(move, measure)));
      const others = moves.filter((move) => !falling.includes(move));
      if (falling.length > 0 && others.every((move) => shows(move, neverRises(move, measure))))
        return { stall, measure, moves, falling };
    }
    return undefined;
  }

  function rank(stall: Stall, moves: readonly Move[]): Ranking[] | undefined {
    const rankings: Ranking[] = [];
    const groups = cyclicGroups(moves.filter((move) => stalls(move, stall)));
    for (const group of groups) {
      const ranking = rankGroup(stall, group);
      if (!ranking) return undefined;
      rankings.push(ranking);
      groups.push(...cyclicGroups(group.filter((move) => !ranking.falling.includes(move))));
    }
    return rankings;
  }

  const first = rank("a", live);
  const second = first && rank("b", live);
  if (!first || !second) return undefined;
  const paid = rank("debt", live);
  const debts =
    paid ??
    rank(
      "debt",
      live.filter((move) => !isExcusable(move, product)),
    );
  return debts && { invariants, dead, rankings: [...first, ...second, ...debts], excusesWithheld: !paid };
}

/** Simplest first: a variable, the margin of a test, two variables together, and a distance from 0. */
function measuresFor(moves: readonly Move[], vocabulary: Vocabulary): Set<Term> {
  const sides = (["a", "b"] as const).filter((side) => moves.some(({ steps }) => steps[side]));
  const junctions = [...new Set(moves.map(({ from }) => from))];
  const variables = [
    ...new Set(junctions.flatMap((junction) => sides.flatMap((side) => vocabulary.variables(junction, side)))),
  ];
  const margins = junctions.flatMap((junction) => vocabulary.tests(junction)).map(marginOf);
  const paired = variables.slice(0, MOST_PAIRED);
  return new Set([
    ...variables,
    ...margins.flatMap((margin) => [margin, scaled(-1n, margin)]),
    ...paired.flatMap((a) => paired.flatMap((b) => (a === b ? [] : [minus(a, b), plus(a, b)]))),
    ...variables.map(magnitude),
  ]);
}
