/** The part of a program that becomes one function. It is kept small, since compilers are slow on large ones. */
import type { Cycles } from "../../passes/analysis/cycles.js";
import { NO_NOTE } from "../../model/build.js";
import type { Block, Program } from "../../model/program.js";
import { assignedBy, at, nodesOf, partsOfNode, successors } from "../../model/walk.js";

const LONGEST_BLOCK = 200;
const MOST_BLOCKS = 200;
const MOST_NODES = 800;

export interface Region {
  /** The entry comes first. */
  readonly blocks: readonly number[];
  /** Whether it ends because it is full, so that what follows is as hot as itself. */
  readonly cut: boolean;
  /** The most used comes first. */
  readonly variables: readonly string[];
  readonly assigned: ReadonlySet<string>;
}

/** The loop with this head if it is small enough, and otherwise the blocks that come next. */
export function regionFrom({ blocks }: Program, cycles: Cycles, entry: number): Region {
  const body = cycles.isHead(entry) ? cycles.bodyOf(entry, MOST_BLOCKS) : undefined;
  const rank = (block: number): number => at(cycles.rank, block);
  const chosen = new Set<number>();
  const frontier = new Set([entry]);
  for (let nodes = 0; frontier.size > 0 && nodes < MOST_NODES && chosen.size < MOST_BLOCKS;) {
    const block = [...frontier].reduce((a, b) => (rank(a) < rank(b) ? a : b));
    frontier.delete(block);
    chosen.add(block);
    const { statements, terminator } = at(blocks, block);
    nodes += statements.length + 1;
    for (const next of successors(terminator)) {
      if (!chosen.has(next) && (body ? body.has(next) : rank(next) > rank(entry))) frontier.add(next);
    }
  }

  const uses = new Map<string, number>();
  const assigned = new Set<string>();
  const use = (name: string): void => void uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const node of [...chosen].flatMap((block) => nodesOf(at(blocks, block)))) {
    for (const part of partsOfNode(node)) if (part.kind === "variable") use(part.name);
    const name = assignedBy(node);
    if (name === undefined) continue;
    use(name);
    assigned.add(name);
  }
  const variables = [...uses].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  return { blocks: [...chosen], cut: frontier.size > 0, variables, assigned };
}

export interface Shortened {
  readonly program: Program;
  /** For each added block, where it starts in the original. */
  readonly starts: ReadonlyMap<number, { readonly block: number; readonly index: number }>;
}

/** Cuts long blocks into pieces that a region can hold. The original blocks keep their numbers. */
export function shortenBlocks(program: Program): Shortened {
  const blocks: Block[] = [...program.blocks];
  const starts = new Map<number, { block: number; index: number }>();
  program.blocks.forEach(({ statements, terminator }, block) => {
    let piece = block;
    for (let index = LONGEST_BLOCK; index < statements.length; index += LONGEST_BLOCK) {
      const next = blocks.push({ statements: statements.slice(index, index + LONGEST_BLOCK), terminator }) - 1;
      const jump = { kind: "jump", target: next, note: NO_NOTE } as const;
      blocks[piece] = { statements: statements.slice(index - LONGEST_BLOCK, index), terminator: jump };
      starts.set((piece = next), { block, index });
    }
  });
  return { program: { ...program, blocks }, starts };
}
