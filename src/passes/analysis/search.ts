/** Searching any directed graph, without recursion. */

type Next<Node> = (node: Node) => readonly Node[];

export interface Search<Node> {
  /** Each node after those that it leads to, except along the edges that close cycles. */
  readonly postorder: readonly Node[];
  /** The targets of those edges. Every cycle passes through one. */
  readonly heads: ReadonlySet<Node>;
}

export function depthFirst<Node>(starts: Iterable<Node>, next: Next<Node>): Search<Node> {
  const finished = new Set<Node>();
  const heads = new Set<Node>();
  const seen = new Set<Node>();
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

/** Kosaraju's strongly connected components of what the starts reach, each before those that it leads to. */
export function components<Node>(starts: Iterable<Node>, next: Next<Node>, previous: Next<Node>): Set<Node>[] {
  const { postorder } = depthFirst(starts, next);
  const unplaced = new Set(postorder);
  return postorder.toReversed().flatMap((root) => {
    if (!unplaced.delete(root)) return [];
    const component = new Set([root]);
    for (const node of component) for (const from of previous(node)) if (unplaced.delete(from)) component.add(from);
    return [component];
  });
}
