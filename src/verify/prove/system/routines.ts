/** Checks that some loops follow a known algorithm round for round, and puts its result in their place. */
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import type { Liveness } from "../../../passes/analysis/liveness.js";
import { NO_NOTE } from "../../../model/build.js";
import type { Domain } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import type { Oracle } from "../logic/oracle.js";
import { all, equal, isNatural, not, symbol, whole, type Term } from "../logic/term.js";
import { after, symbolsIn, type Updates } from "../logic/walk.js";
import type { Algorithm } from "./algorithms.js";
import type { Tape } from "./tape.js";
import type { Path } from "./path.js";
import { onlyComputes, pathsFrom, type Shortened } from "./shortcuts.js";
import type { Shortcut } from "./explore.js";

/** Loops in a row that only compute. */
export interface Stretch {
  readonly head: number;
  readonly exit: number;
  /** For each loop, the way back to its head, and the way to the next head or to the exit. */
  readonly loops: readonly { readonly stay: Path; readonly leave: Path }[];
  readonly changed: ReadonlySet<string>;
  readonly mentioned: readonly string[];
}

/** In its terms, the name of a variable stands for its value when the stretch is entered. */
export interface Fit {
  readonly algorithm: Algorithm;
  /** For the head of each loop, what the variables hold there. Of one that is changed and left out, nothing is known. */
  readonly roles: readonly Updates[];
}

const hasFractions = (domain: Domain): boolean => domain === "float" || domain === "rational";

/** `stops` are the heads of the loops, and then the exit. */
export function stretchOf(shortened: Shortened, stops: readonly number[], tape: Tape): Stretch | undefined {
  const { blocks, domain } = shortened.skeleton;
  const cycles = cyclesOf(blocks);
  // A shortcut holds for whole values only, and in a stretch it is not known which those are.
  const isUnsure = (block: number): boolean => hasFractions(domain) && shortened.shortcuts.has(block);
  const isCut = (block: number): boolean =>
    stops.includes(block) || cycles.isHead(block) || !onlyComputes(at(blocks, block)) || isUnsure(block);
  const loops = [];
  for (const [index, head] of stops.slice(0, -1).entries()) {
    if (!onlyComputes(at(blocks, head))) return undefined;
    const paths = pathsFrom(shortened, head, isCut, tape);
    const stay = paths.get(head);
    const leave = paths.get(at(stops, index + 1));
    if (!stay || !leave) return undefined;
    loops.push({ stay, leave });
  }
  const paths = loops.flatMap(({ stay, leave }) => [stay, leave]);
  const changed = new Set(paths.flatMap(({ updates }) => [...updates.keys()]));
  const read = symbolsIn(paths.flatMap(({ guard, updates }) => [guard, ...updates.values()]));
  const mentioned = [...new Set([...read, ...changed])];
  return { head: at(stops, 0), exit: at(stops, stops.length - 1), loops, changed, mentioned };
}

/** The program without the stretch, if the fit is true and gives every value that is still needed afterwards. */
export function withoutStretch(
  { skeleton, shortcuts }: Shortened,
  stretch: Stretch,
  fit: Fit,
  liveness: Liveness,
  oracle: Oracle,
): Shortened | undefined {
  const simulation = new Simulation(stretch, fit, skeleton.domain);
  const shortcut = simulation.shortcut(liveness);
  if (!shortcut || !simulation.holds(oracle)) return undefined;
  const onward = { statements: [], terminator: { kind: "jump", target: stretch.exit, note: NO_NOTE } } as const;
  return {
    skeleton: { ...skeleton, blocks: skeleton.blocks.with(stretch.head, onward) },
    shortcuts: new Map(shortcuts).set(stretch.head, shortcut),
  };
}

class Simulation {
  /** For the head of each loop, the value of every variable. */
  private readonly states: readonly Updates[];
  private readonly entry: Term;

  constructor(
    private readonly stretch: Stretch,
    private readonly fit: Fit,
    private readonly domain: Domain,
  ) {
    const sort = hasFractions(domain) ? "real" : "whole";
    const unknown = [...stretch.changed].map((name) => [name, symbol(`some ${name}`, sort)] as const);
    this.states = fit.roles.map((roles) => new Map([...unknown, ...roles]));
    const { requires, start } = fit.algorithm;
    const starts = [...at(fit.roles, 0)].map(([name, role]) => equal(whole(name), after(role, start)));
    this.entry = all([requires, ...starts, ...this.signs(new Map())]);
  }

  shortcut(liveness: Liveness): Shortcut | undefined {
    const { loops, changed, exit, mentioned } = this.stretch;
    const last = loops.length - 1;
    const needed = [...changed].filter((name) => liveness.before(exit).has(name));
    const updates = new Map(
      needed.map((name) => [
        name,
        after(this.valueAfter(last, at(loops, last).leave, name), this.fit.algorithm.result),
      ]),
    );
    const { name, parameters, start } = this.fit.algorithm;
    const inRoles = symbolsIn(this.fit.roles.flatMap((roles) => [...roles.values()])).filter(
      (each) => !start.has(each),
    );
    const unchanged = mentioned.filter((each) => !changed.has(each));
    const reads = new Set([...symbolsIn([this.entry, ...parameters, ...updates.values()]), ...inRoles, ...unchanged]);
    if (![...reads].every((each) => mentioned.includes(each))) return undefined;
    return { reads: [...reads], precondition: this.entry, updates, algorithm: name };
  }

  /** Each loop goes round just when the algorithm's does, and the variables keep their roles. */
  holds(oracle: Oracle): boolean {
    return this.fit.algorithm.loops.every(({ facts, repeats, round }, index) => {
      const { stay, leave } = at(this.stretch.loops, index);
      const premises = [this.entry, facts, ...this.signs(at(this.states, index))];
      return (
        oracle.follows([...premises, repeats], this.leads(index, stay, index, round)) &&
        oracle.follows([...premises, not(repeats)], this.leads(index, leave, index + 1, new Map()))
      );
    });
  }

  /** That the path is taken from one head, and sets up the roles at another, if there is one. */
  private leads(from: number, path: Path, to: number, round: Updates): Term[] {
    const values = new Map(this.stretch.mentioned.map((name) => [name, this.valueAfter(from, path, name)]));
    const roles = [...(this.fit.roles[to] ?? [])];
    return [
      after(path.guard, at(this.states, from)),
      ...roles.map(([name, role]) => equal(this.valueAfter(from, path, name), after(role, round))),
      ...this.signs(values),
    ];
  }

  private valueAfter(from: number, { updates }: Path, name: string): Term {
    return after(updates.get(name) ?? whole(name), at(this.states, from));
  }

  private signs(values: Updates): Term[] {
    const names = this.domain === "natural" ? this.stretch.mentioned : [];
    return names.map((name) => isNatural(values.get(name) ?? whole(name)));
  }
}
