/** Finds the cells that some path reads before anything is stored in them. */
import { solveForward } from "../../passes/analysis/dataflow.js";
import type { Dialect } from "../../machines/dialect.js";
import { formatExact } from "../../model/number.js";
import type { Block, Origin, Program } from "../../model/program.js";
import { assignedBy, at, nodesOf, partsOfNode, storedAt, successors, type Node } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { withSettledTests, type Flow } from "./flow.js";
import { MOST_SUGGESTIONS, suggestConstant } from "./suggestions.js";
import { warning } from "./warning.js";

/** Each block keeps a bit for each cell that is followed. Only a very large program has to leave some cells out. */
const MOST_BITS = 2 ** 29;
const MOST_CELLS = 2 ** 14;

export function unsetCells(program: Program, flow: Flow, dialect: Dialect): Diagnostic[] {
  // Registers, and the cells of some machines, are defined to start at 0.
  if (program.interface.kind === "registers" || dialect.table.unset === "zero") return [];
  const blocks = withSettledTests(flow);
  const followed = readFromOutside(blocks).filter((name) => program.variables.get(name)?.role === "register");
  followed.splice(Math.min(MOST_CELLS, MOST_BITS / blocks.length));
  const bits = new Map(followed.map((name, index) => [name, 1n << BigInt(index)]));

  /** From the cells that may be unset before a node to those after it. A store through a pointer may set any. */
  const pass = (unset: bigint, node: Node): bigint => {
    const assigned = assignedBy(node);
    const bit = assigned === undefined ? undefined : bits.get(assigned);
    return storedAt(node) ? 0n : bit === undefined ? unset : unset & ~bit;
  };
  const states = solveForward<bigint>(blocks, {
    entry: (1n << BigInt(bits.size)) - 1n,
    transfer(block, unset) {
      const after = at(blocks, block).statements.reduce(pass, unset);
      return successors(at(blocks, block).terminator).map((target) => [target, after]);
    },
    merge: (known, arriving) => known | arriving,
  });

  const firstReads = new Map<string, { node: Node; origin: Origin }>();
  blocks.forEach((block, index) => {
    let unset = states[index] ?? 0n;
    for (const node of nodesOf(block)) {
      const [origin] = node.note.origins;
      for (const name of namesReadBy(node)) {
        if (origin && !firstReads.has(name) && (unset & (bits.get(name) ?? 0n)) !== 0n)
          firstReads.set(name, { node, origin });
      }
      unset = pass(unset, node);
    }
  });
  const everSet = new Set(blocks.flatMap(({ statements }) => statements.map(assignedBy)));
  return [...firstReads].map(([name, { node, origin }], position) => {
    const address = formatExact(program.variables.get(name)?.address ?? 0n);
    const cause = everSet.has(name) ? "can be read here before it is set" : "is read here, but nothing sets it first";
    const message = `Cell ${address} ${cause}. rmx then reads 0, and the original simulator fails.`;
    const suggestion = position < MOST_SUGGESTIONS ? suggestConstant(node, name, program, dialect) : undefined;
    const store = `Store a value in cell ${address} first.`;
    const hint = suggestion ? `${store} ${suggestion}` : store;
    return warning(origin, "unset-cell", message, hint);
  });
}

const namesReadBy = (node: Node): string[] =>
  partsOfNode(node).flatMap((part) => (part.kind === "variable" ? [part.name] : []));

/** The variables that some block reads without having set them itself. */
function readFromOutside(blocks: readonly Block[]): string[] {
  const names = new Set<string>();
  for (const block of blocks) {
    const assigned = new Set<string | undefined>();
    for (const node of nodesOf(block)) {
      for (const name of namesReadBy(node)) if (!assigned.has(name)) names.add(name);
      assigned.add(assignedBy(node));
    }
  }
  return [...names];
}
