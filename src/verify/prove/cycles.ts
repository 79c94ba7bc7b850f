import { components } from "../../passes/analysis/search.js";
import { groupBy } from "./group-by.js";

/** The edges that lie on cycles, in one group for each strongly connected part of the graph. */
export function cyclicGroups<Edge extends { from: unknown; to: unknown }>(edges: readonly Edge[]): Edge[][] {
  const forward = groupBy(edges, ({ from }) => from);
  const backward = groupBy(edges, ({ to }) => to);
  const parts = components(
    forward.keys(),
    (node) => (forward.get(node) ?? []).map(({ to }) => to),
    (node) => (backward.get(node) ?? []).map(({ from }) => from),
  );
  const partOf = new Map(parts.flatMap((part) => [...part].map((node) => [node, part] as const)));
  const inner = edges.filter(({ from, to }) => partOf.get(from) === partOf.get(to));
  return [...groupBy(inner, ({ from }) => partOf.get(from)).values()];
}
