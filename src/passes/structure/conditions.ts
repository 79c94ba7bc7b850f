/** Joins branches that share a target into one, with `and` or `or`. */
import { predecessors, reversePostorder } from "../analysis/graph.js";
import type { Block, Domain } from "../../model/program.js";
import { at, nodesOf } from "../../model/walk.js";
import { jumpTo } from "./dispatch.js";
import { actionsOf } from "./prepare.js";
import { joinNotes } from "./outline.js";
import { negate, type Test } from "./tree.js";

/** More comparisons than this in one test would be harder to read than separate tests. */
const MOST_JOINED = 8;

export interface Graph {
  readonly blocks: readonly Block[];
  /** The test of each block that branches. It replaces the terminator's condition, which cannot hold a joined one. */
  readonly tests: readonly (Test | undefined)[];
}

export function joinConditions(original: readonly Block[], domain: Domain): Graph {
  const blocks = [...original];
  const tests = blocks.map(({ terminator }): Test | undefined =>
    terminator.kind === "branch"
      ? { ...terminator.condition, kind: "compare", unordered: domain === "float" }
      : undefined,
  );
  const edges = predecessors(blocks).map((sources) => sources.length);
  const sizes = blocks.map(() => 1);

  function absorb(index: number, side: boolean): boolean {
    const block = at(blocks, index);
    const first = block.terminator;
    if (first.kind !== "branch") return false;
    const [next, shared] = side ? [first.whenTrue, first.whenFalse] : [first.whenFalse, first.whenTrue];
    const inner = at(blocks, next);
    const second = inner.terminator;
    const left = tests[index];
    const test = tests[next];
    if (second.kind !== "branch" || !left || !test || edges[next] !== 1) return false;
    if (actionsOf(inner) > 0) return false;
    if (second.whenTrue !== shared && second.whenFalse !== shared) return false;
    if (at(sizes, index) + at(sizes, next) > MOST_JOINED) return false;

    const other = second.whenTrue === shared ? second.whenFalse : second.whenTrue;
    const [whenTrue, whenFalse] = side ? [other, shared] : [shared, other];
    const right = second.whenTrue === whenTrue ? test : negate(test);
    tests[index] = { kind: side ? "and" : "or", left, right };
    blocks[index] = {
      ...block,
      terminator: { ...first, whenTrue, whenFalse, note: joinNotes([first, ...nodesOf(inner)]) },
    };
    // Nothing reaches the absorbed block now, and it must not count as a way into others.
    blocks[next] = jumpTo(next);
    edges[shared] = at(edges, shared) - 1;
    sizes[index] = at(sizes, index) + at(sizes, next);
    return true;
  }

  for (const index of reversePostorder(blocks).reverse()) while (absorb(index, true) || absorb(index, false));
  return { blocks, tests };
}
