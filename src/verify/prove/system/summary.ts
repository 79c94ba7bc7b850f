/** What a loop computes, and the induction that shows it. A proof that takes the shortcut is still a proof of the loop. */
import { NO_NOTE } from "../../../model/build.js";
import type { Block } from "../../../model/program.js";
import { at, nodesOf, retarget, successors } from "../../../model/walk.js";
import { isAtom } from "../../../passes/analysis/effects.js";
import { simplifyCalls } from "../logic/functions.js";
import type { Oracle } from "../logic/oracle.js";
import { all, and, below, equal, implies, isNatural, some, valueOf, whole, type Term } from "../logic/term.js";
import { after, substitute, symbolsIn, type Updates } from "../logic/walk.js";
import type { Loop, Shortened } from "./loops.js";

/** All its terms speak of the state at any one visit to the head. */
export interface Summary {
  readonly facts: readonly Term[];
  /** Where the facts hold, these are the values with which the loop is left. */
  readonly results: Updates;
  /** A natural that each round lowers. */
  readonly measure: Term;
}

/** The loop is left with the results, or else makes a round that leaves them as they are and brings the end nearer. */
export function obligations({ stay, leave }: Loop, { results, measure }: Omit<Summary, "facts">): Term[] {
  const next = (term: Term): Term => after(term, stay.updates);
  const finals = [...leave.updates].map(([name, value]) => [value, results.get(name) ?? whole(name)] as const);
  return [
    some([stay.guard, leave.guard]),
    implies(stay.guard, and(isNatural(measure), below(next(measure), measure))),
    ...finals.map(([value, result]) => implies(leave.guard, equal(value, result))),
    ...finals.map(([, result]) => implies(stay.guard, equal(next(result), result))),
  ];
}

/** The variables of which the facts say that they are some number. */
export function pinnedBy(facts: readonly Term[]): Updates {
  return new Map(
    facts.flatMap(({ kind, parts }): [string, Term][] => {
      const variable = parts.find((part) => part.kind === "symbol");
      const value = parts.find((part) => typeof valueOf(part) === "bigint");
      return kind === "equal" && variable?.kind === "symbol" && value ? [[variable.name, value]] : [];
    }),
  );
}

function isSummary(loop: Loop, summary: Summary, oracle: Oracle): boolean {
  const { facts, results, measure } = summary;
  const isWhole = [measure, ...results.values()].every(({ sort }) => sort === "whole");
  if (!isWhole || [...results.keys()].some((name) => !loop.leave.updates.has(name))) return false;
  const kept = implies(loop.stay.guard, after(all(facts), loop.stay.updates));
  const pinned = pinnedBy(facts);
  const premises = substitute(facts, pinned);
  const goals = simplifyCalls(substitute([kept, ...obligations(loop, summary)], pinned));
  oracle.tryAllAtOnce(premises, goals);
  return goals.every((goal) => oracle.follows(premises, [goal], "steps"));
}

/** The program with the summary in place of the loop, if the solver shows it to be one. */
export function withSummary(shortened: Shortened, loop: Loop, summary: Summary, oracle: Oracle): Shortened | undefined {
  if (!isSummary(loop, summary, oracle)) return undefined;
  const { skeleton, shortcuts } = shortened;
  const { head, body, exit } = loop;
  const inner = [...body].flatMap((block) => shortcuts.get(block) ?? []);
  const origins = [...body].flatMap((block) => nodesOf(at(skeleton.blocks, block))).flatMap(({ note }) => note.origins);
  const signs = new Set([...shortened.naturals].map((name) => isNatural(whole(name))));
  const shortcut = {
    reads: [
      ...new Set([...loop.reads, ...symbolsIn([...summary.facts, summary.measure, ...summary.results.values()])]),
    ],
    precondition: all(summary.facts.filter((fact) => !signs.has(fact))),
    updates: summary.results,
    facts: summary.facts,
    lines: [...origins.map(({ line }) => line), ...inner.flatMap(({ lines }) => lines)],
    inner,
    reachesExit: exit !== undefined,
  };
  const blocks = [...skeleton.blocks];
  if (exit !== undefined) blocks[head] = { statements: [], terminator: { kind: "jump", target: exit, note: NO_NOTE } };
  else {
    const never = blocks.push({ statements: [], terminator: { kind: "fail", failure: "bad-jump", note: NO_NOTE } }) - 1;
    for (const block of body) blocks[block] = withoutEdgeTo(head, at(blocks, block), never);
  }
  const following = exit === undefined ? (shortcuts.get(head) ?? []) : [];
  return {
    ...shortened,
    skeleton: { ...skeleton, blocks },
    shortcuts: new Map(shortcuts).set(head, [shortcut, ...following]),
  };
}

/** A test that cannot fail is left out, since its outcome is known. Other edges lead to a block that is `never` run. */
function withoutEdgeTo(head: number, block: Block, never: number): Block {
  const { terminator } = block;
  const others = successors(terminator).filter((target) => target !== head);
  const isPlain =
    terminator.kind === "branch" && isAtom(terminator.condition.left) && isAtom(terminator.condition.right);
  if (isPlain && others.length === 1)
    return { ...block, terminator: { kind: "jump", target: at(others, 0), note: terminator.note } };
  return { ...block, terminator: retarget(terminator, (target) => (target === head ? never : target)) };
}
