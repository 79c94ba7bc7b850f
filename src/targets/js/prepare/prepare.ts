/** The simplifier, and the changes to the model that help a reader of JavaScript but would lengthen a translation. */
import { reversePostorder } from "../../../passes/analysis/graph.js";
import type { Program } from "../../../model/program.js";
import { reorder } from "../../../passes/simplify/jumps.js";
import { simplify } from "../../../passes/simplify/simplify.js";
import { mergeAccumulator, reloadStored } from "./accumulator.js";
import { keepJumpComments, withOwnComments } from "./comments.js";
import { showArithmetic } from "./counting.js";
import { foldFloats } from "./float-constants.js";
import { findRemainders } from "../../../passes/simplify/remainders.js";
import { sinkAssignments } from "./sink.js";

const MOST_ROUNDS = 3;

export function prepareModel(original: Program): Program {
  const accumulators = [...original.variables].flatMap(([name, { role }]) =>
    role === "accumulator" ? [[name, { role }] as const] : [],
  );
  let program = showArithmetic(simplified(reloadStored(keepJumpComments(original))), original);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Each of these gives back the very program if it finds nothing to do.
    const changed = sinkAssignments(findRemainders(foldFloats(mergeAccumulator(program))));
    if (changed === program) break;
    // The simplifier folds registers only where it sees an accumulator, and it may have dropped that as unused.
    program = simplified({ ...changed, variables: new Map([...accumulators, ...changed.variables]) });
  }
  return withOwnComments(program, original);
}

/** The simplifier joins a block only to an earlier one, to keep the order of the text. Here that order is of no use. */
function simplified(program: Program): Program {
  return simplify({ ...program, blocks: reorder(program.blocks, reversePostorder(program.blocks)) });
}
