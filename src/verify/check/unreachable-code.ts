import { reversePostorder } from "../../passes/analysis/graph.js";
import type { Origin, Program } from "../../model/program.js";
import { nodesOf, type Node } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { warning } from "./warning.js";

/** One warning for each stretch of instructions to which no jump leads and into which no instruction falls. */
export function unreachableCode({ blocks }: Program): Diagnostic[] {
  const reached = new Set(reversePostorder(blocks));
  const stretches: Node[][] = [];
  blocks.forEach((block, index) => {
    if (reached.has(index)) return;
    if (reached.has(index - 1)) stretches.push([]);
    for (const node of nodesOf(block)) if (node.note.step) stretches.at(-1)?.push(node);
  });
  return stretches.filter((nodes) => !nodes.every(isFormality)).flatMap((nodes) => describe(nodes.flatMap(originsOf)));
}

/** Some machines demand a last halt even where nothing gets to it. */
const isFormality = ({ kind }: Node): boolean => kind === "halt" || kind === "skip";

const originsOf = ({ note }: Node): readonly Origin[] => note.origins;

function describe(origins: readonly Origin[]): Diagnostic[] {
  const first = origins[0];
  const last = origins.at(-1);
  if (!first || !last) return [];
  const [subject, it] = first === last ? ["This instruction", "it"] : [`Lines ${first.line} to ${last.line}`, "them"];
  const message = `${subject} can never run: the program does not get here from above, or by a jump.`;
  return [warning(first, "unreachable-code", message, `Jump to ${it} from somewhere, or remove ${it}.`)];
}
