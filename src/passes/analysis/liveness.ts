/** Which variables hold a value that the rest of the run may still need. */
import { memoise } from "../../model/memoise.js";
import type { Expression, Program } from "../../model/program.js";
import { at, type Node } from "../../model/walk.js";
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

const sameBits = (a: Bits, b: Bits): boolean => a === b || a.every((word, index) => word === b[index]);

/** One of the two itself, if it holds the other. */
function union(a: Bits, b: Bits): Bits {
  if (a === b) return a;
  let onlyA = 0;
  let onlyB = 0;
  for (let index = 0; index < a.length; index++) {
    const x = a[index] ?? 0;
    const y = b[index] ?? 0;
    onlyA |= x & ~y;
    onlyB |= y & ~x;
  }
  return onlyB === 0 ? a : onlyA === 0 ? b : a.map((word, index) => word | (b[index] ?? 0));
}

/** The live variables at one point, which `stepBack` moves up through a block. */
export class LiveSet {
  private words: Bits;
  /** The same array as `words`, while no one else holds it and it may be changed in place. */
  private copy: number[] | undefined;

  constructor(
    private readonly numbering: Numbering,
    base: Bits,
  ) {
    this.words = base;
  }

  has(name: string): boolean {
    return hasBit(this.words, this.numbering.bits.get(name) ?? 0);
  }

  /** Whether the node only sets a variable that nothing needs. Such a node keeps nothing else alive. */
  isDead(node: Node): boolean {
    if (node.kind !== "assign" || node.target.kind !== "variable") return false;
    return !this.has(node.target.name) && !canFail(node.value, this.numbering.program);
  }

  /** From the point after the node to the point before it. */
  stepBack(node: Node): void {
    switch (node.kind) {
      case "assign":
      case "read":
        if (this.isDead(node)) return;
        if (node.target.kind === "variable") this.set(node.target.name, false);
        else this.use(node.target.address);
        if (node.kind === "assign") this.use(node.value);
        return;
      case "write":
        return this.use(node.value);
      case "branch":
        this.use(node.condition.left);
        return this.use(node.condition.right);
      case "halt":
        {
          const io = this.numbering.program.interface;
          if (io.kind === "registers") for (const name of io.outputs) this.set(name, true);
        }
        return;
      default:
        return;
    }
  }

  /** The set as it is now. Later steps leave the result alone. */
  snapshot(): Bits {
    this.copy = undefined;
    return this.words;
  }

  private use(expression: Expression): void {
    if (expression.kind === "variable") this.set(expression.name, true);
    else if (expression.kind === "binary") {
      this.use(expression.left);
      this.use(expression.right);
    } else if (expression.kind === "cell") {
      this.use(expression.address);
      const words = union(this.words, this.numbering.addressed);
      if (words !== this.words) this.copy = undefined;
      this.words = words;
    }
  }

  private set(name: string, live: boolean): void {
    const bit = this.numbering.bits.get(name) ?? 0;
    if (hasBit(this.words, bit) === live) return;
    this.words = this.copy ??= this.words.slice();
    flipBit(this.copy, bit);
  }
}

export interface Liveness {
  before(block: number): Pick<LiveSet, "has">;
  /** A fresh set for the point after the block's terminator. */
  after(block: number): LiveSet;
}

export const analyseLiveness = memoise(solve);

function solve(program: Program): Liveness {
  const { blocks, variables } = program;
  const bits = new Map([...variables.keys()].map((name, bit) => [name, bit]));
  const nothing: Bits = new Array<number>(Math.ceil(bits.size / WORD)).fill(0);
  const addressed = [...nothing];
  for (const [name, bit] of bits) if (variables.get(name)?.address !== undefined) flipBit(addressed, bit);
  const numbering = { program, bits, addressed };

  const entries = blocks.map(() => nothing);
  const entryOf = (block: number): Bits => entries[block] ?? nothing;
  const exitOf = (block: number): Bits => {
    const { terminator } = at(blocks, block);
    if (terminator.kind === "jump") return entryOf(terminator.target);
    return terminator.kind === "branch" ? union(entryOf(terminator.whenTrue), entryOf(terminator.whenFalse)) : nothing;
  };
  const after = (block: number): LiveSet => new LiveSet(numbering, exitOf(block));
  const sources = predecessors(blocks);
  /** Whether a block has been visited, and is not waiting for another visit. */
  const settled = new Uint8Array(blocks.length);
  const pending: number[] = [];
  const update = (block: number): void => {
    const exit = exitOf(block);
    const live = new LiveSet(numbering, exit);
    const { statements, terminator } = at(blocks, block);
    live.stepBack(terminator);
    for (let index = statements.length - 1; index >= 0; index--) live.stepBack(at(statements, index));
    const known = entryOf(block);
    const found = live.snapshot();
    entries[block] = union(known, sameBits(found, exit) ? exit : found);
    settled[block] = 1;
    if (entries[block] === known) return;
    for (const source of at(sources, block)) {
      if (settled[source]) pending.push(source);
      settled[source] = 0;
    }
  };

  // One pass backwards settles all but the edges that close loops. Those are followed from the outermost loop in, and
  // depth first, so that a deep nest is not walked once for each of its levels.
  for (const block of reversePostorder(blocks).reverse()) update(block);
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) update(block);
  return { before: (block) => new LiveSet(numbering, entryOf(block)), after };
}
