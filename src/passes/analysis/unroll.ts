/**
 * Follows a program's loops round by round, where their counters are constants. Intervals cannot see that a loop which
 * runs five times reads five values; this can.
 */
import { calculate, holds, isDivision } from "../../model/arithmetic.js";
import { absolute } from "../../model/number.js";
import type { Expression, Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { assignedBy, at, nodesOf, partsOf, partsOfNode, storedAt, successors, type Node } from "../../model/walk.js";
import { wholeConstant } from "./effects.js";
import { exactly, hull, type Interval } from "./interval.js";
import { analyseLiveness } from "./liveness.js";
import { addressesOf, analyseRanges, type Ranges } from "./ranges.js";

export interface Visit {
  readonly node: Node;
  readonly block: number;
  readonly index: number;
  /** The values read and written on the way here. */
  readonly read: number;
  readonly write: number;
  /** The variables whose value on this path the inputs have no say in. */
  readonly known: ReadonlyMap<string, bigint>;
}

interface Path {
  readonly block: number;
  readonly known: ReadonlyMap<string, bigint>;
  readonly read: number;
  readonly write: number;
}

const MOST_PATHS = 1500;
const MOST_VARIABLES = 40;
const LARGEST = 2n ** 64n;

/**
 * Visits every node in every state that can be told apart, and says whether that came to an end. `tape` is the one
 * whose count tells states apart; the other count is then meaningless.
 */
export function unroll(program: Program, tape: "read" | "write" | undefined, visit: (visit: Visit) => void): boolean {
  const relevant = steering(program);
  if (relevant.size > MOST_VARIABLES || program.blocks.length > MOST_PATHS) return false;
  const liveness = analyseLiveness(program);
  const paths = new Map<string, Path>();
  const reach = (path: Path): void => {
    const live = liveness.before(path.block);
    const known = new Map([...path.known].filter(([name]) => live.has(name)));
    const key = [path.block, tape && path[tape], ...[...relevant].map((name) => known.get(name))].join();
    if (!paths.has(key)) paths.set(key, { ...path, known });
  };
  const given = program.interface.kind === "registers" ? program.interface.inputs : [];
  const zeros = [...relevant].filter((name) => !given.includes(name)).map((name) => [name, 0n] as const);
  reach({ block: 0, known: new Map(zeros), read: 0, write: 0 });

  for (const path of paths.values()) {
    if (paths.size > MOST_PATHS) return false;
    const known = new Map(path.known);
    const constant = (expression: Expression): bigint | undefined => evaluate(expression, known);
    const counts = { read: path.read, write: path.write };
    const { terminator } = at(program.blocks, path.block);
    nodesOf(at(program.blocks, path.block)).forEach((node, index) => {
      visit({ node, block: path.block, index, ...counts, known });
      if (node.kind === "read" || node.kind === "write") counts[node.kind]++;
      const target = assignedBy(node);
      const address = storedAt(node);
      const value = node.kind === "assign" ? constant(node.value) : undefined;
      if (address) forgetReachable(program, known, constant(address));
      if (target !== undefined && value !== undefined && relevant.has(target)) known.set(target, value);
      else if (target !== undefined) known.delete(target);
    });

    let targets = successors(terminator);
    if (terminator.kind === "branch") {
      const { left, relation, right } = terminator.condition;
      const a = constant(left);
      const b = constant(right);
      if (a !== undefined && b !== undefined)
        targets = [holds(relation, a, b) ? terminator.whenTrue : terminator.whenFalse];
      // A counter that is compared with an input could take any number of values.
      else for (const part of partsOfNode(terminator)) if (part.kind === "variable") known.delete(part.name);
    }
    for (const block of targets) reach({ block, known, ...counts });
  }
  return true;
}

/** The range analysis, with exact bounds on constant counters if all their rounds can be followed. */
export function analyseRangesUnrolled(program: Program, inputs: Range): Ranges {
  const ranges = analyseRanges(program, inputs);
  const bounds = new Map<number, Map<string, Interval>>();
  const ends = unroll(program, undefined, ({ block, index, known }) => {
    if (index > 0) return;
    const before = bounds.get(block) ?? new Map([...known].map(([name, value]) => [name, exactly(value)]));
    for (const [name, values] of before) {
      const value = known.get(name);
      if (value === undefined) before.delete(name);
      else before.set(name, hull(values, exactly(value)));
    }
    bounds.set(block, before);
  });
  if (!ends) return ranges;
  return (block) => {
    const facts = bounds.has(block) ? ranges(block) : undefined;
    for (const [name, values] of bounds.get(block) ?? []) facts?.setValues(name, values);
    return facts;
  };
}

function forgetReachable({ variables }: Program, known: Map<string, bigint>, address: bigint | undefined): void {
  for (const name of known.keys()) {
    const own = variables.get(name)?.address;
    if (own !== undefined && (address === undefined || address === own)) known.delete(name);
  }
}

/** The variables that branches and addresses depend on. */
function steering(program: Program): Set<string> {
  const found = new Set<string>();
  const sources = new Map<string | undefined, string[]>();
  const namesIn = (parts: readonly Expression[]): string[] =>
    parts.flatMap((part) => (part.kind === "variable" ? [part.name] : []));
  for (const node of program.blocks.flatMap(nodesOf)) {
    const parts = partsOfNode(node);
    const steers = node.kind === "branch" ? parts : addressesOf(node).flatMap((address) => partsOf(address));
    for (const name of namesIn(steers)) found.add(name);
    const list = sources.get(assignedBy(node)) ?? [];
    list.push(...namesIn(parts));
    sources.set(assignedBy(node), list);
  }
  for (const name of found) for (const source of sources.get(name) ?? []) found.add(source);
  return found;
}

function evaluate(expression: Expression, known: ReadonlyMap<string, bigint>): bigint | undefined {
  if (expression.kind === "variable") return known.get(expression.name);
  if (expression.kind !== "binary") return wholeConstant(expression);
  const left = evaluate(expression.left, known);
  const right = evaluate(expression.right, known);
  if (left === undefined || right === undefined || (isDivision(expression.operator) && right === 0n)) return undefined;
  const value = calculate(expression.operator, left, right);
  return typeof value === "bigint" && absolute(value) < LARGEST ? value : undefined;
}
