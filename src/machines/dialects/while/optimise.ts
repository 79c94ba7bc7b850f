/** Removes the copies and resets that expanding leaves behind, and whatever no output depends on. */
import { isComment } from "../../../passes/structure/outline.js";
import type { Block, Core, Step } from "./expand.js";

const ROUNDS = 3;
/** Older knowledge is forgotten, so that the work stays in proportion to the program. */
const MOST_KNOWN = 40;

export function optimise(
  code: readonly Core[],
  inputs: readonly string[],
  outputs: readonly string[],
): readonly Core[] {
  let result = code;
  for (let round = 0; round < ROUNDS; round++)
    result = dropDeadCode(propagate(result, new Map(), new Set(inputs)), new Set(outputs), new Map());
  return result;
}

export function flattenCore(code: readonly Core[], into: Core[] = []): Core[] {
  for (const statement of code) {
    into.push(statement);
    if ("body" in statement) flattenCore(statement.body, into);
  }
  return into;
}

/** What a variable was last set to, while that still holds. */
type Known = Map<string, Pick<Step, "source" | "offset">>;

/** `touched` gathers the variables that may have left their first 0. */
function propagate(code: readonly Core[], known: Known, touched: Set<string>): Core[] {
  const forget = (name: string): void => {
    touched.add(name);
    for (const [other, { source }] of known) if (other === name || source === name) known.delete(other);
  };
  const constantOf = (name: string): bigint | undefined => {
    const value = known.get(name);
    return !touched.has(name) ? 0n : value?.source === undefined ? value?.offset : undefined;
  };

  function step(original: Step): Core[] {
    const { target } = original;
    let { source, offset } = original;
    const earlier = source === undefined ? undefined : known.get(source);
    // Adding after a subtraction that may have stopped at 0 is not the same as one step.
    if (
      earlier &&
      (earlier.offset === 0n ||
        earlier.source === undefined ||
        (source === target && (earlier.offset > 0n || offset <= 0n)))
    ) {
      source = earlier.source;
      offset += earlier.offset;
    }
    if (source === undefined && offset < 0n) offset = 0n;
    if (source === undefined ? constantOf(target) === offset : source === target && offset === 0n) return [];
    const result = { ...original, source: source ?? (touched.has(target) ? undefined : target), offset };
    forget(target);
    if (source !== target) known.set(target, { source, offset });
    for (const oldest of known.size > MOST_KNOWN ? [...known.keys()].slice(0, 1) : []) known.delete(oldest);
    return [result];
  }

  function block(original: Block): Core[] {
    const inside = flattenCore(original.body);
    const count = constantOf(original.name);
    if (count === 0n) return inside.filter(isComment);
    if (count === 1n && original.kind === "loop") return propagate(original.body, known, touched);
    const copy = original.kind === "loop" ? known.get(original.name) : undefined;
    const name = (copy?.offset === 0n ? copy.source : undefined) ?? original.name;
    for (const each of inside) if (each.kind === "step") forget(each.target);
    const body = propagate(original.body, new Map(known), touched);
    if (original.kind === "while") known.set(name, { offset: 0n });
    return [{ ...original, name, body }];
  }

  return code.flatMap((each) => (each.kind === "comment" ? [each] : each.kind === "step" ? step(each) : block(each)));
}

/**
 * Moves `live` from the end of the code to its start. `heads` keeps what is live at each loop's test between visits,
 * so that nested loops are not solved afresh for each round of those around them.
 */
function dropDeadCode(code: readonly Core[], live: Set<string>, heads: Map<Block, Set<string>>): Core[] {
  const kept: Core[] = [];
  for (const statement of code.toReversed()) {
    if (statement.kind === "comment") kept.push(statement);
    else if (statement.kind === "step") {
      if (!live.delete(statement.target)) continue;
      if (statement.source !== undefined) live.add(statement.source);
      kept.push(statement);
    } else {
      for (const name of heads.get(statement) ?? []) live.add(name);
      if (statement.kind === "while") live.add(statement.name);
      let body: Core[] = [];
      for (let size = -1; size < live.size;) {
        size = live.size;
        const inner = new Set(live);
        body = dropDeadCode(statement.body, inner, heads);
        for (const name of inner) live.add(name);
      }
      heads.set(statement, new Set(live));
      // A WHILE that does nothing may still never end.
      if (statement.kind === "loop" && body.every(isComment)) kept.push(...body.reverse());
      else {
        live.add(statement.name);
        kept.push({ ...statement, body });
      }
    }
  }
  return kept.reverse();
}
