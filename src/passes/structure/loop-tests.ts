/** Recovers `while (test)` and `do ... while (test)` from endless loops. */
import type { Note } from "../../model/program.js";
import { commentsOf, hasJump, isComment, joinNotes, type AnyStatement, type Comment, type Label } from "./outline.js";

interface LoopOver<Node, Test> {
  readonly kind: "while" | "do";
  readonly label: Label;
  readonly test?: Test;
  readonly body: readonly (Node | Comment)[];
  readonly note: Note;
}

/**
 * Makes a conditional `break` at either end of an endless loop the loop's own test. A writer may call it again on its
 * own tree, once it has removed the statements that stood in the way.
 */
export function recoverTest<Test, Node extends AnyStatement & { readonly test?: Test }>(
  loop: LoopOver<Node, Test>,
  negate: (test: Test) => Test,
): (LoopOver<Node, Test> | Comment)[] {
  const { body, label } = loop;

  /** For `if (test) break`, the test for staying in the loop, and the comments inside. */
  function exitAt(index: number): { test: Test; note: Note; comments: Comment[] } | undefined {
    const statement: (AnyStatement & { readonly test?: Test }) | undefined = body[index];
    if (statement?.kind !== "if") return undefined;
    const { test, note, body: inside = [], otherwise = [] } = statement;
    const actions = inside.filter((inner) => !isComment(inner));
    const leaves = actions.length > 0 && actions.every((inner) => inner.kind === "break" && inner.label === label);
    if (test === undefined || otherwise.length > 0 || !leaves) return undefined;
    return { test: negate(test), note, comments: commentsOf(joinNotes(inside)) };
  }

  const first = body.findIndex((statement) => !isComment(statement));
  const opening = exitAt(first);
  if (opening) {
    const note = joinNotes(body.slice(0, first + 1));
    return [{ ...loop, test: opening.test, body: body.slice(first + 1), note }, ...opening.comments];
  }
  const last = body.findLastIndex((statement) => !isComment(statement));
  const closing = exitAt(last);
  // In a `do`, a `continue` would reach the test, which in the endless loop it passes by.
  if (!closing || hasJump(body, "continue", label)) return [loop];
  const inside = [...body.slice(0, last), ...commentsOf(joinNotes(body.slice(last)))];
  const note = { ...closing.note, comments: [] };
  return [{ kind: "do", label, test: closing.test, body: inside, note }, ...closing.comments];
}
