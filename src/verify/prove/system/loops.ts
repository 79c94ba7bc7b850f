/** The loops that only compute with variables, each as formulas in the names of those variables. */
import { denominatorOf, numeratorOf } from "../../../model/number.js";
import type { Block, Program } from "../../../model/program.js";
import { at, nodesOf, partsOfNode, storedAt, successors, type Node } from "../../../model/walk.js";
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import { predecessors } from "../../../passes/analysis/graph.js";
import type { Liveness } from "../../../passes/analysis/liveness.js";
import { depthFirst } from "../../../passes/analysis/search.js";
import { all, equal, floor, not, number, scaled, sum, whole, ZERO, type Term } from "../logic/term.js";
import { subterms, symbolsIn, transform, type Updates } from "../logic/walk.js";
import { explore, type Shortcut } from "./explore.js";
import type { Path } from "./path.js";

export interface Shortened {
  /** The program without the loops that have shortcuts. */
  readonly skeleton: Program;
  /** By the block of the head. Where loops share one, the outermost comes first. */
  readonly shortcuts: ReadonlyMap<number, readonly Shortcut[]>;
  /** The variables that are never negative, so that no shortcut need ask. */
  readonly naturals: ReadonlySet<string>;
}

/** Blocks that lead back to their head, and have no other loop among them and no other way in. */
export interface Cycle {
  readonly head: number;
  readonly body: ReadonlySet<number>;
}

/** One way through a loop. Its updates are only those of variables that are needed afterwards. */
export type Way = Pick<Path, "guard" | "updates">;

export interface Loop extends Cycle {
  /** Where `leave` leads. Without an exit it leads nowhere: the loop is then followed up to its last visit to the head. */
  readonly exit: number | undefined;
  /** From the head back to it. */
  readonly stay: Way;
  /** It gives a value to every variable that the loop changes and that is needed afterwards. */
  readonly leave: Way;
  /** The formulas are right where these variables are whole. */
  readonly reads: readonly string[];
}

const LARGEST_BODY = 60;

function onlyComputes(block: Block): boolean {
  const usesMemory = (node: Node): boolean =>
    storedAt(node) !== undefined || partsOfNode(node).some(({ kind }) => kind === "cell");
  return !nodesOf(block).some((node) => node.kind === "read" || node.kind === "write" || usesMemory(node));
}

/** For each head, all that leads back to it, and then what leads back along each single edge: loops may share a head. */
export function innermostCycles({ blocks }: Program): Cycle[] {
  const { rank, isHead } = cyclesOf(blocks);
  const sources = predecessors(blocks).map((each) => each.filter((from) => at(rank, from) >= 0));
  return [...blocks.keys()].filter(isHead).flatMap((head) => {
    const latches = [...new Set(at(sources, head))].filter((from) => at(rank, from) >= at(rank, head));
    const bodyOf = (ends: readonly number[]): Set<number> => {
      const body = new Set([head, ...ends]);
      for (const block of body) {
        if (block !== head && body.size <= LARGEST_BODY) for (const from of at(sources, block)) body.add(from);
      }
      return body;
    };
    const isPlain = (block: number): boolean =>
      onlyComputes(at(blocks, block)) && (block === head || (block !== 0 && !isHead(block)));
    return [latches, ...(latches.length > 1 ? latches.map((latch) => [latch]) : [])]
      .map((ends) => ({ head, body: bodyOf(ends) }))
      .filter(({ body }) => body.size <= LARGEST_BODY && [...body].every(isPlain));
  });
}

/** Where a cycle may be said to end: at each block that it leads to, and where the ways from those meet. */
export function exitsOf({ blocks }: Program, { body }: Cycle): number[] {
  const nextOf = (block: number): number[] => successors(at(blocks, block).terminator);
  const direct = [...new Set([...body].flatMap(nextOf))].filter((block) => !body.has(block));
  const { isHead } = cyclesOf(blocks);
  const onward = (block: number): number[] => (isHead(block) || !onlyComputes(at(blocks, block)) ? [] : nextOf(block));
  const [first = [], ...others] = direct.map((block) => depthFirst([block], onward).postorder);
  const meeting = first.findLast((block) => !body.has(block) && others.every((reached) => reached.includes(block)));
  return [...new Set([...(meeting === undefined ? [] : [meeting]), ...direct])];
}

/** Gives nothing if the loop computes with fractions. */
export function loopOf(
  { skeleton, shortcuts }: Shortened,
  cycle: Cycle,
  exit: number | undefined,
  liveness: Liveness,
): Loop | undefined {
  const { head, body } = cycle;
  const { isHead } = cyclesOf(skeleton.blocks);
  const passed = new Set([head]);
  const wayTo = (target: number, stops: (block: number) => boolean): Way | undefined => {
    const isCut = (block: number): boolean => {
      if (block === head || block === target || stops(block)) return true;
      passed.add(block);
      return false;
    };
    const surroundings = { program: skeleton, addressed: new Map(), tape: NO_TAPE, initial: whole };
    const path = new Map(explore(surroundings, head, [], isCut, shortcuts)).get(target);
    const needed = [...(path?.updates ?? [])].filter(([name]) => liveness.before(target).has(name));
    return path && { guard: path.guard, updates: new Map(needed.filter(([name, value]) => value !== whole(name))) };
  };
  const round = wayTo(head, (block) => !body.has(block));
  if (!round) return undefined;
  const stay = exit === undefined ? round : withWholeHalves(round);
  const out =
    exit === undefined
      ? { guard: not(stay.guard), updates: new Map() }
      : wayTo(exit, (block) => isHead(block) || !onlyComputes(at(skeleton.blocks, block)));
  if (!out) return undefined;
  const kept = [...stay.updates.keys()].filter((name) => liveness.before(exit ?? head).has(name));
  const updates: Updates = new Map([...kept.map((name) => [name, whole(name)] as const), ...out.updates]);
  const terms = [stay.guard, ...stay.updates.values(), out.guard, ...updates.values()];
  if (subterms(terms).some(({ sort }) => sort === "real")) return undefined;
  const inner = [...passed].flatMap((block) => shortcuts.get(block) ?? []).flatMap(({ reads }) => reads);
  const reads = [...new Set([...symbolsIn(terms), ...inner.filter((name) => liveness.before(head).has(name))])];
  return { head, body, exit, stay, leave: { guard: out.guard, updates }, reads };
}

const NO_TAPE = { length: ZERO, at: (): Term => ZERO };

/** The way with each true division by a number as a whole one, and taken only where those leave nothing over. */
function withWholeHalves({ guard, updates }: Way): Way {
  const exactness: Term[] = [];
  const [taken = guard, ...values] = transform([guard, ...updates.values()], (term) => {
    if (term.kind !== "sum" || term.sort === "whole" || term.parts.some(({ sort }) => sort === "real")) return term;
    const addends = term.parts.map((part, index) => {
      const factor = at(term.factors, index);
      const share = floor(part, number(denominatorOf(factor)));
      exactness.push(equal(part, scaled(denominatorOf(factor), share)));
      return [numeratorOf(factor), share] as const;
    });
    return sum(addends, term.offset);
  });
  return {
    guard: all([taken, ...exactness]),
    updates: new Map([...updates.keys()].map((name, index) => [name, at(values, index)])),
  };
}
