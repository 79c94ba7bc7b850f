/** Which variables hold a value that the rest of the run may still need. */
import type { Program } from "../model/program.js";
import { assignedBy, at, nodesOf, partsOfNode, successors, type Node } from "../model/walk.js";
import { canFail } from "./effects.js";
import { predecessors, reversePostorder } from "./graph.js";

interface Numbering {
  readonly program: Program;
  /** A bit for each variable that can be live between blocks. */
  readonly bits: ReadonlyMap<string, number>;
  /** The bits of the variables that pointers can reach. */
  readonly addressed: Uint32Array;
}

/** The live variables at one point, which `stepBack` moves up through a block. */
export class LiveSet {
  private readonly local = new Set<string>();

  constructor(
    private readonly numbering: Numbering,
    readonly words: Uint32Array,
  ) {}

  has(name: string): boolean {
    const bit = this.numbering.bits.get(name);
    return bit === undefined ? this.local.has(name) : (at(this.words, bit >>> 5) & (1 << bit)) !== 0;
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
    if (assigned !== undefined) this.set(assigned, false);
    for (const part of partsOfNode(node)) {
      if (part.kind === "variable") this.set(part.name, true);
      if (part.kind === "cell") unite(this.words, this.numbering.addressed);
    }
    const io = this.numbering.program.interface;
    if (node.kind === "halt" && io.kind === "registers") for (const name of io.outputs) this.set(name, true);
  }

  private set(name: string, live: boolean): void {
    const bit = this.numbering.bits.get(name);
    if (bit !== undefined) setBit(this.words, bit, live);
    else if (live) this.local.add(name);
    else this.local.delete(name);
  }
}

function setBit(words: Uint32Array, bit: number, on: boolean): void {
  const word = at(words, bit >>> 5);
  words[bit >>> 5] = on ? word | (1 << bit) : word & ~(1 << bit);
}

/** Adds `other` to `words`, and says whether that changed anything. */
function unite(words: Uint32Array, other: Uint32Array): boolean {
  let grew = false;
  for (let index = 0; index < words.length; index++) {
    const added = (other[index] ?? 0) & ~(words[index] ?? 0);
    if (added === 0) continue;
    words[index] = (words[index] ?? 0) | added;
    grew = true;
  }
  return grew;
}

function numberVariables(program: Program): Numbering {
  const crossing = new Set(program.interface.kind === "registers" ? program.interface.outputs : []);
  const reachable = [...program.variables].filter(([, { address }]) => address !== undefined).map(([name]) => name);
  for (const name of reachable) crossing.add(name);
  for (const block of program.blocks) {
    const assigned = new Set<string | undefined>();
    for (const node of nodesOf(block)) {
      for (const part of partsOfNode(node)) {
        if (part.kind === "variable" && !assigned.has(part.name)) crossing.add(part.name);
      }
      assigned.add(assignedBy(node));
    }
  }
  const bits = new Map([...crossing].map((name, bit) => [name, bit]));
  const addressed = new Uint32Array(Math.ceil(bits.size / 32));
  for (const name of reachable) setBit(addressed, bits.get(name) ?? 0, true);
  return { program, bits, addressed };
}

export interface Liveness {
  /** To be asked, not moved. */
  before(block: number): Pick<LiveSet, "has">;
  /** A fresh set for the point after the block's terminator. */
  after(block: number): LiveSet;
}

export function analyseLiveness(program: Program): Liveness {
  const { blocks } = program;
  const numbering = numberVariables(program);
  const empty = (): LiveSet => new LiveSet(numbering, new Uint32Array(numbering.addressed.length));
  const entries = blocks.map(empty);
  const after = (block: number): LiveSet => {
    const live = empty();
    for (const next of successors(at(blocks, block).terminator)) unite(live.words, at(entries, next).words);
    return live;
  };

  const sources = predecessors(blocks);
  const update = (block: number): boolean => {
    const live = after(block);
    const { statements, terminator } = at(blocks, block);
    live.stepBack(terminator);
    for (let index = statements.length - 1; index >= 0; index--) live.stepBack(at(statements, index));
    return unite(at(entries, block).words, live.words);
  };

  // One pass backwards settles all but the edges that close loops. Those are followed from the outermost loop in, and
  // depth first, so that a deep nest is not walked once for each of its levels.
  const done = new Set<number>();
  const pending: number[] = [];
  for (const block of reversePostorder(blocks).reverse()) {
    done.add(block);
    if (update(block)) for (const source of at(sources, block)) if (done.has(source)) pending.push(source);
  }
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    if (update(block)) for (const source of at(sources, block)) if (done.has(source)) pending.push(source);
  }
  return { before: (block) => at(entries, block), after };
}
