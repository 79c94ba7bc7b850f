/**
 * Ramsey's translation of a reducible graph ("Beyond Relooper", 2022): an edge back to a header is a `continue`, an edge
 * to a join is a `break` out of the block before it, and any other edge is replaced by the code of its target.
 * Every body in the result ends in a jump, and no `if` has an `else`; `removeJumps` starts from that.
 */
import { NO_NOTE } from "../../model/build.js";
import { at } from "../../model/walk.js";
import type { Graph } from "./conditions.js";
import { DEEPEST, layOut, type Place } from "./layout.js";
import { commentsOf, type Label } from "./outline.js";
import { negate, type Body, type Statement } from "./tree.js";

/** `removeJumps` removes most blocks, so a loop with a block around it and one inside may end as one level. */
const DRAFT_LEVELS = 3;

/** Gives nothing if the statements would nest too deeply. */
export function nest({ blocks, tests }: Graph): Body | undefined {
  const places = layOut(blocks);
  if (!places) return undefined;
  const loops = blocks.map(({ label }): Label => ({ hint: label && /^\p{L}/u.test(label) ? label : "loop" }));
  const skips = blocks.map(({ label }): Label => ({ hint: label ? `to ${label}` : "skip" }));
  const started = new Set<number>();
  let tooDeep = false;

  const place = (block: number): Place => at(places, block);
  const isInline = (block: number): boolean => !started.has(block) && !place(block).follows;

  /** Adds statements to a body, and gives the block whose code comes next in it. Only nesting recurses. */
  type Step = (into: Statement[], depth: number) => number | undefined;

  function body(first: Step, depth: number): Statement[] {
    const into: Statement[] = [];
    tooDeep ||= depth > DRAFT_LEVELS * DEEPEST;
    if (!tooDeep) for (let next = first(into, depth); next !== undefined;) next = enter(next)(into, depth);
    return into;
  }

  function enter(block: number): Step {
    started.add(block);
    const { isHeader, after, afterLoop } = place(block);
    const own = followedBy(after, code(block));
    if (!isHeader) return own;
    return followedBy(afterLoop, (into, depth) => {
      into.push({ kind: "while", label: at(loops, block), body: body(own, depth + 1), note: NO_NOTE });
      return undefined;
    });
  }

  function followedBy(followers: readonly number[], first: Step): Step {
    return followers.reduce(
      (inner: Step, follower): Step =>
        (into, depth) => {
          into.push({ kind: "block", label: at(skips, follower), body: body(inner, depth + 1), note: NO_NOTE });
          return follower;
        },
      first,
    );
  }

  function edge(target: number): Step {
    return (into) => {
      if (isInline(target)) return target;
      const kind = started.has(target) ? "continue" : "break";
      into.push({ kind, label: at(kind === "break" ? skips : loops, target), note: NO_NOTE });
      return undefined;
    };
  }

  function code(block: number): Step {
    return (into, depth) => {
      const { statements, terminator } = at(blocks, block);
      const { note } = terminator;
      for (const statement of statements)
        into.push(...(statement.kind === "skip" ? commentsOf(statement.note) : [statement]));
      switch (terminator.kind) {
        case "halt":
          return void into.push({ kind: "return", note });
        case "fail":
          return void into.push(terminator);
        case "jump":
          into.push(...commentsOf(note));
          return edge(terminator.target)(into, depth);
        case "branch": {
          // Nesting the lighter side keeps the depth logarithmic.
          const weight = (target: number): number => (isInline(target) ? place(target).weight : 0);
          const { whenTrue, whenFalse } = terminator;
          const swap = weight(whenFalse) < weight(whenTrue);
          const test = tests[block];
          if (!test) throw new TypeError("A branch has no test.");
          const nested = body(edge(swap ? whenFalse : whenTrue), depth + 1);
          into.push({ kind: "if", test: swap ? negate(test) : test, body: nested, otherwise: [], note });
          return edge(swap ? whenTrue : whenFalse)(into, depth);
        }
      }
    };
  }

  const whole = body(edge(0), 0);
  return tooDeep ? undefined : whole;
}
