/** What makes a proof. The files under guess/ only propose one; this file decides whether it stands. */
import type { Side } from "../test/verdict.js";
import { cyclicGroups } from "./cycles.js";
import type { Oracle } from "./logic/oracle.js";
import { and, atMost, FALSE, implies, not, number, shifted, type Term } from "./logic/term.js";
import { after, substitute } from "./logic/walk.js";
import type { Junction, Move, Product } from "./system/product.js";

/** What holds whenever the programs are at a junction. One that is not listed is never reached. */
export type Invariants = ReadonlyMap<Junction, readonly Term[]>;

/** Something that must not go on for ever: one program stands still, or it leaves outputs unmatched. */
export type Stall = Side | "debt";

/** None of the `moves` raises the measure. The `falling` ones lower it, and it has a floor, so they are finitely many. */
export interface Ranking {
  readonly stall: Stall;
  readonly measure: Term;
  readonly moves: readonly Move[];
  readonly falling: readonly Move[];
}

export interface Certificate {
  readonly invariants: Invariants;
  /** The moves that are never made, though they lead from one listed junction to another. */
  readonly dead: ReadonlySet<Move>;
  readonly rankings: readonly Ranking[];
  /** Whether a program whose outputs show only at its end may owe some for ever. The verdict then says so. */
  readonly excusesWithheld: boolean;
}

/** Any floor will do. A low one spares the search for the true one. */
const FLOOR = -(2n ** 16n);

export function neverRises({ from, guard, updates }: Move, measure: Term): Term {
  return implies(guard, atMost(after(measure, updates), after(measure, from.fractions)));
}

export function falls({ from, guard, updates }: Move, measure: Term): Term {
  const before = after(measure, from.fractions);
  return implies(guard, and(atMost(after(measure, updates), shifted(before, -1n)), atMost(number(FLOOR), before)));
}

/** That a move leads to a state in which the invariants hold again. */
export function preserves({ guard, updates, to }: Move, invariants: Invariants): Term[] {
  return to ? substitute(invariants.get(to) ?? [FALSE], updates).map((fact) => implies(guard, fact)) : [];
}

export const agrees = ({ guard, agreement }: Move): Term => implies(guard, agreement);

export function stalls({ from: { debtor }, steps }: Move, stall: Stall): boolean {
  if (stall !== "debt") return steps[stall] === undefined;
  return debtor !== undefined && (steps[debtor]?.written.length ?? 0) === 0;
}

export const isExcusable = ({ from: { debtor } }: Move, { systems }: Product): boolean =>
  debtor !== undefined && systems[debtor].withholds;

export function liveMoves(product: Product, { invariants, dead }: Pick<Certificate, "invariants" | "dead">): Move[] {
  const moves = [...invariants.keys()].flatMap((junction) => product.movesFrom(junction));
  return moves.filter((move) => move.to !== undefined && invariants.has(move.to) && !dead.has(move));
}

/** Whether everything that the certificate says of the moves from one junction follows from its invariants. */
export function holdsAt(junction: Junction, product: Product, certificate: Certificate, oracle: Oracle): boolean {
  const { invariants, dead, rankings } = certificate;
  // An invariant that took a fraction for a whole number would otherwise promise more than its proof shows.
  const premises = substitute(invariants.get(junction) ?? [], junction.fractions);
  const claims = product
    .movesFrom(junction)
    .map((move) => [
      agrees(move),
      ...preserves(move, invariants),
      ...(dead.has(move) ? [not(move.guard)] : []),
      ...rankings
        .filter(({ moves }) => moves.includes(move))
        .map(({ measure, falling }) => (falling.includes(move) ? falls : neverRises)(move, measure)),
    ]);
  oracle.tryAllAtOnce(premises, claims.flat());
  return claims.every((goals) => oracle.follows(premises, goals));
}

/** Each ranking must cover a strongly connected group of moves, and removes the falling ones. No cycle may be left. */
function endsStall(stall: Stall, product: Product, certificate: Certificate): boolean {
  const excused = (move: Move): boolean =>
    stall === "debt" && certificate.excusesWithheld && isExcusable(move, product);
  let left = liveMoves(product, certificate).filter((move) => stalls(move, stall) && !excused(move));
  for (const { moves, falling } of certificate.rankings.filter((ranking) => ranking.stall === stall)) {
    const covered = new Set(
      cyclicGroups(left)
        .filter((group) => group.every((move) => moves.includes(move)))
        .flat(),
    );
    left = left.filter((move) => !(covered.has(move) && falling.includes(move)));
  }
  return cyclicGroups(left).length === 0;
}

/**
 * By induction the invariants hold all along, so every output is matched and the programs end alike if the moves end.
 * If they do not, then neither program stands still for ever, so both run for ever, and no output stays unmatched.
 */
export function isProof(product: Product, certificate: Certificate, oracle: Oracle): boolean {
  const { invariants } = certificate;
  return (
    invariants.get(product.start)?.length === 0 &&
    (["a", "b", "debt"] as const).every((stall) => endsStall(stall, product, certificate)) &&
    [...invariants.keys()].every((junction) => holdsAt(junction, product, certificate, oracle))
  );
}
