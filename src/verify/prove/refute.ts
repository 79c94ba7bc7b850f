/** Looks for a differing input by following the product symbolically for a bounded number of moves. */
import type { Samples } from "./guess/samples.js";
import type { Oracle } from "./logic/oracle.js";
import {
  all,
  and,
  atMost,
  FALSE,
  magnitude,
  not,
  number,
  some,
  whole,
  TRUE,
  valueOf,
  type Term,
} from "./logic/term.js";
import { after, compose, subterms } from "./logic/walk.js";
import type { Tape } from "./system/tape.js";
import { merge, type Path } from "./system/path.js";
import type { Junction, Move, Product } from "./system/product.js";

const DEEPEST = 64;
const MOST_TERMS = 12_000;
const LONGEST_INPUT = 48;
const MOST_CANDIDATES_PER_DEPTH = 6;

/** Inputs that the solver finds are first sought below this size, where they can be replayed quickly. */
const SMALL_INPUT = 10_000n;

/**
 * Gives inputs on which the programs seem to disagree, and inputs that make a move which no sample made, since an
 * endless loop may lie behind it. None of them means anything until it has been replayed.
 */
export function* candidateInputs(
  product: Product,
  samples: Samples,
  tape: Tape,
  oracle: Oracle,
): Generator<readonly bigint[]> {
  yield* samples.suspicious.slice(0, MOST_CANDIDATES_PER_DEPTH);
  const longest = valueOf(tape.length) ?? BigInt(LONGEST_INPUT);
  const values = Array.from({ length: Number(longest) }, (_, index) => tape.at(number(BigInt(index))));
  const fits = atMost(tape.length, number(longest));
  const modest = all(values.map((value) => atMost(magnitude(value), number(SMALL_INPUT))));
  let stuck = false;
  const inputFor = (condition: Term): bigint[] | undefined => {
    const any = oracle.example(and(fits, condition), [tape.length, ...values]);
    stuck ||= any === "unknown";
    if (typeof any === "string") return undefined;
    const small = oracle.example(all([fits, modest, condition]), [tape.length, ...values]);
    const [length, ...input] = (typeof small === "string" ? any : small) as bigint[];
    return input.slice(0, Number(length));
  };

  const aimedAt = new Set<Move>();
  let frontier = new Map<Junction, Path>([[product.start, { guard: TRUE, updates: new Map(), written: [] }]]);
  let made: Made[] = [];
  for (let depth = 1; depth <= DEEPEST && frontier.size > 0 && !stuck; depth++) {
    oracle.budget.spend(0);
    const latest = movesOf(product, frontier);
    if (subterms(latest.map(({ guard }) => guard)).length > MOST_TERMS) return;
    made = made.concat(latest);
    frontier = advance(latest);
    // Asking at every depth would repeat most of the solver's work.
    if (frontier.size > 0 && depth > 4 && depth % (depth > 16 ? 16 : 4) !== 0) continue;

    const differing = inputFor(
      some(
        made
          .filter(({ move }) => isKnown(move))
          .map(({ move, before, guard }) => and(guard, not(after(move.agreement, before.updates)))),
      ),
    );
    if (differing) yield differing;
    for (let count = 0; count < MOST_CANDIDATES_PER_DEPTH; count++) {
      const novel = made.filter(({ move }) => move.to && !samples.made.has(move) && !aimedAt.has(move));
      const input = inputFor(some(novel.map(({ guard }) => guard)));
      if (!input) break;
      samples.run(input);
      if (!novel.some(({ move }) => samples.made.has(move))) for (const { move } of novel) aimedAt.add(move);
      yield input;
    }
    made = [];
  }
}

const isKnown = ({ steps }: Move): boolean => steps.a?.to !== "unknown" && steps.b?.to !== "unknown";

/** A move at the end of a path, and the condition on the input under which both are taken. */
interface Made {
  readonly move: Move;
  readonly before: Path;
  readonly guard: Term;
}

function movesOf(product: Product, frontier: ReadonlyMap<Junction, Path>): Made[] {
  return [...frontier]
    .flatMap(([junction, before]) =>
      product
        .movesFrom(junction)
        .map((move) => ({ move, before, guard: and(before.guard, after(move.guard, before.updates)) })),
    )
    .filter(({ guard }) => guard !== FALSE);
}

function advance(made: readonly Made[]): Map<Junction, Path> {
  const frontier = new Map<Junction, Path>();
  for (const { move, before, guard } of made) {
    if (!move.to) continue;
    const path = { guard, updates: compose(before.updates, move.updates), written: [] };
    const earlier = frontier.get(move.to);
    // What only one of two paths has set is a spent output, which nothing reads any more.
    frontier.set(move.to, earlier ? merge(earlier, path, whole) : path);
  }
  return frontier;
}
