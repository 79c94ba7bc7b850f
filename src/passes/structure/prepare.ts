/** Changes to the graph that keep its behaviour and save the structurer labels. */
import { dominators } from "../analysis/dominators.js";
import { sameExpression } from "../analysis/effects.js";
import { naturalLoops } from "../analysis/loops.js";
import { predecessors, reversePostorder } from "../analysis/graph.js";
import type { Block, Terminator } from "../../model/program.js";
import { at, nodesOf, successors } from "../../model/walk.js";
import { jumpTo, redirect } from "./dispatch.js";
import { dropUnreachable, jumpDestinations } from "../simplify/jumps.js";
import { joinNotes } from "./outline.js";

/** Keeps the reachable blocks, behind a new first block to which nothing jumps. */
export function withFreshEntry(blocks: readonly Block[]): Block[] {
  return [jumpTo(1), ...dropUnreachable(blocks).map((block) => redirect(block, (target) => target + 1))];
}

export const actionsOf = (block: Block): number => block.statements.filter(({ kind }) => kind !== "skip").length;

/** Lets every edge pass over the blocks that only jump on. Those with a comment stay, to show it in its place. */
export function bypassJumps(blocks: readonly Block[]): Block[] {
  const destinations = jumpDestinations(
    blocks,
    (block) => actionsOf(block) === 0 && nodesOf(block).every(({ note }) => note.comments.length === 0),
  );
  return withFreshEntry(blocks.map((block) => redirect(block, (target) => at(destinations, target))));
}

type Branch = Extract<Terminator, { kind: "branch" }>;

function isSameBranch(first: Branch, second: Terminator): boolean {
  if (second.kind !== "branch") return false;
  const a = first.condition;
  const b = second.condition;
  if (!sameExpression(a.left, b.left) || !sameExpression(a.right, b.right)) return false;
  if (a.relation === b.relation) return first.whenTrue === second.whenTrue && first.whenFalse === second.whenFalse;
  const opposed = [a.relation, b.relation].every((relation) => relation === "==" || relation === "!=");
  return opposed && first.whenTrue === second.whenFalse && first.whenFalse === second.whenTrue;
}

/**
 * Where every way into a block is the same test, they share one. A loop that is tested before its first round and
 * again after each is thus a `while`, and not a `do` inside an `if`.
 */
export function shareTests(original: readonly Block[]): Block[] {
  const blocks = [...original];
  for (const sources of predecessors(original)) {
    const tests = [...new Set(sources)].map((source) => at(blocks, source).terminator);
    const [first] = tests;
    if (tests.length < 2 || first?.kind !== "branch" || !tests.every((test) => isSameBranch(first, test))) continue;
    const note = { ...joinNotes(tests), comments: [] };
    const target = blocks.push({ statements: [], terminator: { ...first, note } }) - 1;
    for (const source of sources) {
      const block = at(blocks, source);
      blocks[source] = { ...block, terminator: { kind: "jump", target, note: block.terminator.note } };
    }
  }
  return blocks;
}

/**
 * Gives the edges to a block that ends the run within `most` statements copies of it, without its comments. The last
 * edge keeps the original, and so do the others out of the same loop, for which `break` is enough.
 */
export function copyEndings(original: readonly Block[], most: number): Block[] {
  const blocks = [...original];
  const { innermost } = naturalLoops(original, dominators(original));
  const keepers = new Map<number, number>();
  for (const source of reversePostorder(original).reverse()) {
    blocks[source] = redirect(at(original, source), (target) => {
      const ending = at(original, target);
      if (successors(ending.terminator).length > 0 || actionsOf(ending) > most) return target;
      const keeper = keepers.get(target);
      if (keeper === undefined) keepers.set(target, source);
      const loop = actionsOf(ending) > 0 ? innermost[source] : undefined;
      const keeps = keeper === undefined || (loop !== undefined && loop === innermost[keeper]);
      return keeps ? target : blocks.push(withoutComments(ending)) - 1;
    });
  }
  return blocks;
}

function withoutComments({ statements, terminator }: Block): Block {
  return {
    statements: statements
      .filter(({ kind }) => kind !== "skip")
      .map((statement) => ({ ...statement, note: { ...statement.note, comments: [] } })),
    terminator: { ...terminator, note: { ...terminator.note, comments: [] } },
  };
}
