/** Symbolic execution of a stretch of a program that has no loops. Paths are merged wherever they meet. */
import { depthFirst } from "../../../passes/analysis/search.js";
import type { Program } from "../../../model/program.js";
import { at, successors } from "../../../model/walk.js";
import { simplifyCalls, sufficientFor } from "../logic/functions.js";
import { and, atMost, FALSE, not, number, TRUE, type Term } from "../logic/term.js";
import { substitute, type Updates } from "../logic/walk.js";
import { paddedAt } from "./input.js";
import type { End } from "./output.js";
import { merge, Walker, type Path, type Setting } from "./path.js";

/** From any visit to a loop's head to the last one, or to its exit. Its symbols are the names of variables. */
export interface Shortcut {
  /** It is right where these variables are whole and the precondition holds. */
  readonly reads: readonly string[];
  readonly precondition: Term;
  readonly updates: Updates;
  /** The rest is for describing it. `inner` are the shortcuts of the loops inside. */
  readonly facts: readonly Term[];
  readonly lines: readonly number[];
  readonly inner: readonly Shortcut[];
  readonly reachesExit: boolean;
}

interface Surroundings extends Omit<Setting, "fail" | "overrun"> {
  /** Whether the tape was cut to the other program's list of inputs. Meeting its end then shows nothing. */
  readonly isTapeCut?: boolean;
  /** Is told of each shortcut before it is taken. */
  readonly onShortcut?: (shortcut: Shortcut, walker: Walker) => void;
}

/** The paths to the next cuts and to the ends, from a block or from the very start. */
export function explore(
  surroundings: Surroundings,
  from: number | undefined,
  written: readonly Term[],
  isCut: (block: number) => boolean,
  shortcuts: ReadonlyMap<number, readonly Shortcut[]>,
): [number | End, Path][] {
  const { program, initial } = surroundings;
  const inside = new Arrivals<number>(initial);
  const exits = new Arrivals<number | End>(initial);
  const setting: Setting = {
    ...surroundings,
    fail: (path) => exits.add("failed", path),
    overrun: (path) => exits.add(surroundings.isTapeCut ? "unknown" : "failed", path),
  };
  const go = (block: number, path: Path): void => (isCut(block) ? exits : inside).add(block, path);

  const entry = new Walker(setting, { guard: TRUE, updates: new Map(), written });
  if (from === undefined) go(0, fillRegisters(entry, setting));
  else inside.add(from, entry);

  const onward = (block: number): number[] =>
    successors(at(program.blocks, block).terminator).filter((next) => !isCut(next));
  const { postorder, heads } = depthFirst([from ?? 0], onward);
  if (heads.size > 0) throw new Error("A loop has no cut point.");
  for (const block of postorder.toReversed()) {
    const { statements, terminator } = at(program.blocks, block);
    for (const path of inside.at(block)) {
      const walker = new Walker(setting, path);
      for (const shortcut of shortcuts.get(block) ?? []) {
        surroundings.onShortcut?.(shortcut, walker);
        exits.add("unknown", take(shortcut, walker));
      }
      for (const statement of statements) walker.execute(statement);
      if (terminator.kind === "jump") go(terminator.target, walker);
      else if (terminator.kind === "fail") walker.require(FALSE);
      else if (terminator.kind === "halt") exits.add("halted", emptyRegisters(walker, program));
      else {
        const condition = walker.test(terminator.condition);
        go(terminator.whenTrue, { ...walker, guard: and(walker.guard, condition) });
        go(terminator.whenFalse, { ...walker, guard: and(walker.guard, not(condition)) });
      }
    }
  }
  return exits.all();
}

/** Moves the walker on, and gives the path on which the shortcut does not apply. */
function take({ reads, precondition, updates }: Shortcut, walker: Walker): Path {
  const terms = [precondition, ...updates.values()];
  const state = new Map(reads.map((name) => [name, walker.get(name)]));
  const isWhole = [...state.values()].every(({ sort }) => sort === "whole");
  const [needed = FALSE, ...values] = isWhole ? simplifyCalls(substitute(terms, state)) : [];
  const applies = sufficientFor(needed);
  const otherwise = { guard: and(walker.guard, not(applies)), updates: new Map(), written: [...walker.written] };
  walker.guard = and(walker.guard, applies);
  if (isWhole) [...updates.keys()].forEach((name, index) => walker.updates.set(name, at(values, index)));
  return otherwise;
}

/** For each place, one path for each number of values written. */
class Arrivals<Target> {
  private readonly paths = new Map<Target, Map<number, Path>>();

  constructor(private readonly initial: (name: string) => Term) {}

  add(target: Target, path: Path): void {
    if (path.guard === FALSE) return;
    const byLength = this.paths.get(target) ?? new Map<number, Path>();
    const earlier = byLength.get(path.written.length);
    this.paths.set(target, byLength.set(path.written.length, earlier ? merge(earlier, path, this.initial) : path));
  }

  at(target: Target): Path[] {
    return [...(this.paths.get(target)?.values() ?? [])];
  }

  all(): [Target, Path][] {
    return [...this.paths.keys()].flatMap((target) => this.at(target).map((path): [Target, Path] => [target, path]));
  }
}

function fillRegisters(walker: Walker, { program: { interface: io }, tape }: Setting): Path {
  if (io.kind === "tapes") return walker;
  if (!io.padded) walker.require(atMost(number(BigInt(io.inputs.length)), tape.length));
  io.inputs.forEach((name, index) => walker.updates.set(name, paddedAt(tape, number(BigInt(index)))));
  return walker;
}

function emptyRegisters(walker: Walker, { interface: io }: Program): Path {
  const outputs = io.kind === "registers" ? io.outputs.map((name) => walker.get(name)) : [];
  return { guard: walker.guard, updates: new Map(), written: [...walker.written, ...outputs] };
}
