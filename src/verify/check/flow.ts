/** The control-flow graph without the branches that no run takes, so that warnings follow only plausible paths. */
import { isConstant } from "../../passes/analysis/effects.js";
import type { Facts } from "../../passes/analysis/facts.js";
import { analyseRanges } from "../../passes/analysis/ranges.js";
import { isDivision } from "../../model/arithmetic.js";
import { NO_NOTE } from "../../model/build.js";
import type { Block, Expression, Program } from "../../model/program.js";
import { at, partsOfNode } from "../../model/walk.js";

export interface Flow {
  /** The program's blocks, with a jump in place of each branch that always goes one way, and cut where they must fail. */
  readonly blocks: readonly Block[];
  /** What is known before a block's terminator. Nothing where no run gets, or in a very large program. */
  factsAtEnd(block: number): Facts | undefined;
}

/** Beyond this size the range analysis would take most of the time, and every branch counts as going both ways. */
const MOST_ANALYSED_BLOCKS = 5_000;
const LONGEST_COPY = 20;

export function analyseFlow(program: Program): Flow {
  const ranges = program.blocks.length <= MOST_ANALYSED_BLOCKS ? analyseRanges(program) : undefined;
  const factsAtEnd = (block: number): Facts | undefined => {
    const facts = ranges?.(block);
    if (facts) for (const statement of at(program.blocks, block).statements) facts.apply(statement);
    return facts;
  };
  return { blocks: program.blocks.map((block, index) => cutAtFailure(settle(block, factsAtEnd(index)))), factsAtEnd };
}

/** Dividing by 0 is the way to fail on purpose, and nothing runs after it. */
function cutAtFailure(block: Block): Block {
  const index = block.statements.findIndex((statement) => partsOfNode(statement).some(dividesByZero));
  if (index < 0) return block;
  const terminator = { kind: "fail", failure: "division-by-zero", note: NO_NOTE } as const;
  return { statements: block.statements.slice(0, index + 1), terminator };
}

const dividesByZero = (part: Expression): boolean =>
  part.kind === "binary" && isDivision(part.operator) && isConstant(part.right, 0n);

/**
 * Gives a test a copy without the choice for each jump to it that settles its outcome. So a loop that counts down from
 * a constant is seen to run at least once.
 */
export function withSettledTests({ blocks, factsAtEnd }: Flow): Block[] {
  const copies: Block[] = [];
  const redirected = blocks.map((block, index): Block => {
    const { terminator } = block;
    if (terminator.kind !== "jump") return block;
    const next = at(blocks, terminator.target);
    const facts = next.terminator.kind === "branch" && next.statements.length <= LONGEST_COPY && factsAtEnd(index);
    if (!facts) return block;
    for (const statement of next.statements) facts.apply(statement);
    const copy = settle(next, facts);
    if (copy === next) return block;
    return { ...block, terminator: { ...terminator, target: blocks.length + copies.push(copy) - 1 } };
  });
  return [...redirected, ...copies];
}

/** The block with a jump for its branch, if the facts at its end decide that. */
function settle(block: Block, facts: Facts | undefined): Block {
  const { terminator } = block;
  const outcome = terminator.kind === "branch" ? facts?.decide(terminator.condition) : undefined;
  if (terminator.kind !== "branch" || outcome === undefined) return block;
  const target = outcome ? terminator.whenTrue : terminator.whenFalse;
  return { ...block, terminator: { kind: "jump", target, note: terminator.note } };
}
