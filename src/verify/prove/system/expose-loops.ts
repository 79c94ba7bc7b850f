/** Merges repeated loop tests and copies shared routines, so that loops become visible. Behaviour is kept. */
import { isAtom, sameExpression } from "../../../passes/analysis/effects.js";
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import { formatExact } from "../../../model/number.js";
import type { Block, Program, Terminator } from "../../../model/program.js";
import { at, retarget } from "../../../model/walk.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Space } from "../../test/space.js";
import { groupBy } from "../group-by.js";
import { positivePart, shifted, symbol, TRUE, valueOf, whole, type Term } from "../logic/term.js";
import { usersTape } from "./input.js";
import { withKnownValues } from "./known-values.js";
import type { Shortened } from "./loops.js";
import type { Tape } from "./tape.js";
import { addressedVariables, MEMORY, Walker } from "./path.js";

export function exposeLoops({ program, header }: Loaded, space: Space): Shortened {
  const naturalInputs = (space.range.low ?? -1n) >= 0n || header.input.some(({ kind }) => kind === "signed");
  const known = withKnownValues(mergeTests(program), naturalInputs);
  const skeleton = copySharedRoutines(mergeTests(known.program), usersTape(space));
  return { skeleton, shortcuts: new Map(), naturals: known.naturals };
}

/** A test that stands in several places gets one block of its own. So a loop that repeats its test at its end has one head. */
function mergeTests(program: Program): Program {
  const blocks = [...program.blocks];
  const bypassed = new Map<number, number>();
  const tests = program.blocks.flatMap(({ terminator }, index) =>
    terminator.kind === "branch" ? [{ ...terminator, index }] : [],
  );
  const byWays = groupBy(tests, ({ whenTrue, condition, whenFalse }) =>
    [whenTrue, condition.relation, whenFalse].join(),
  );
  for (const group of byWays.values()) {
    const firstLike = ({ condition: { left, right } }: (typeof tests)[number]): unknown =>
      group.find(({ condition }) => sameExpression(condition.left, left) && sameExpression(condition.right, right));
    for (const alike of groupBy(group, firstLike).values()) {
      if (alike.length === 1) continue;
      const target = blocks.push({ statements: [], terminator: at(blocks, at(alike, 0).index).terminator }) - 1;
      for (const { index, note } of alike) {
        const { statements } = at(blocks, index);
        if (statements.every(({ kind }) => kind === "skip")) bypassed.set(index, target);
        blocks[index] = { ...at(blocks, index), terminator: { kind: "jump", target, note } };
      }
    }
  }
  const onward = (target: number): number => bypassed.get(target) ?? target;
  return { ...program, blocks: blocks.map((block) => ({ ...block, terminator: retarget(block.terminator, onward) })) };
}

/** The variables whose value is a known number. */
type Known = ReadonlyMap<string, Term>;

const MOST_GROWTH = 8;

/**
 * A routine that returns by its caller's number makes calls in a row look like a loop. So each block is copied for
 * every such number that reaches it, and the tests that the number decides become jumps.
 */
function copySharedRoutines(program: Program, tape: Tape): Program {
  const addressed = addressedVariables(program);
  const walk = ({ statements }: Block, known: Known): Walker => {
    const initial = (name: string): Term => known.get(name) ?? symbol(name, name === MEMORY ? "table" : "whole");
    const setting = { program, addressed, tape, initial, fail: () => undefined };
    const walker = new Walker(setting, { guard: TRUE, updates: new Map(), written: [] });
    for (const statement of statements) walker.execute(statement);
    return walker;
  };
  const blind = program.blocks.map((block) => walk(block, new Map()));
  const flags = flagsIn(blind);
  if (flags.size === 0) return program;

  const liveness = analyseLiveness(program);
  const copies = new Map<string, { index: number; block: number; known: Known }>();
  const copyOf = (block: number, values: Known): number => {
    const known = new Map([...values].filter(([name]) => liveness.before(block).has(name)));
    const key = [
      block,
      ...[...known].map(([name, value]) => `${name} ${formatExact(valueOf(value) ?? 0n)}`).sort(),
    ].join();
    const copy = copies.get(key) ?? { index: copies.size, block, known };
    copies.set(key, copy);
    return copy.index;
  };
  const blocks: Block[] = [];
  copyOf(0, new Map());
  for (const { block, known } of copies.values()) {
    if (blocks.length > MOST_GROWTH * program.blocks.length) return program;
    const original = at(program.blocks, block);
    const walker = walk(original, known);
    // What was computed from a flag is kept too, since a test of it may follow.
    const isKept = (name: string): boolean => flags.has(name) || valueOf(at(blind, block).get(name)) === undefined;
    const values = [...known, ...walker.updates].map(([name]) => [name, walker.get(name)] as const);
    const next = new Map(values.filter(([name, value]) => valueOf(value) !== undefined && isKept(name)));
    const terminator = retarget(decided(original.terminator, walker), (target) => copyOf(target, next));
    blocks.push({ ...original, terminator });
  }
  return { ...program, blocks };
}

/** The variables that are set to several numbers, and otherwise at most counted down. Any choice would be sound. */
function flagsIn(blocks: readonly Walker[]): Set<string> {
  const settings = groupBy(
    blocks.flatMap(({ updates }) => [...updates]),
    ([name]) => name,
  );
  const flags = [...settings].filter(([name, each]) => {
    const values = new Set(each.map(([, value]) => value));
    values.delete(positivePart(shifted(whole(name), -1n)));
    return values.size > 1 && [...values].every((value) => valueOf(value) !== undefined);
  });
  return new Set(flags.map(([name]) => name));
}

/** A test that might fail is always left in. */
function decided(terminator: Terminator, walker: Walker): Terminator {
  if (terminator.kind !== "branch") return terminator;
  const { condition, whenTrue, whenFalse, note } = terminator;
  const outcome = isAtom(condition.left) && isAtom(condition.right) ? walker.test(condition) : undefined;
  return outcome?.kind === "truth" ? { kind: "jump", target: outcome.value ? whenTrue : whenFalse, note } : terminator;
}
