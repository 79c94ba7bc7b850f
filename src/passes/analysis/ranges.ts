/** Range and sign analysis: works out the `Facts` at the start of every block. */
import { variable } from "../../model/build.js";
import type { Exact } from "../../model/number.js";
import type { Expression, Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { at, partsOfNode, storedAt, type Node } from "../../model/walk.js";
import { solveForward } from "./dataflow.js";
import { sameExpression } from "./effects.js";
import { Facts, type Difference, type Knowledge, type Setting } from "./facts.js";
import { exactly, hull, sameInterval, wholeNumbersIn, widen, type Interval } from "./interval.js";
import { analyseLiveness } from "./liveness.js";

/** Fresh facts for the start of a block, or nothing if no run gets there. */
export type Ranges = (block: number) => Facts | undefined;

/** The intervals kept between blocks, over the whole program. Only a very large program has to give any up. */
const INTERVAL_BUDGET = 60_000;
/** After this many rounds of a loop, only the sign of a growing value is still worth finding. */
const PRECISE_ROUNDS = 8;
const SIGN_STOPS = [-1n, 0n, 1n];

/** `inputs` holds every input. Without it, they are whatever the domain can hold. */
export function analyseRanges(program: Program, inputs?: Range): Ranges {
  // Most passes find nothing to do and hand the same program on, so the last result is often the next one too.
  const known = results.get(program);
  if (known && known.inputs === inputs) return known.ranges;
  const ranges = solve(program, inputs);
  results.set(program, { inputs, ranges });
  return ranges;
}

const results = new WeakMap<Program, { readonly inputs: Range | undefined; readonly ranges: Ranges }>();

function solve(program: Program, inputs: Range | undefined): Ranges {
  const { blocks, domain, variables } = program;
  const anything = {
    low: domain === "natural" ? 0n : undefined,
    high: undefined,
    whole: domain === "natural" || domain === "integer",
    nonzero: undefined,
  };
  const addressed = [...variables].flatMap(([name, { address }]): [string, Exact][] =>
    address === undefined ? [] : [[name, address]],
  );
  const setting: Setting = {
    program,
    inputs: inputs ? wholeNumbersIn(inputs) : anything,
    anything,
    addressed,
    span: addressed.reduce((span, [, address]) => hull(span, exactly(address)), exactly(addressed[0]?.[1] ?? 0n)),
    stops: new Map(),
  };
  const liveness = analyseLiveness(program);
  const mostIntervals = Math.max(16, INTERVAL_BUDGET / blocks.length);

  const entering = (block: number, facts: Facts): readonly [number, Knowledge] => {
    facts.keepLive(liveness.before(block), mostIntervals);
    return [block, facts.snapshot()];
  };

  const states = solveForward<Knowledge>(blocks, {
    entry: entering(0, new Facts(setting, atStart(setting)))[1],
    transfer(block, knowledge) {
      const facts = new Facts(setting, knowledge);
      const { statements, terminator } = at(blocks, block);
      for (const statement of statements) facts.apply(statement);
      if (terminator.kind === "jump") return [entering(terminator.target, facts)];
      if (terminator.kind !== "branch") return [];
      const { condition, whenTrue, whenFalse } = terminator;
      const taken = new Facts(setting, facts.snapshot());
      const edges = taken.assume(condition, true) ? [entering(whenTrue, taken)] : [];
      return facts.assume(condition, false) ? [...edges, entering(whenFalse, facts)] : edges;
    },
    merge: (known, arriving, rounds) => merge(known, arriving, rounds, setting),
  });
  return (block) => {
    const knowledge = states[block];
    return knowledge && new Facts(setting, knowledge);
  };
}

function atStart({ program, inputs }: Setting): Knowledge {
  const zero = exactly(0n);
  const values = new Map([...program.variables.keys()].map((name) => [name, zero]));
  const io = program.interface;
  if (io.kind === "registers") for (const name of io.inputs) values.set(name, io.padded ? hull(inputs, zero) : inputs);
  return { values, definitions: [], differences: [], memory: zero };
}

function merge(known: Knowledge, arriving: Knowledge, rounds: number, { stops }: Setting): Knowledge {
  let changed = false;
  const cover = (old: Interval, other: Interval, name?: string): Interval => {
    const grown = old === other ? old : hull(old, other);
    if (sameInterval(old, grown)) return old;
    changed = true;
    if (rounds === 0) return grown;
    const own = name !== undefined && rounds <= PRECISE_ROUNDS ? stops.get(name) : undefined;
    return widen(old, grown, [...SIGN_STOPS, ...(own ?? [])]);
  };

  const values = new Map<string, Interval>();
  known.values.forEach((old, name) => {
    const other = arriving.values.get(name);
    if (other) values.set(name, cover(old, other, name));
  });
  const definitions = known.definitions.filter((old) =>
    arriving.definitions.some(({ name, value }) => name === old.name && sameExpression(value, old.value)),
  );
  const differences: Difference[] = [];
  for (const { left, right, values } of known.differences) {
    const other = arriving.differences.find((each) => each.left === left && each.right === right);
    if (other) differences.push({ left, right, values: cover(values, other.values) });
  }
  const memory = cover(known.memory, arriving.memory);
  const lost =
    values.size < known.values.size ||
    definitions.length < known.definitions.length ||
    differences.length < known.differences.length;
  return changed || lost ? { values, definitions, differences, memory } : known;
}

/** Calls `visit` for every node that a run can reach, with the facts just before it. */
export function forEachNode(program: Program, ranges: Ranges, visit: (node: Node, facts: Facts) => void): void {
  program.blocks.forEach((block, index) => {
    const facts = ranges(index);
    if (!facts) return;
    for (const statement of block.statements) {
      visit(statement, facts);
      facts.apply(statement);
    }
    visit(block.terminator, facts);
  });
}

/** The addresses that a node loads from or stores to. */
export function addressesOf(node: Node): Expression[] {
  const loaded = partsOfNode(node).flatMap((part) => (part.kind === "cell" ? [part.address] : []));
  const stored = storedAt(node);
  return stored ? [...loaded, stored] : loaded;
}

/** What a program can do with memory and its output, over all runs. An interval is absent where it does nothing. */
export interface Survey {
  readonly addresses?: Interval;
  readonly stored?: Interval;
  readonly written?: Interval;
}

export function survey(program: Program, ranges: Ranges, inputs: Range): Survey {
  const found: { -readonly [Key in keyof Survey]: Survey[Key] } = {};
  const io = program.interface;
  const note = (key: keyof Survey, values: Interval): void => void (found[key] = hull(found[key] ?? values, values));
  forEachNode(program, ranges, (node, facts) => {
    for (const address of addressesOf(node)) note("addresses", facts.of(address));
    if (storedAt(node)) note("stored", node.kind === "assign" ? facts.of(node.value) : wholeNumbersIn(inputs));
    if (node.kind === "write") note("written", facts.of(node.value));
    if (node.kind === "halt" && io.kind === "registers")
      for (const name of io.outputs) note("written", facts.of(variable(name)));
  });
  return found;
}
