/** From blocks and jumps to nested statements. */
import { dominators } from "../../analysis/dominators.js";
import { naturalLoops } from "../../analysis/loops.js";
import type { Block } from "../../model/program.js";
import type { Translator } from "../translator.js";
import type { Body } from "../tree.js";
import { joinConditions } from "./conditions.js";
import { flatForm } from "./flat.js";
import { copyEndings, prune, threadJumps } from "./prepare.js";
import { makeReducible } from "./reducible.js";
import { structure } from "./structure.js";
import { shownLabels, tidy } from "./tidy.js";

/** An ending with at most this many statements is repeated where that saves a label. */
const SHORT_ENDING = 3;

/** `state` is the local name of the state variable, should one be needed. */
export function controlFlow(original: readonly Block[], translator: Translator, state: string): Body {
  const nest = (blocks: readonly Block[], ending: number): Body | undefined => {
    const body = structure(joinConditions(copyEndings(blocks, ending), translator.condition), translator.statement);
    return body && tidy(body);
  };
  const blocks = threadJumps(original);
  const reducible = naturalLoops(blocks, dominators(blocks)).reducible ? blocks : makeReducible(blocks);
  const graph = reducible && prune(reducible);
  const plain = graph && nest(graph, 0);
  if (!graph || !plain) return flatForm(blocks, translator, state);
  const labels = shownLabels(plain).size;
  const copied = labels > 0 ? nest(graph, SHORT_ENDING) : undefined;
  return copied && shownLabels(copied).size < labels ? copied : plain;
}
