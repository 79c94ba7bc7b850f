/**
 * Splits each variable into its live ranges: the groups of assignments and uses that share a value. A register that is
 * used for three things in turn becomes three variables, which can be folded, scoped and named each by itself.
 */
import { named, rewrite, type Name } from "../expression.js";
import { mapExpression, mapStatements, type Assignment, type Body } from "../tree.js";
import { segmentsOf, type Segment } from "./segments.js";

/** Steps of search for each segment. Beyond them, variables that live across segments are no longer split. */
const STEPS = 60;
const SPARE_STEPS = 200_000;

export interface LiveRange {
  /** The local name of the variable that it is a part of. */
  readonly variable: string;
  /** Whether it may hold the value with which the function starts. */
  readonly initial: boolean;
}

/** By the name that each range has in the split code. */
export type LiveRanges = ReadonlyMap<string, LiveRange>;

export const variableOf = (ranges: LiveRanges, name: string): string => ranges.get(name)?.variable ?? name;

/** A value of a variable. Values that reach one use are joined into a tree, whose root stands for the range. */
interface Value {
  parent?: Value;
  name?: string;
}

function rootOf(value: Value): Value {
  let node = value;
  while (node.parent) node = node.parent = node.parent.parent ?? node.parent;
  return node;
}

function join(first: Value, second: Value): void {
  const a = rootOf(first);
  const b = rootOf(second);
  if (a !== b) a.parent = b;
}

interface Flow {
  readonly initial: Value;
  /** The value that each segment needs from those before it, and the value that each one that sets it leaves. */
  readonly needed: Map<Segment, Value>;
  readonly left: Map<Segment, Value>;
}

/** Variables that pointers can reach are `fixed`, and stay as they are. */
export function splitVariables(body: Body, fixed: ReadonlySet<string>): { body: Body; ranges: LiveRanges } {
  const segments = segmentsOf(body);
  const flows = new Map<string, Flow>();
  const values = new Map<Name | Assignment, Value>();
  for (const segment of segments) {
    for (const event of segment.events) {
      if ((event.kind !== "use" && event.kind !== "set") || fixed.has(event.node.name)) continue;
      const flow: Flow = flows.get(event.node.name) ?? { initial: {}, needed: new Map(), left: new Map() };
      const known = event.kind === "use" ? (flow.left.get(segment) ?? flow.needed.get(segment)) : undefined;
      const value = known ?? {};
      if (!known) (event.kind === "set" ? flow.left : flow.needed).set(segment, value);
      flows.set(event.node.name, flow);
      values.set(event.node, value);
    }
  }
  let steps = STEPS * segments.length + SPARE_STEPS;
  for (const flow of flows.values()) steps = connect(flow, steps);

  const ranges = new Map<string, LiveRange>();
  const nameOf = (node: Name | Assignment): string => {
    const value = values.get(node);
    const flow = flows.get(node.name);
    if (!value || !flow) return node.name;
    const root = rootOf(value);
    root.name ??= `${node.name} ${ranges.size}`;
    ranges.set(root.name, { variable: node.name, initial: root === rootOf(flow.initial) });
    return root.name;
  };
  const split = mapStatements(body, (statement) =>
    mapExpression(statement.kind === "assign" ? { ...statement, name: nameOf(statement) } : statement, (own) =>
      rewrite(own, (part) => (part.kind === "name" ? named(nameOf(part)) : part)),
    ),
  );
  return { body: split, ranges };
}

/** Searches back from each use to the assignments that reach it, and gives the steps that are left. */
function connect({ initial, needed, left }: Flow, steps: number): number {
  if (steps < 0 && needed.size > 0) {
    for (const value of [...needed.values(), ...left.values()]) join(value, initial);
    return steps;
  }
  // A map visits what is added to it while it is being visited.
  const reached = new Map(needed);
  for (const [segment, value] of reached) {
    if (segment.position === 0) join(value, initial);
    for (const source of segment.sources) {
      const arriving = left.get(source) ?? reached.get(source);
      if (arriving) join(arriving, value);
      else reached.set(source, value);
    }
  }
  return steps - reached.size;
}
