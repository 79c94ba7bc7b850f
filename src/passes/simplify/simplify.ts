import type { Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { assignedBy, nodesOf, partsOfNode } from "../../model/walk.js";
import { coalesce } from "./coalesce.js";
import { foldExpressions, forwardStores } from "./fold.js";
import { threadJumps } from "./jumps.js";
import { sharpen } from "./sharpen.js";

/** Each round opens chances for the next, but hardly any program gains after the third. */
const MOST_ROUNDS = 4;
/** Above this weight, a round has to gain a good deal to earn another. */
const LARGE = 20_000;

/**
 * The same behaviour in fewer and plainer statements, on all inputs in `inputs`, or on all that the domain holds.
 * Comments and origins are kept. Steps, signals and strictness are not.
 */
export function simplify(original: Program, inputs?: Range): Program {
  let program = foldExpressions(forwardStores(threadJumps({ ...original, strictness: undefined })));
  let before = weight(program);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    program = foldExpressions(forwardStores(threadJumps(sharpen(coalesce(program), inputs))));
    const after = weight(program);
    if (after >= (before > LARGE ? before * 0.8 : before)) break;
    before = after;
  }
  return dropUnusedVariables(threadJumps(program));
}

function weight({ blocks, variables }: Program): number {
  let total = [...variables.values()].filter(({ address }) => address !== undefined).length;
  for (const block of blocks) for (const node of nodesOf(block)) total += 2 + partsOfNode(node).length;
  return total;
}

export function dropUnusedVariables(program: Program): Program {
  const io = program.interface;
  const used = new Set<string | undefined>(io.kind === "registers" ? [...io.inputs, ...io.outputs] : []);
  for (const node of program.blocks.flatMap(nodesOf)) {
    used.add(assignedBy(node));
    for (const part of partsOfNode(node)) if (part.kind === "variable") used.add(part.name);
  }
  const variables = [...program.variables].filter(([name, { address }]) => used.has(name) || address !== undefined);
  return { ...program, variables: new Map(variables) };
}
