/**
 * Fills in variables that always hold one number, and takes tests out whose outcome is known. Small machines spell a
 * plain jump as a test that cannot fail, and an `if` as a loop over a flag: both look like loops until this is done.
 */
import { constant } from "../../../model/build.js";
import type { Block, Condition, Expression, Program, Statement, Terminator } from "../../../model/program.js";
import { at, mapOperands, retarget, rewrite } from "../../../model/walk.js";
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import { isAtom } from "../../../passes/analysis/effects.js";

/** An end that is not known is an infinite float. Whole numbers compare rightly with those. */
type End = bigint | number;
interface Bounds {
  readonly low: End;
  readonly high: End;
}
type State = ReadonlyMap<string, Bounds>;

const ANY: Bounds = { low: -Infinity, high: Infinity };
const exactly = (value: bigint): Bounds => ({ low: value, high: value });
const lower = (a: End, b: End): End => (a < b ? a : b);
const higher = (a: End, b: End): End => (a < b ? b : a);
const add = (a: End, b: End): End => (typeof a === "number" ? a : typeof b === "number" ? b : a + b);

export interface Known {
  readonly program: Program;
  /** The variables that are never negative. */
  readonly naturals: ReadonlySet<string>;
}

/** `naturalInputs` promises that no input is negative. Behaviour is kept, and so is the numbering of the blocks. */
export function withKnownValues(program: Program, naturalInputs: boolean): Known {
  if (program.domain === "float" || program.domain === "rational") return { program, naturals: new Set() };
  const input: Bounds = naturalInputs ? { low: 0n, high: Infinity } : ANY;
  const execute = (state: State, statement: Statement): State => {
    if (statement.kind !== "assign" && statement.kind !== "read") return state;
    const { target } = statement;
    if (target.kind === "variable")
      return new Map(state).set(target.name, statement.kind === "read" ? input : boundsOf(statement.value, state));
    const isNamed = (name: string): boolean => program.variables.get(name)?.address !== undefined;
    return new Map([...state].map(([name, bounds]) => [name, isNamed(name) ? ANY : bounds]));
  };
  const { isHead, bodyOf } = cyclesOf(program.blocks);
  /** The ways out of a block that can be taken, each past a bare test that it decides. A loop keeps its one way in. */
  const waysFrom = (from: number, state: State): Map<number, Way> =>
    new Map(
      waysOf(at(program.blocks, from).terminator, state).map((way) => {
        const next = at(program.blocks, way.to);
        const isBare = next.terminator.kind === "branch" && next.statements.every(({ kind }) => kind === "skip");
        const [only, other] = isBare ? waysOf(next.terminator, way.state) : [];
        if (!only || other) return [way.to, way];
        const entersLoop = isHead(way.to) && bodyOf(way.to, Infinity)?.has(only.to);
        return [way.to, entersLoop ? way : only];
      }),
    );

  const inputs = program.interface.kind === "registers" ? program.interface.inputs : [];
  const start = new Map(
    [...program.variables.keys()].map((name) => [name, inputs.includes(name) ? input : exactly(0n)]),
  );
  const states = new Map<number, State>([[0, start]]);
  const pending = new Set([0]);
  for (const index of pending) {
    pending.delete(index);
    const { statements } = at(program.blocks, index);
    for (const { to, state } of waysFrom(index, statements.reduce(execute, states.get(index) ?? start)).values()) {
      const known = states.get(to);
      const joined = known ? join(known, state) : state;
      if (joined !== known) pending.add(to);
      states.set(to, joined);
    }
  }

  const naturals = new Set(program.variables.keys());
  const noteSigns = (state: State): void => state.forEach(({ low }, name) => low < 0n && naturals.delete(name));
  noteSigns(start);
  const blocks = program.blocks.map((block, index): Block => {
    const { note } = block.terminator;
    let state = states.get(index);
    if (!state) return { statements: [], terminator: { kind: "fail", failure: "bad-jump", note } };
    const statements = [];
    for (const statement of block.statements) {
      statements.push(filledIn(statement, state));
      state = execute(state, statement);
      noteSigns(state);
    }
    const ways = waysFrom(index, state);
    const [only, other] = ways.values();
    const terminator: Terminator =
      only && !other && isSafe(block.terminator)
        ? { kind: "jump", target: only.to, note }
        : retarget(filledIn(block.terminator, state), (target) => ways.get(target)?.to ?? target);
    return { ...block, statements, terminator };
  });
  return { program: { ...program, blocks }, naturals };
}

