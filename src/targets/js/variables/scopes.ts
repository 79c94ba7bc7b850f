/** Finds the narrowest scope of each variable. */
import { bodiesOf } from "../../../passes/structure/outline.js";
import { headerOf, mentionsOf, type Body, type Statement } from "../tree.js";
import type { LiveRanges } from "./split.js";

interface Place {
  readonly statement: Statement;
  readonly scope: Scope;
}

interface Scope {
  readonly around?: Place;
  /** The outermost loop that it is in. */
  readonly loop?: Place;
  isOpen: boolean;
}

/**
 * For each statement, the live ranges to declare at or before it: it is their first mention in the innermost body that
 * holds them all. Only a range that needs its initial 0 can carry a value into that body, so it stays outside loops.
 */
export function placeDeclarations(whole: Body, ranges: LiveRanges): Map<Statement, string[]> {
  const places = new Map<string, Place>();
  const counters = new Set<string | undefined>();

  function visit(body: Body, scope: Scope): void {
    for (const statement of body) {
      const here = { statement, scope };
      if (statement.kind === "while") counters.add(statement.start?.name);
      for (const name of [statement, ...headerOf(statement)].flatMap(mentionsOf)) {
        let place = places.get(name) ?? here;
        while (!place.scope.isOpen && place.scope.around) place = place.scope.around;
        places.set(name, place);
      }
      const loop = scope.loop ?? (statement.kind === "while" || statement.kind === "do" ? here : undefined);
      for (const inner of bodiesOf(statement)) visit(inner, { around: here, loop, isOpen: true });
    }
    scope.isOpen = false;
  }
  visit(whole, { isOpen: true });

  const declared = new Map<Statement, string[]>();
  for (const [name, place] of places) {
    const range = ranges.get(name);
    if (!range || counters.has(name)) continue;
    const { statement } = (range.initial && place.scope.loop) || place;
    const names = declared.get(statement) ?? [];
    names.push(name);
    declared.set(statement, names);
  }
  // A statement may read a register's initial 0 and set it anew, so those ranges come first.
  const rank = (name: string): number => (ranges.get(name)?.initial ? 0 : 1);
  const { compare } = new Intl.Collator("en", { numeric: true });
  for (const names of declared.values()) names.sort((a, b) => rank(a) - rank(b) || compare(a, b));
  return declared;
}
