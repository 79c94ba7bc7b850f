/** The control-flow graph without the branches that no run takes, so that warnings follow only plausible paths. */
import { analyseRanges } from "../analysis/ranges.js";
import type { Facts } from "../analysis/facts.js";
import type { Block, Program } from "../model/program.js";
import { at } from "../model/walk.js";

export interface Flow {
  /** The program's blocks, with a jump in place of each branch that always goes one way. */
  readonly blocks: readonly Block[];
  /** What is known before a block's terminator. Nothing where no run gets, or in a very large program. */
  factsAtEnd(block: number): Facts | undefined;
}

/** Beyond this size the range analysis would take most of the time, and every branch counts as going both ways. */
const MOST_ANALYSED_BLOCKS = 5_000;

export function analyseFlow(program: Program): Flow {
  const ranges = program.blocks.length <= MOST_ANALYSED_BLOCKS ? analyseRanges(program) : undefined;
  const factsAtEnd = (block: number): Facts | undefined => {
    const facts = ranges?.(block);
    if (facts) for (const statement of at(program.blocks, block).statements) facts.apply(statement);
    return facts;
  };
  const blocks = program.blocks.map((block, index): Block => {
    const { terminator } = block;
    if (terminator.kind !== "branch") return block;
    const outcome = factsAtEnd(index)?.decide(terminator.condition);
    if (outcome === undefined) return block;
    const target = outcome ? terminator.whenTrue : terminator.whenFalse;
    return { ...block, terminator: { kind: "jump", target, note: terminator.note } };
  });
  return { blocks, factsAtEnd };
}
