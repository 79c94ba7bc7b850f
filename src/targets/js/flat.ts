/** The form for a graph whose loops would nest too deeply: the blocks in their own order, inside one `switch`. */
import { commentsOf, type Label } from "../../passes/structure/outline.js";
import { NO_NOTE } from "../../model/build.js";
import type { Block, Terminator } from "../../model/program.js";
import { successors } from "../../model/walk.js";
import type { Translator } from "./translator.js";
import { literal, named, negate } from "./expression.js";
import { type Body, type Statement } from "./tree.js";

export function flatForm(blocks: readonly Block[], translator: Translator, state: string): Body {
  const label: Label = { hint: "loop" };
  const choose = (block: number): Statement => ({ kind: "assign", name: state, value: literal(block), note: NO_NOTE });
  const again: Statement = { kind: "continue", label, note: NO_NOTE };

  /** One case falls through to the next, so going on to the next block takes no code. */
  function leave(terminator: Terminator, next: number): Body {
    const { note } = terminator;
    const go = (target: number): Body => (target === next ? [] : [choose(target), again]);
    switch (terminator.kind) {
      case "halt":
        return [{ kind: "return", note }];
      case "fail":
        return [{ kind: "fail", failure: terminator.failure, note }];
      case "jump":
        return [...commentsOf(note), ...go(terminator.target)];
      case "branch": {
        const { whenTrue, whenFalse } = terminator;
        const test = translator.condition(terminator.condition);
        if (whenTrue === next) return [{ kind: "if", test: negate(test), body: go(whenFalse), otherwise: [], note }];
        return [{ kind: "if", test, body: go(whenTrue), otherwise: [], note }, ...go(whenFalse)];
      }
    }
  }

  const targets = new Set(
    blocks.flatMap(({ terminator }, index) => successors(terminator).filter((to) => to !== index + 1)),
  );
  const cases: Statement[] = [];
  let body: Statement[] = [];
  blocks.forEach(({ statements, terminator }, index) => {
    if (index === 0 || targets.has(index)) {
      body = [];
      cases.push({ kind: "case", value: literal(index), body, note: NO_NOTE });
    }
    for (const statement of translator.body(statements)) body.push(statement);
    body.push(...leave(terminator, index + 1));
  });
  const selection: Statement = { kind: "switch", value: named(state), body: cases, note: NO_NOTE };
  return [choose(0), { kind: "while", label, body: [selection], note: NO_NOTE }];
}
