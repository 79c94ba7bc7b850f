/** Rewrites a program so that a run reports how near it came to taking each of its decisions the other way. */
import { isDivision } from "../../model/arithmetic.js";
import { binary, constant, NO_NOTE } from "../../model/build.js";
import { memoise } from "../../model/memoise.js";
import { compareExact, toExact, type Exact } from "../../model/number.js";
import type { Expression, Program, Statement } from "../../model/program.js";
import { at, partsOfNode, storedAt, type Node } from "../../model/walk.js";
import { referenceEngine } from "../../run/reference.js";
import type { Observation } from "./observe.js";
import { Subject } from "./subject.js";

/** For each decision that a run met, by its number: a quantity that is 0 at the boundary between its two outcomes. */
export type Margins = ReadonlyMap<number, Exact>;

const minus = (left: Expression, right: Expression): Expression => binary("subtract", left, right);

/** Margins go below 0 even in a program over naturals, which only the reference interpreter is known to allow. */
export const withProbes = memoise(
  ({ loaded: { program, header }, grows }: Subject): Subject =>
    new Subject({ program: addProbes(program), header: { ...header, output: [] } }, grows, referenceEngine),
);

/** The margins of the first visit to each decision, from a run of a program `withProbes`. */
export function marginsOf({ behaviour: { outputs } }: Observation): Margins {
  const margins = new Map<number, Exact>();
  for (let index = 0; index + 1 < outputs.length; index += 2) {
    const decision = Number(at(outputs, index));
    const margin = margins.has(decision) ? undefined : toExact(at(outputs, index + 1));
    if (margin !== undefined) margins.set(decision, margin);
  }
  return margins;
}

/** The new program's only outputs are pairs: a decision's number and its margin. */
function addProbes(program: Program): Program {
  const addresses = [...program.variables.values()].flatMap(({ address }) => address ?? []);
  const highest = addresses.reduce((a, b) => (compareExact(a, b) < 0 ? b : a), 0n);
  let decisions = 0n;
  const probes = (node: Node): Statement[] =>
    marginsIn(node, highest)
      .flatMap((margin) => [constant(decisions++), margin])
      .map((value) => ({ kind: "write", value, note: NO_NOTE }));
  const blocks = program.blocks.map((block) => ({
    ...block,
    statements: block.statements
      .flatMap((statement) => (statement.kind === "write" ? probes(statement) : [...probes(statement), statement]))
      .concat(probes(block.terminator)),
  }));
  const io = program.interface;
  return { ...program, blocks, strictness: undefined, interface: io.kind === "tapes" ? io : { ...io, outputs: [] } };
}

/** Besides branches: a divisor may be 0, a subtraction may stop at 0, and a pointer may reach the named cells. */
function marginsIn(node: Node, highestAddress: Exact): Expression[] {
  const ofPointer = (address: Expression): Expression[] => [address, minus(address, constant(highestAddress))];
  const margins = partsOfNode(node).flatMap((part) => {
    if (part.kind === "cell") return ofPointer(part.address);
    if (part.kind !== "binary") return [];
    if (part.operator === "monus") return [minus(part.left, part.right)];
    return isDivision(part.operator) && part.right.kind !== "constant" ? [part.right] : [];
  });
  const target = storedAt(node);
  if (target) margins.push(...ofPointer(target));
  if (node.kind === "branch") margins.push(minus(node.condition.left, node.condition.right));
  return margins;
}
