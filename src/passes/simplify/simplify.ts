import type { Expression, Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { assignedBy, forEachNodeOf, forEachPart } from "../../model/walk.js";
import { coalesce } from "./coalesce.js";
import { foldExpressions, forwardStores } from "./fold.js";
import { threadJumps } from "./jumps.js";
import { propagateFacts } from "./propagate.js";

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
    program = foldExpressions(forwardStores(threadJumps(propagateFacts(coalesce(program), inputs))));
    const after = weight(program);
    if (after >= (before > LARGE ? before * 0.8 : before)) break;
    before = after;
  }
  return dropUnusedVariables(threadJumps(program));
}

/** A measure of size: 2 for each node, and 1 for each part of an expression and each variable with an address. */
function weight(program: Program): number {
  let total = [...program.variables.values()].filter(({ address }) => address !== undefined).length;
  const countPart = (): number => total++;
  forEachNodeOf(program, (node) => {
    total += 2;
    forEachPart(node, countPart);
  });
  return total;
}

export function dropUnusedVariables(program: Program): Program {
  const io = program.interface;
  const used = new Set<string | undefined>(io.kind === "registers" ? [...io.inputs, ...io.outputs] : []);
  const use = (part: Expression): void => {
    if (part.kind === "variable") used.add(part.name);
  };
  forEachNodeOf(program, (node) => {
    used.add(assignedBy(node));
    forEachPart(node, use);
  });
  const variables = [...program.variables].filter(([name, { address }]) => used.has(name) || address !== undefined);
  return variables.length === program.variables.size ? program : { ...program, variables: new Map(variables) };
}
