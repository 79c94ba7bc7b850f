/** From blocks and jumps to nested loops and choices, for the writers of languages that have those. */
import type { Block, Program } from "../../model/program.js";
import { dominators } from "../analysis/dominators.js";
import { naturalLoops } from "../analysis/loops.js";
import { joinConditions, type Graph } from "./conditions.js";
import { guardJoins } from "./guards.js";
import { DEEPEST } from "./layout.js";
import { nest } from "./nest.js";
import { heightOf, shownLabels } from "./outline.js";
import { bypassJumps, copyEndings, shareTests, withFreshEntry } from "./prepare.js";
import { makeReducible } from "./reducible.js";
import { removeJumps } from "./remove-jumps.js";
import type { Body } from "./tree.js";

/** An ending with at most this many statements is repeated where that saves a label. */
const SHORT_ENDING = 3;

/**
 * Gives nothing if the statements would nest more than `DEEPEST` levels. The result may use two variables that the
 * program lacks, each set before it is read: `STATE` of dispatch.ts, and `SKIP_TO` of guards.ts.
 */
export function structure({ blocks: original, domain }: Pick<Program, "blocks" | "domain">): Body | undefined {
  const blocks = bypassJumps(shareTests(bypassJumps(original)));
  const reducible = naturalLoops(blocks, dominators(blocks)).reducible ? blocks : makeReducible(blocks);
  if (!reducible) return undefined;

  // Tests are joined by the target that they share, so that has to happen before endings are copied.
  const joined = (from: readonly Block[]): Graph => joinConditions(withFreshEntry(from), domain);
  const graph = joined(reducible);
  const plain = toStatements(graph, 0);
  if (!plain) {
    const guarded = guardJoins(withFreshEntry(reducible));
    return guarded && toStatements(joined(guarded), 0);
  }
  const labels = shownLabels(plain).size;
  const copied = labels > 0 ? toStatements(graph, SHORT_ENDING) : undefined;
  return copied && shownLabels(copied).size < labels ? copied : plain;
}

function toStatements(graph: Graph, longestCopiedEnding: number): Body | undefined {
  const draft = nest({ ...graph, blocks: copyEndings(graph.blocks, longestCopiedEnding) });
  const body = draft && removeJumps(draft);
  return body && heightOf(body) <= DEEPEST ? body : undefined;
}
