/** Turns `while` loops into loops whose number of rounds is fixed on entry. */
import { NO_NOTE, variable, ZERO } from "../../model/build.js";
import { isConstant, sameExpression } from "../analysis/effects.js";
import { commentsOf } from "../structure/outline.js";
import { flatten, readBy, rewritePlain, type Plain, type PlainBody, type While } from "../structure/plain.js";
import type { Bound } from "./bounds.js";

/** The common case needs no reasoning: `while (n != 0)` around a body that takes 1 from n, once, and never sets it otherwise. */
export function repeatCountdowns(body: PlainBody, mayChange: (loop: While) => boolean): PlainBody {
  return rewritePlain(body, (loop) => {
    if (loop.kind !== "while" || loop.test.kind !== "compare" || !mayChange(loop)) return [loop];
    const { left: counter, relation, right } = loop.test;
    if (counter.kind !== "variable" || !["!=", ">"].includes(relation) || !isConstant(right, 0n)) return [loop];
    const inside = flatten(loop.body);
    const [change, ...others] = inside.filter((each) => each.kind === "assign" && each.target === counter.name);
    if (!change || others.length > 0 || !loop.body.includes(change) || !isDecrement(change)) return [loop];

    const repeat = { kind: "repeat", count: counter, body: loop.body, note: loop.note } as const;
    if (inside.some((each) => each !== change && readBy(each).includes(counter.name))) return [repeat];
    return [
      {
        ...repeat,
        ending: change.note,
        body: loop.body.flatMap((each): Plain[] => (each === change ? commentsOf(each.note) : [each])),
      },
      { kind: "assign", target: counter.name, value: ZERO, note: { ...change.note, comments: [] } },
    ];
  });
}

function isDecrement(statement: Plain): boolean {
  if (statement.kind !== "assign" || statement.value.kind !== "binary") return false;
  const { operator, left, right } = statement.value;
  return (
    ["subtract", "monus"].includes(operator) &&
    sameExpression(left, variable(statement.target)) &&
    isConstant(right, 1n)
  );
}

/** Makes as many rounds as the bound allows. Once the test fails, the rounds that remain do nothing. */
export function repeatUpTo({ test, body, note }: While, { rounds, isExact }: Bound): Plain {
  const guarded: Plain = { kind: "if", test, body, otherwise: [], note: { ...NO_NOTE, origins: note.origins } };
  return { kind: "repeat", count: rounds, body: isExact ? body : [guarded], note };
}
