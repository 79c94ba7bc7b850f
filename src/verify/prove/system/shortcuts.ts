/**
 * Closed forms of counting loops. Each is guessed from the formula of one round and then shown by induction, so a
 * proof that takes the shortcut is still a proof of the loop.
 */
import { NO_NOTE } from "../../../model/build.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Block, Program } from "../../../model/program.js";
import { at, nodesOf, partsOfNode, retarget, storedAt, successors, type Node } from "../../../model/walk.js";
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import { isAtom } from "../../../passes/analysis/effects.js";
import { predecessors } from "../../../passes/analysis/graph.js";
import type { Oracle } from "../logic/oracle.js";
import {
  all,
  and,
  atMost,
  choose,
  equal,
  floor,
  implies,
  isNatural,
  isZero,
  minus,
  not,
  number,
} from "../logic/term.js";
import { plus, positivePart, scaled, shifted, whole, times, TRUE, valueOf, type Term } from "../logic/term.js";
import { after, subterms, symbolsIn, transform, type Updates } from "../logic/walk.js";
import { explore, type Shortcut } from "./explore.js";
import type { Tape } from "./tape.js";
import type { End } from "./output.js";
import type { Path } from "./path.js";

export interface Shortened {
  /** The program without the edges that go back to those heads: after a shortcut they are never taken. */
  readonly skeleton: Program;
  /** By the block of the head. */
  readonly shortcuts: ReadonlyMap<number, Shortcut>;
}

const LARGEST_BODY = 12;

export const unshortened = ({ program }: Pick<Loaded, "program">): Shortened => ({
  skeleton: program,
  shortcuts: new Map(),
});

export function shorten({ program }: Loaded, tape: Tape, oracle: Oracle): Shortened {
  const cycles = cyclesOf(program.blocks);
  const sources = predecessors(program.blocks);
  const shortcuts = new Map<number, Shortcut>();
  const blocks = [...program.blocks];
  for (const head of program.blocks.keys()) {
    const body = cycles.isHead(head) ? cycles.bodyOf(head, LARGEST_BODY) : undefined;
    const isEntered = (block: number): boolean => block === 0 || at(sources, block).some((from) => !body?.has(from));
    if (!body || [...body].some((block) => block !== head && (cycles.isHead(block) || isEntered(block)))) continue;
    const round = roundOf(program, head, body, tape);
    const shortcut = round && closedForm(round, program.domain === "natural", oracle);
    if (!shortcut) continue;
    shortcuts.set(head, shortcut);
    for (const index of body) blocks[index] = withoutEdgeTo(head, at(blocks, index), program.blocks.length);
  }
  const never = { statements: [], terminator: { kind: "fail", failure: "bad-jump", note: NO_NOTE } } as const;
  return { skeleton: { ...program, blocks: [...blocks, never] }, shortcuts };
}

/** A test that cannot fail is left out, since its outcome is known. Other edges lead to a block that is `never` run. */
function withoutEdgeTo(head: number, block: Block, never: number): Block {
  const { terminator } = block;
  const others = successors(terminator).filter((target) => target !== head);
  const isPlain =
    terminator.kind === "branch" && isAtom(terminator.condition.left) && isAtom(terminator.condition.right);
  if (isPlain && others.length === 1)
    return { ...block, terminator: { kind: "jump", target: at(others, 0), note: terminator.note } };
  return { ...block, terminator: retarget(terminator, (target) => (target === head ? never : target)) };
}

export function onlyComputes(block: Block): boolean {
  const usesMemory = (node: Node): boolean =>
    storedAt(node) !== undefined || partsOfNode(node).some(({ kind }) => kind === "cell");
  return !nodesOf(block).some((node) => node.kind === "read" || node.kind === "write" || usesMemory(node));
}

/** The paths to the next cuts, in the names of the variables. Every block on the way must only compute. */
export function pathsFrom(
  { skeleton, shortcuts }: Shortened,
  from: number,
  isCut: (block: number) => boolean,
  tape: Tape,
): Map<number | End, Path> {
  return new Map(
    explore({ program: skeleton, addressed: new Map(), tape, initial: whole }, from, [], isCut, shortcuts),
  );
}

