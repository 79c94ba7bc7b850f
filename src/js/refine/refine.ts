/** The simplifier, and the changes to the model that help a reader of JavaScript but would lengthen a translation. */
import { reversePostorder } from "../../analysis/graph.js";
import type { Program, Variable } from "../../model/program.js";
import { coalesce } from "../../simplify/coalesce.js";
import { reorder } from "../../simplify/jumps.js";
import { simplify } from "../../simplify/simplify.js";
import { keepJumpComments, withOwnComments } from "./comments.js";
import { foldFloats } from "./float-constants.js";
import { sinkAssignments } from "./sink.js";

const MOST_ROUNDS = 3;

export function refine(original: Program): Program {
  let program = simplified(keepJumpComments(original));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Each of these gives back the very program if it finds nothing to do.
    const changed = sinkAssignments(foldFloats(mergeAccumulator(program)));
    if (changed === program) break;
    program = simplified(changed);
  }
  return withOwnComments(program, original);
}

/** The simplifier joins a block only to an earlier one, to keep the order of the text. Here that order is of no use. */
function simplified(program: Program): Program {
  return simplify({ ...program, blocks: reorder(program.blocks, reversePostorder(program.blocks)) });
}

/** An accumulator that only carries a register's value round a loop can be that register. */
function mergeAccumulator(program: Program): Program {
  if (program.interface.kind === "registers") return program;
  const demoted = [...program.variables].map(([name, details]): [string, Variable] => [
    name,
    details.role === "accumulator" ? { ...details, role: "temporary" } : details,
  ]);
  const candidate = { ...program, variables: new Map(demoted) };
  const merged = coalesce(candidate);
  return merged === candidate ? program : { ...merged, variables: program.variables };
}
