/** Which variables hold a value that the rest of the run may still need. */
import type { Program } from "../../model/program.js";
import { assignedBy, at, forEachPart, successors, type Node } from "../../model/walk.js";
import { canFail } from "./effects.js";
import { predecessors, reversePostorder } from "./graph.js";

/** A set of variables, a bit for each. It is never changed once it is shared, so most blocks share their neighbour's. */
type Bits = readonly number[];

interface Numbering {
  readonly program: Program;
  readonly bits: ReadonlyMap<string, number>;
  /** The variables that pointers can reach. */
  readonly addressed: Bits;
}

/** Words of this size stay small integers, which arrays hold unboxed. */
const WORD = 30;

const hasBit = (words: Bits, bit: number): boolean =>
  ((words[Math.trunc(bit / WORD)] ?? 0) & (1 << (bit % WORD))) !== 0;

function flipBit(words: number[], bit: number): void {
  const index = Math.trunc(bit / WORD);
  words[index] = (words[index] ?? 0) ^ (1 << (bit % WORD));
}

/** One of the two itself, if it holds the other. */
function union(a: Bits, b: Bits): Bits {
  if (a === b) return a;
  let [onlyA, onlyB] = [0, 0];
  for (let index = 0; index < a.length; index++) {
    const [x, y] = [a[index] ?? 0, b[index] ?? 0];
    onlyA |= x & ~y;
    onlyB |= y & ~x;
  }
  return onlyB === 0 ? a : onlyA === 0 ? b : a.map((word, index) => word | (b[index] ?? 0));
}

/** The live variables at one point, which `stepBack` moves up through a block. */
export class LiveSet {
  /** Where the set differs from `base`. */
  private readonly changes = new Map<string, boolean>();

  constructor(
    private readonly numbering: Numbering,
    private base: Bits,
  ) {}

  has(name: string): boolean {
    return this.changes.get(name) ?? hasBit(this.base, this.numbering.bits.get(name) ?? 0);
  }

  /** Whether the node only sets a variable that nothing needs. Such a node keeps nothing else alive. */
  isDead(node: Node): boolean {
    if (node.kind !== "assign" || node.target.kind !== "variable") return false;
    return !this.has(node.target.name) && !canFail(node.value, this.numbering.program);
  }

  /** From the point after the node to the point before it. */
  stepBack(node: Node): void {
    if (this.isDead(node)) return;
    const assigned = assignedBy(node);
    if (assigned !== undefined) this.changes.set(assigned, false);
    forEachPart(node, (part) => {
      if (part.kind === "variable") this.changes.set(part.name, true);
      else if (part.kind === "cell") this.base = union(this.settle(), this.numbering.addressed);
    });
    const io = this.numbering.program.interface;
    if (node.kind === "halt" && io.kind === "registers") for (const name of io.outputs) this.changes.set(name, true);
  }

  settle(): Bits {
    let copy: number[] | undefined;
    for (const [name, live] of this.changes) {
      const bit = this.numbering.bits.get(name) ?? 0;
      if (hasBit(this.base, bit) !== live) flipBit((copy ??= [...this.base]), bit);
    }
    this.changes.clear();
    return (this.base = copy ?? this.base);
  }
}

export interface Liveness {
  before(block: number): Pick<LiveSet, "has">;
  /** A fresh set for the point after the block's terminator. */
  after(block: number): LiveSet;
}

export function analyseLiveness(program: Program): Liveness {
  const { blocks, variables } = program;
  const bits = new Map([...variables.keys()].map((name, bit) => [name, bit]));
  const nothing: Bits = new Array<number>(Math.ceil(bits.size / WORD)).fill(0);
  const addressed = [...nothing];
  for (const [name, bit] of bits) if (variables.get(name)?.address !== undefined) flipBit(addressed, bit);
  const numbering = { program, bits, addressed };

  const entries = blocks.map(() => nothing);
  const after = (block: number): LiveSet => {
    const [first, second = first] = successors(at(blocks, block).terminator).map((next) => at(entries, next));
    return new LiveSet(numbering, first && second ? union(first, second) : nothing);
  };
  const sources = predecessors(blocks);
  const visited = new Uint8Array(blocks.length);
  const pending: number[] = [];
  const update = (block: number): void => {
    const live = after(block);
    const { statements, terminator } = at(blocks, block);
    live.stepBack(terminator);
    for (let index = statements.length - 1; index >= 0; index--) live.stepBack(at(statements, index));
    const known = at(entries, block);
    entries[block] = union(known, live.settle());
    visited[block] = 1;
    if (entries[block] !== known) for (const source of at(sources, block)) if (visited[source]) pending.push(source);
  };

  // One pass backwards settles all but the edges that close loops. Those are followed from the outermost loop in, and
  // depth first, so that a deep nest is not walked once for each of its levels.
  for (const block of reversePostorder(blocks).reverse()) update(block);
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) update(block);
  return { before: (block) => ({ has: (name) => hasBit(at(entries, block), bits.get(name) ?? 0) }), after };
}