const filledIn = <Kind extends Statement | Terminator>(node: Kind, state: State): Kind =>
  mapOperands(node, (operand) =>
    rewrite(operand, (part) => {
      const { low, high } = part.kind === "variable" ? boundsOf(part, state) : ANY;
      return typeof low === "bigint" && low === high ? constant(low) : part;
    }),
  );

function boundsOf(expression: Expression, state: State): Bounds {
  if (expression.kind === "constant") return typeof expression.value === "bigint" ? exactly(expression.value) : ANY;
  if (expression.kind === "variable") return state.get(expression.name) ?? ANY;
  if (expression.kind === "cell") return ANY;
  const a = boundsOf(expression.left, state);
  const b = boundsOf(expression.right, state);
  const difference = { low: add(a.low, -b.high), high: add(a.high, -b.low) };
  switch (expression.operator) {
    case "add":
      return { low: add(a.low, b.low), high: add(a.high, b.high) };
    case "subtract":
      return difference;
    case "monus":
      return { low: higher(difference.low, 0n), high: higher(difference.high, 0n) };
    default:
      return a.low >= 0n && b.low >= 0n ? { low: 0n, high: Infinity } : ANY;
  }
}

interface Way {
  readonly to: number;
  readonly state: State;
}

/** A test that might fail is never decided. */
const isSafe = (terminator: Terminator): boolean =>
  terminator.kind !== "branch" || (isAtom(terminator.condition.left) && isAtom(terminator.condition.right));

function waysOf(terminator: Terminator, state: State): Way[] {
  if (terminator.kind === "jump") return [{ to: terminator.target, state }];
  if (terminator.kind !== "branch") return [];
  const { condition, whenTrue, whenFalse } = terminator;
  if (!isSafe(terminator) || whenTrue === whenFalse) return [whenTrue, whenFalse].map((to) => ({ to, state }));
  return [true, false].flatMap((outcome) => {
    const narrowed = assuming(condition, outcome, state);
    return narrowed ? [{ to: outcome ? whenTrue : whenFalse, state: narrowed }] : [];
  });
}

const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

/** The state where the condition has that outcome, or nothing if it cannot. Only the left side is narrowed. */
function assuming({ relation, left, right }: Condition, outcome: boolean, state: State): State | undefined {
  let { low, high } = boundsOf(left, state);
  const other = boundsOf(right, state);
  const holding = outcome ? relation : OPPOSITE[relation];
  if (holding === "!=" && other.low === other.high) {
    if (low === other.low) low = add(low, 1n);
    if (high === other.low) high = add(high, -1n);
  }
  if (["==", "<", "<="].includes(holding)) high = lower(high, add(other.high, holding === "<" ? -1n : 0n));
  if (["==", ">", ">="].includes(holding)) low = higher(low, add(other.low, holding === ">" ? 1n : 0n));
  if (low > high) return undefined;
  return left.kind === "variable" ? new Map(state).set(left.name, { low, high }) : state;
}

/** A bound that gives way goes to 0, 1 or no end, so that it does so only a few times. The first is given back if none does. */
function join(known: State, arriving: State): State {
  const wider = [...known].flatMap(([name, { low, high }]): [string, Bounds][] => {
    const other = arriving.get(name) ?? ANY;
    if (other.low >= low && other.high <= high) return [];
    const least = other.low >= low ? low : ([1n, 0n].find((stop) => stop <= other.low) ?? -Infinity);
    const most = other.high <= high ? high : ([0n, 1n].find((stop) => stop >= other.high) ?? Infinity);
    return [[name, { low: least, high: most }]];
  });
  return wider.length === 0 ? known : new Map([...known, ...wider]);
}
