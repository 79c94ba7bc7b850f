/** Joins branches that share a target into one, with `&&` or `||`. */
import { predecessors, reversePostorder } from "../../../passes/analysis/graph.js";
import type { Block, Condition } from "../../../model/program.js";
import { at, nodesOf } from "../../../model/walk.js";
import { negate, type Expression } from "../expression.js";
import { joinNotes } from "../tree.js";
import { jumpTo } from "./dispatch.js";
import { actionsOf } from "./prepare.js";

/** More comparisons than this in one test would be harder to read than separate tests. */
const MOST_JOINED = 8;

export interface Graph {
  readonly blocks: readonly Block[];
  /** The test of each block that branches. It replaces the terminator's condition, which cannot hold a joined one. */
  readonly tests: readonly (Expression | undefined)[];
}

export function joinConditions(original: readonly Block[], translate: (condition: Condition) => Expression): Graph {
  const blocks = [...original];
  const tests = blocks.map(({ terminator }) =>
    terminator.kind === "branch" ? translate(terminator.condition) : undefined,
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
    const [left, test] = [tests[index], tests[next]];
    if (second.kind !== "branch" || !left || !test || edges[next] !== 1) return false;
    if (actionsOf(inner) > 0) return false;
    if (second.whenTrue !== shared && second.whenFalse !== shared) return false;
    if (at(sizes, index) + at(sizes, next) > MOST_JOINED) return false;

    const other = second.whenTrue === shared ? second.whenFalse : second.whenTrue;
    const [whenTrue, whenFalse] = side ? [other, shared] : [shared, other];
    const right = second.whenTrue === whenTrue ? test : negate(test);
    tests[index] = { kind: "binary", operator: side ? "&&" : "||", left, right };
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
