/** Makes a `for` of a `while` that steps a counter at the end of each round. */
import { hasJump } from "../../../passes/structure/outline.js";
import { mergeNotes } from "../../../model/build.js";
import { isComparison, isName, isPure, mirror, namesOf, type Expression } from "../expression.js";
import { hasComments, mapBodies, mapStatements, mentionsOf, statementsOf, tally } from "../tree.js";
import type { Assignment, Body, Loop, Statement } from "../tree.js";
import { variableOf, type LiveRanges } from "../variables/split.js";

/** How many statements before its loop a counter may be set. */
const FARTHEST_START = 4;

export function countingLoops(whole: Body, ranges: LiveRanges): Body {
  const mentions = tally(statementsOf(whole).flatMap(mentionsOf));

  /** Takes the counter's first assignment out of the statements before the loop, if only the loop needs it. */
  function takeStart(before: Statement[], loop: Loop, counter: string): Assignment | undefined {
    const inside = statementsOf([loop])
      .flatMap(mentionsOf)
      .filter((name) => name === counter).length;
    if (ranges.get(counter)?.initial !== false || mentions.get(counter) !== inside + 1) return undefined;
    for (let index = before.length - 1; index >= before.length - FARTHEST_START; index--) {
      const start = before[index];
      if (start?.kind !== "assign") return undefined;
      const canMove = index === before.length - 1 || (start.value.kind === "literal" && !hasComments(start));
      if (start.name === counter && canMove) {
        before.splice(index, 1);
        return start;
      }
      if (
        mentionsOf(start)
          .map((name) => variableOf(ranges, name))
          .includes(variableOf(ranges, counter))
      )
        return undefined;
    }
    return undefined;
  }

  function visit(body: Body): Body {
    const result: Statement[] = [];
    for (const original of body) {
      const statement = mapBodies(original, visit);
      const step = statement.kind === "while" ? stepOf(statement) : undefined;
      const start = step && statement.kind === "while" ? takeStart(result, statement, step.name) : undefined;
      const savesLabel = step && statement.kind === "while" && statement.body.at(-2)?.kind === "block";
      result.push(
        step && statement.kind === "while" && (start || savesLabel) ? asFor(statement, start, step) : statement,
      );
    }
    return result;
  }
  return visit(whole);
}

/** The last statement, if it moves a variable of the test by an amount that the rest of the loop leaves alone. */
function stepOf({ test, body, label }: Loop): Assignment | undefined {
  const step = body.at(-1);
  if (!test || body.length < 2 || step?.kind !== "assign" || hasComments(step)) return undefined;
  const { name, value } = step;
  if (value.kind !== "binary" || !isName(value.left, name) || !isPure(value) || !namesOf(test).includes(name))
    return undefined;
  const changes = (inner: Statement): boolean => inner.kind === "assign" && namesOf(value).includes(inner.name);
  // A `continue` used to pass the step by.
  return statementsOf(body.slice(0, -1)).some(changes) || hasJump(body, "continue", label) ? undefined : step;
}

function asFor(loop: Loop, start: Assignment | undefined, step: Assignment): Loop {
  const last = loop.body.at(-2);
  // Leaving a block that ends just before the step is what `continue` does.
  const ending = (block: Statement & { kind: "block" }): Body =>
    mapStatements(block.body, (inner) =>
      inner.kind === "break" && inner.label === block.label ? { ...inner, kind: "continue", label: loop.label } : inner,
    );
  const body = last?.kind === "block" ? [...loop.body.slice(0, -2), ...ending(last)] : loop.body.slice(0, -1);
  const counterFirst = (test: Expression): Expression =>
    isComparison(test) && isPure(test) && !namesOf(test.left).includes(step.name) ? mirror(test) : test;
  const note = mergeNotes(start ? mergeNotes(start.note, loop.note) : loop.note, step.note);
  return { ...loop, start, step, body, note, test: loop.test && counterFirst(loop.test) };
}
