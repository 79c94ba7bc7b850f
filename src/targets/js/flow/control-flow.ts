/** From blocks and jumps to nested statements. */
import { dominators } from "../../../passes/analysis/dominators.js";
import { naturalLoops } from "../../../passes/analysis/loops.js";
import type { Block } from "../../../model/program.js";
import type { Translator } from "../translator.js";
import { heightOf, type Body } from "../tree.js";
import { joinConditions, type Graph } from "./conditions.js";
import { flatForm } from "./flat.js";
import { DEEPEST } from "./layout.js";
import { copyEndings, prune, shareTests, threadJumps } from "./prepare.js";
import { guardJoins } from "./guards.js";
import { makeReducible } from "./reducible.js";
import { structure } from "./structure.js";
import { shownLabels, tidy } from "./tidy.js";

/** An ending with at most this many statements is repeated where that saves a label. */
const SHORT_ENDING = 3;

/** `state` is the local name of the state variable, should one be needed. */
export function controlFlow(original: readonly Block[], translator: Translator, state: string): Body {
  const blocks = threadJumps(shareTests(threadJumps(original)));
  const reducible = naturalLoops(blocks, dominators(blocks)).reducible ? blocks : makeReducible(blocks);
  if (!reducible) return flatForm(blocks, translator, state);

  // Tests are joined by the target that they share, so that has to happen before endings are copied.
  const joined = (from: readonly Block[]): Graph => joinConditions(prune(from), translator.condition);
  const nest = (graph: Graph, ending: number): Body | undefined => {
    const body = structure({ ...graph, blocks: copyEndings(graph.blocks, ending) }, translator.statement);
    const tidied = body && tidy(body);
    return tidied && heightOf(tidied) <= DEEPEST ? tidied : undefined;
  };

  const graph = joined(reducible);
  const plain = nest(graph, 0);
  if (!plain) {
    const guarded = guardJoins(prune(reducible));
    return (guarded && nest(joined(guarded), 0)) ?? flatForm(blocks, translator, state);
  }
  const labels = shownLabels(plain).size;
  const copied = labels > 0 ? nest(graph, SHORT_ENDING) : undefined;
  return copied && shownLabels(copied).size < labels ? copied : plain;
}
