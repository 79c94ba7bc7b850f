/** Lets temporaries whose lives do not overlap share a register. */
import type { Capabilities } from "../../model/capabilities.js";
import type { Program } from "../../model/program.js";
import { renameVariables } from "../../model/rename.js";
import { assignedBy, at } from "../../model/walk.js";
import { analyseLiveness } from "../../passes/analysis/liveness.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { reloads } from "../../passes/lower/reloads.js";

/** Keeps the work for each statement constant. */
const MOST_CANDIDATES = 60;
/** In a program of more blocks, a few spare instructions are not worth another analysis. */
const MOST_REVISITED = 2000;

export interface Shared {
  readonly program: Program;
  /** For each temporary that is gone, the one whose register it uses. */
  readonly hosts: ReadonlyMap<string, string>;
}

/** The value of a register that instruction selection keeps a constant in. It is easier to read if it holds no other. */
export function constantIn(name: string): string | undefined {
  return name === "zero" ? "0" : name === "one" ? "1" : /^const((?:Minus)?\d+)$/.exec(name)?.[1]?.replace("Minus", "-");
}

const stemOf = (name: string): string => name.replace(/(Shared)?\d*$/, "");

/** Where registers have names, only namesakes such as `product` and `product2` share, so that the name stays true. */
export function shareTemporaries(lowered: Lowering, target: Capabilities, hasNames: boolean): Shared {
  const { program, pinned, jumpRegister } = lowered;
  const io = program.interface;
  const fixed = new Set([jumpRegister, ...(io.kind === "registers" ? [...io.inputs, ...io.outputs] : [])]);
  const temporaries = [...program.variables]
    .filter(([name, { role, address }]) => role === "temporary" && address === undefined && !fixed.has(name))
    .map(([name]) => name)
    .filter((name) => !pinned?.has(name) && constantIn(name) === undefined);
  const hosts = new Map<string, string>();
  if (temporaries.length < 2) return { program, hosts };

  // One that is read before it is set relies on starting at 0.
  const atStart = analyseLiveness(program).before(0);
  const candidates = temporaries.filter((name) => !atStart.has(name)).slice(0, MOST_CANDIDATES);
  const overlaps = findOverlaps(program, candidates);
  const groups: string[][] = [];
  for (const name of candidates) {
    const fits = (other: string): boolean =>
      !overlaps.get(name)?.has(other) &&
      !overlaps.get(other)?.has(name) &&
      (!hasNames || stemOf(name) === stemOf(other));
    const group = groups.find((members) => members.every(fits));
    if (group) hosts.set(name, at(group, 0));
    if (group) group.push(name);
    else groups.push([name]);
  }
  if (hosts.size === 0) return { program, hosts };
  const renamed = renameVariables(program, (name) => hosts.get(name) ?? name);
  // A copy between two that now share is a load and a store of one register.
  const shorter =
    program.blocks.length <= MOST_REVISITED ? reloads.run({ ...lowered, program: renamed }, target) : undefined;
  return { program: shorter?.program ?? renamed, hosts };
}

/** For each candidate, those that are live where it is set, or that the same statement reads. */
function findOverlaps(program: Program, candidates: readonly string[]): Map<string, Set<string>> {
  const overlaps = new Map(candidates.map((name) => [name, new Set<string>()]));
  const liveness = analyseLiveness(program);
  program.blocks.forEach(({ statements, terminator }, index) => {
    const live = liveness.after(index);
    live.stepBack(terminator);
    for (const statement of statements.toReversed()) {
      const found = overlaps.get(assignedBy(statement) ?? "");
      const addLive = (): void => {
        if (found) for (const other of candidates) if (!found.has(other) && live.has(other)) found.add(other);
      };
      addLive();
      live.stepBack(statement);
      addLive();
    }
  });
  return overlaps;
}