/** All the ways from the head back to it, if they only compute with whole variables. */
function roundOf(program: Program, head: number, body: ReadonlySet<number>, tape: Tape): Path | undefined {
  if (![...body].every((block) => onlyComputes(at(program.blocks, block)))) return undefined;
  const isCut = (block: number): boolean => block === head || !body.has(block);
  const round = pathsFrom(unshortened({ program }), head, isCut, tape).get(head);
  return round && subterms([round.guard, ...round.updates.values()]).every(({ sort }) => sort !== "real")
    ? round
    : undefined;
}

function closedForm(round: Path, natural: boolean, oracle: Oracle): Shortcut | undefined {
  const names = [...new Set(symbolsIn([round.guard, ...round.updates.values()]))];
  const signs = natural ? all(names.map((name) => isNatural(whole(name)))) : TRUE;
  const gains = gainsOf(round.updates);
  for (const [rounds, bound] of countsOf(round, gains)) {
    const updates = stateAfter(rounds, round.updates, gains);
    if (!updates) return undefined;
    for (const precondition of new Set([signs, and(signs, bound)])) {
      const shortcut = { reads: [...new Set([...names, ...symbolsIn([...updates.values()])])], precondition, updates };
      if (isClosedForm(shortcut, rounds, round, oracle)) return shortcut;
    }
  }
  return undefined;
}

/** If no round follows, the shortcut changes nothing. If one does, it makes no difference, and fewer are left. */
function isClosedForm({ precondition, updates }: Shortcut, rounds: Term, round: Path, oracle: Oracle): boolean {
  const next = (term: Term): Term => after(term, round.updates);
  const finals = [...round.updates.keys()].map((name) => [whole(name), after(whole(name), updates)] as const);
  return oracle.follows(
    [precondition],
    [
      implies(not(round.guard), all(finals.map(([now, last]) => equal(now, last)))),
      implies(round.guard, all([next(precondition), isNatural(rounds), atMost(next(rounds), shifted(rounds, -1n))])),
      implies(round.guard, all(finals.map(([, last]) => equal(next(last), last)))),
    ],
  );
}

/** The term as it would be if no subtraction in it stopped at 0. */
function unclamped(term: Term): Term {
  return (
    transform([term], (part) =>
      part.kind === "choose" && part === positivePart(at(part.parts, 1)) ? at(part.parts, 1) : part,
    )[0] ?? term
  );
}

/** What each round adds to the variables for which that is always the same. */
function gainsOf(updates: Updates): Updates {
  const gains = [...updates].map(([name, value]) => [name, minus(unclamped(value), whole(name))] as const);
  return new Map(gains.filter(([, gain]) => !symbolsIn([gain]).some((name) => updates.has(name))));
}

function stateAfter(rounds: Term, updates: Updates, gains: Updates): Updates | undefined {
  const counted = (count: Term): Updates =>
    new Map(
      [...gains].map(([name, gain]) => {
        const value = plus(whole(name), times(count, gain));
        return [name, updates.get(name) === plus(whole(name), gain) ? value : positivePart(value)];
      }),
    );
  // Any other variable must be set afresh in each round, as an accumulator is.
  const fresh = [...updates].filter(([name]) => !gains.has(name));
  if (symbolsIn(fresh.map(([, value]) => value)).some((name) => updates.has(name) && !gains.has(name)))
    return undefined;
  const before = counted(shifted(rounds, -1n));
  return new Map([
    ...counted(rounds),
    ...fresh.map(([name, value]) => [name, choose(isZero(rounds), whole(name), after(value, before))] as const),
  ]);
}

/** Guesses at the number of rounds, from tests whose margin shrinks steadily. Each comes with a bound that it may need. */
function* countsOf({ guard }: Path, gains: Updates): Generator<[rounds: Term, bound: Term]> {
  const steady = new Map([...gains].map(([name, gain]) => [name, plus(whole(name), gain)]));
  const tests = subterms([guard]).filter(({ kind }) => kind === "equal" || kind === "atMost");
  const margins = tests.map(({ parts }) => unclamped(minus(at(parts, 0), at(parts, 1))));
  for (const margin of new Set(margins.flatMap((each) => [each, scaled(-1n, each)]))) {
    const loss = valueOf(minus(margin, after(margin, steady)));
    if (typeof loss !== "bigint" || loss <= 0n) continue;
    for (const slack of [loss - 1n, loss])
      yield [floor(positivePart(shifted(margin, slack)), number(loss)), isNatural(margin)];
  }
}
