/** Constant offsets in expressions: the model's, and a writer's own, where inlining makes new ones. */

interface Operation<Node> {
  readonly kind: string;
  readonly operator?: string;
  readonly left?: Node;
  readonly right?: Node;
}

/** How one kind of expression spells sums, differences and whole constants. */
interface Notation<Node> {
  readonly add: string;
  readonly subtract: string;
  readonly wholeConstant: (node: Node) => bigint | undefined;
}

/** Gives a function that splits `x + 3` or `x - 3` into `x` and the signed constant. Anything else has the offset 0. */
export function offsetSplitter<Node extends Operation<Node>>({
  add,
  subtract,
  wholeConstant,
}: Notation<Node>): (node: Node) => [base: Node, offset: bigint] {
  return (node) => {
    const { operator, left, right } = node;
    const offset = right && (operator === add || operator === subtract) ? wholeConstant(right) : undefined;
    return left && offset !== undefined ? [left, operator === add ? offset : -offset] : [node, 0n];
  };
}
