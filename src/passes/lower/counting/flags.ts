/**
 * LOOP has no IF, so its authors set a flag to 0 or 1 and loop over that. Jump threading turns this back into a branch:
 * a run that is known to leave a test one way goes straight there.
 */
import { dominators } from "../../analysis/dominators.js";
import { canFail, isAtom } from "../../analysis/effects.js";
import { predecessors } from "../../analysis/graph.js";
import { analyseRanges } from "../../analysis/ranges.js";
import type { Program } from "../../../model/program.js";
import type { Range } from "../../../model/range.js";
import { at, operandsOf, retarget, withCode } from "../../../model/walk.js";
import { reorder, threadJumps } from "../../simplify/jumps.js";

/** Gives back the very program if it has no such test. */
export function threadFlags(program: Program, inputs: Range): Program {
  const sources = predecessors(program.blocks);
  const dominance = dominators(program.blocks);
  const ranges = analyseRanges(program, inputs);
  const blocks = [...program.blocks];
  const following = new Map<number, number[]>();

  program.blocks.forEach(({ statements, terminator: test }, block) => {
    if (test.kind !== "branch" || block === 0 || operandsOf(test).some((side) => canFail(side, program))) return;
    // Its statements are copied, so only the move of the flag to a loop's counter may come first.
    if (statements.length > 1 || statements.some((each) => each.kind !== "assign" || !isAtom(each.value))) return;
    const ways = at(sources, block).map((source) => {
      const { statements: earlier, terminator } = at(program.blocks, source);
      const facts = ranges(source);
      for (const statement of earlier) facts?.apply(statement);
      if (terminator.kind === "branch" && terminator.whenTrue !== terminator.whenFalse)
        facts?.assume(terminator.condition, terminator.whenTrue === block);
      for (const statement of statements) facts?.apply(statement);
      const outcome = facts?.decide(test.condition);
      return { source, target: outcome === undefined ? undefined : outcome ? test.whenTrue : test.whenFalse };
    });
    // Going past a test that stays would give a loop a second entry. So it has to vanish, or else its loop has to.
    const repeats = ways.filter(({ source }) => dominance.dominates(block, source));
    const threaded = repeats.length > 0 ? repeats : ways;
    const leaves = ({ source, target }: (typeof ways)[number]): boolean =>
      target !== undefined && target !== block && !dominance.dominates(target, source);
    if (!threaded.every(leaves)) return;
    for (const { source, target = block } of threaded) {
      const copy = blocks.push({ statements, terminator: { kind: "jump", target, note: test.note } }) - 1;
      const before = at(blocks, source);
      const toCopy = (next: number): number => (next === block ? copy : next);
      blocks[source] = withCode(before, before.statements, retarget(before.terminator, toCopy));
      following.set(source, [...(following.get(source) ?? []), copy]);
    }
  });
  if (following.size === 0) return program;
  const order = program.blocks.flatMap((_, index) => [index, ...(following.get(index) ?? [])]);
  return threadJumps({ ...program, blocks: reorder(blocks, order) });
}
