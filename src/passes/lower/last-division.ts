import { isAtom, mentions, sameExpression } from "../analysis/effects.js";
import { predecessors } from "../analysis/graph.js";
import type { Binary, Program } from "../../model/program.js";
import { assignedBy, at, storedAt, type Node } from "../../model/walk.js";
import type { Site } from "./expand.js";

type Operands = Pick<Binary, "left" | "right">;

/** Remembers where the results of the latest division are, so that a quotient and a remainder can share it. */
export class LastDivision<Results> {
  private last: (Operands & { readonly results: Results }) | undefined;
  private readonly atEnds: (typeof this.last)[] = [];
  private readonly sources: readonly (readonly number[])[];

  constructor(program: Program) {
    this.sources = predecessors(program.blocks);
  }

  /** Wraps the lowering of each node, in the order of the text. A block with one way in goes on from where that left off. */
  visit(node: Node, { block, index }: Site, lower: () => void): void {
    if (index === 0) {
      const [source = block, other] = at(this.sources, block);
      this.last = source < block && other === undefined ? this.atEnds[source] : undefined;
    }
    lower();
    const { last } = this;
    const assigned = assignedBy(node);
    const changes = last && assigned !== undefined && (mentions(last.left, assigned) || mentions(last.right, assigned));
    if (changes || storedAt(node)) this.last = undefined;
    this.atEnds[block] = this.last;
  }

  resultsOf({ left, right }: Operands): Results | undefined {
    const { last } = this;
    return last && sameExpression(last.left, left) && sameExpression(last.right, right) ? last.results : undefined;
  }

  remember({ left, right }: Operands, results: Results): void {
    this.last = isAtom(left) && isAtom(right) ? { left, right, results } : undefined;
  }

  forget(): void {
    this.last = undefined;
  }
}
