/**
 * After `x === 0n`, TypeScript takes `x` for the type `0n` and refuses to compare it with `1n`, even if a pointer has
 * changed it since. Such comparisons get a cast.
 */
import { rewrite, type Binary, type Expression } from "../expression.js";
import { mapExpression, mapStatements, type Body } from "../tree.js";
import { segmentsOf, type Segment } from "./segments.js";

/** A search that has found no end within this many segments is given up, at the price of a needless cast. */
const FARTHEST = 200;

export function widenComparisons(body: Body): Body {
  const segments = segmentsOf(body);
  /** The sides of comparisons that are known not to have a literal type. */
  const wide = new Set<Expression>();
  const casts = new Set<Expression>();
  const isNarrowing = ({ left, right }: Binary, name: string): boolean =>
    (left.kind === "name" && left.name === name && !wide.has(right)) ||
    (right.kind === "name" && right.name === name && !wide.has(left));
  const assigning = new Map<string, Set<Segment>>();
  for (const segment of segments) {
    for (const { kind, node } of segment.events) {
      if (kind === "set") assigning.set(node.name, (assigning.get(node.name) ?? new Set<Segment>()).add(segment));
    }
  }
  const narrowable = new Set<string>();

  /** Where paths meet, their types are united, so a variable is narrow only if it is so on every path. */
  function isNarrow(side: Expression, from: Segment): boolean {
    if (side.kind !== "name") return side.kind === "literal";
    if (!narrowable.has(side.name)) return false;
    const pending = new Set([from]);
    for (const segment of pending) {
      // An assignment later in a loop may not help: after the comparison the type can be `never`, and `+=` keeps that.
      const isEarlier = segment.position <= from.position;
      if (segment.position === 0 || (isEarlier && assigning.get(side.name)?.has(segment))) return false;
      if (pending.size > FARTHEST) break;
      const [first] = segment.events;
      if (first?.kind === "equal" && isNarrowing(first.node, side.name)) continue;
      for (const source of segment.sources) pending.add(source);
    }
    return true;
  }

  for (const segment of segments) {
    const last = segment.events.at(-1);
    if (last?.kind !== "compare") continue;
    const sides = [last.node.left, last.node.right];
    for (const side of sides) if (!isNarrow(side, segment)) wide.add(side);
    if (!sides.some((side) => wide.has(side))) casts.add(last.node.left);
    for (const side of sides) if (side.kind === "name" && isNarrowing(last.node, side.name)) narrowable.add(side.name);
  }
  if (casts.size === 0) return body;
  const widen = (operand: Expression): Expression => (casts.has(operand) ? { kind: "widened", operand } : operand);
  return mapStatements(body, (statement) => mapExpression(statement, (own) => rewrite(own, widen)));
}
