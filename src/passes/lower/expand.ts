/** Rebuilds a program node by node. */
import type { Facts } from "../analysis/facts.js";
import type { Ranges } from "../analysis/ranges.js";
import type { Program } from "../../model/program.js";
import { nodesOf, type Node } from "../../model/walk.js";
import { Code, type Routine } from "./code.js";

export interface Site {
  readonly code: Code;
  readonly block: number;
  /** The node's place in its block. */
  readonly index: number;
}

/** `replace` emits what stands for each node, and `prologue` what runs once before them all. */
export function expand(
  program: Program,
  replace: (node: Node, site: Site) => void,
  prologue?: (code: Code) => void,
): Program {
  const attempt = (copied: ReadonlySet<Routine>): Code => {
    const code = new Code(program, copied);
    prologue?.(code);
    code.emit({ kind: "jump", target: 0 });
    program.blocks.forEach((original, block) => {
      code.enter(block);
      nodesOf(original).forEach((node, index) => code.replace(node, () => replace(node, { code, block, index })));
    });
    return code;
  };
  // Only a first attempt shows how often each routine is called.
  const code = attempt(new Set());
  const rare = [...code.calls].filter(([routine, { returns }]) => returns.length <= routine.copies);
  return (rare.length === 0 ? code : attempt(new Set(rare.map(([routine]) => routine)))).finish();
}

/** As `expand`, with what the range analysis knows before each node. Code that no run reaches is left out. */
export function expandWithFacts(
  program: Program,
  ranges: Ranges,
  replace: (node: Node, site: Site & { readonly facts: Facts }) => void,
  prologue?: (code: Code) => void,
): Program {
  let facts: Facts | undefined;
  const withFacts = (node: Node, site: Site): void => {
    if (site.index === 0) facts = ranges(site.block);
    if (!facts) return;
    replace(node, { code: site.code, block: site.block, index: site.index, facts });
    if (node.kind === "assign" || node.kind === "read") facts.apply(node);
  };
  return expand(program, withFacts, prologue);
}
