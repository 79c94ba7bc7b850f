/** What the source's instructions compute together, for the comments and labels of a translation. */
import { mentions } from "../analysis/effects.js";
import { spellExpression } from "../../model/print.js";
import type { Expression, Origin, Program } from "../../model/program.js";
import { assignedBy, forEachNodeOf, partsOf, type Node } from "../../model/walk.js";

export interface Meaning {
  readonly kind: "set" | "read" | "write" | "test" | "loop" | "next";
  /** In the source's names, such as `r3 = r1 % r2`. There is none once no code does just this statement. */
  readonly text?: string;
  /** The variable that it sets, or else the first that it uses. */
  readonly subject?: string;
}

export type Meanings = ReadonlyMap<Origin, Meaning>;

/** Takes the source once it is simplified, when a statement stands for the several instructions that compute it. */
export function meaningsOf(program: Program, source: Program): Meanings {
  const meanings = new Map<Origin, Meaning>();
  forEachNodeOf(program, (node) => {
    const meaning = meaningOf(node);
    const own = node.note.origins.at(-1);
    if (!meaning || !own) return;
    // One instruction may do two things.
    const earlier = meanings.get(own);
    meanings.set(own, earlier ? { ...earlier, text: `${earlier.text}; ${meaning.text}` } : meaning);
  });
  for (const [origin, meaning] of hiddenCounting(source)) if (meanings.has(origin)) meanings.set(origin, meaning);
  return meanings;
}

/** A LOOP counts its rounds in a variable that its author never sees, so those steps are told in other words. */
function hiddenCounting(source: Program): Meanings {
  const meanings = new Map<Origin, Meaning>();
  if ([...source.variables.values()].some(({ role }) => role === "accumulator")) return meanings;
  forEachNodeOf(source, (node) => {
    const name = assignedBy(node) ?? "";
    const own = node.note.origins.at(-1);
    if (!own || node.kind !== "assign" || source.variables.get(name)?.role !== "temporary") return;
    const isStep = mentions(node.value, name);
    meanings.set(
      own,
      isStep ? { kind: "next", text: "one round is done", subject: "round" } : { kind: "loop", text: own.text },
    );
  });
  return meanings;
}

/**
 * For a loop that has become arithmetic: what was true of one round is not true of all of them together. A loop within
 * the routine for a single statement leaves that statement as it was.
 */
export function withoutLoops(meanings: Meanings | undefined, loops: readonly (readonly Node[])[]): Meanings {
  const result = new Map(meanings);
  for (const nodes of loops) {
    const owners = new Set(nodes.flatMap(({ note }) => note.origins.findLast((origin) => result.has(origin)) ?? []));
    for (const origin of owners.size > 1 ? nodes.flatMap(({ note }) => note.origins) : []) {
      const meaning = result.get(origin);
      if (meaning) result.set(origin, { kind: meaning.kind, subject: meaning.subject });
    }
  }
  return result;
}

function subjectOf(expression: Expression): string | undefined {
  if (expression.kind === "cell") return "cell";
  return partsOf(expression).find((part) => part.kind === "variable")?.name;
}

function meaningOf(node: Node): Meaning | undefined {
  switch (node.kind) {
    case "assign":
      return {
        kind: "set",
        text: `${spellExpression(node.target)} = ${spellExpression(node.value)}`,
        subject: subjectOf(node.target),
      };
    case "read":
      return { kind: "read", text: `read ${spellExpression(node.target)}`, subject: subjectOf(node.target) };
    case "write":
      return { kind: "write", text: `write ${spellExpression(node.value)}`, subject: subjectOf(node.value) };
    case "branch": {
      const { left, relation, right } = node.condition;
      return {
        kind: "test",
        text: `${spellExpression(left)} ${relation} ${spellExpression(right)}?`,
        subject: subjectOf(left),
      };
    }
    default:
      return undefined;
  }
}
