/** Cycles in any directed graph, found without recursion. */

type Next<Node> = (node: Node) => readonly Node[];

export interface Search<Node> {
  /** Each node after those that it leads to, except along the edges that close cycles. */
  readonly postorder: readonly Node[];
  /** The targets of those edges. Every cycle passes through one. */
  readonly heads: ReadonlySet<Node>;
}

export function depthFirst<Node>(starts: Iterable<Node>, next: Next<Node>): Search<Node> {
  const [finished, heads, seen] = [new Set<Node>(), new Set<Node>(), new Set<Node>()];
  const path: { node: Node; pending: Node[] }[] = [];
  const enter = (node: Node): void => {
    if (!seen.has(node)) path.push({ node, pending: next(node).toReversed() });
    else if (!finished.has(node)) heads.add(node);
    seen.add(node);
  };
  for (const start of starts) {
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const target = top.pending.pop();
      if (target !== undefined) enter(target);
      else {
        finished.add(top.node);
        path.pop();
      }
    }
  }
  return { postorder: [...finished], heads };
}

/** The edges that lie on cycles, in one group for each strongly connected part of the graph (Kosaraju's method). */
export function cyclicGroups<Edge extends { from: unknown; to: unknown }>(edges: readonly Edge[]): Edge[][] {
  const [forward, backward] = [groupBy(edges, ({ from }) => from), groupBy(edges, ({ to }) => to)];
  const { postorder } = depthFirst(forward.keys(), (node) => (forward.get(node) ?? []).map(({ to }) => to));
  const roots = new Map<unknown, unknown>();
  const unclaimedSources = (node: unknown): unknown[] =>
    (backward.get(node) ?? []).map(({ from }) => from).filter((from) => !roots.has(from));
  for (const root of postorder.toReversed()) {
    if (!roots.has(root)) for (const node of depthFirst([root], unclaimedSources).postorder) roots.set(node, root);
  }
  const inner = edges.filter(({ from, to }) => roots.get(from) === roots.get(to));
  return [...groupBy(inner, ({ from }) => roots.get(from)).values()];
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}
