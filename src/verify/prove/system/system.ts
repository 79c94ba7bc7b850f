/** A program as a few cut points, and the steps between them as formulas. No step contains a loop. */
import type { Loaded } from "../../../syntax/header/loaded.js";
import { at } from "../../../model/walk.js";
import type { Side } from "../../test/verdict.js";
import { and, BLANK, not, ONE, symbol, valueOf, ZERO, type Term } from "../logic/term.js";
import type { Updates } from "../logic/walk.js";
import { explore, type Shortcut } from "./explore.js";
import { encodedTape, usersTape, type Ground } from "./input.js";
import type { Tape } from "./tape.js";
import { decode, groupSize, type Decoded, type End } from "./output.js";
import { insidePacking, PACKED_OUTPUT, pushed, type Packing } from "./packing.js";
import { addressedVariables, MEMORY, POSITION, type Path, type Walker } from "./path.js";
import type { Shortened } from "./loops.js";
import { Unsupported } from "./unsupported.js";

export interface Point {
  /** Absent at the start, where the input registers are not yet filled. */
  readonly block: number | undefined;
  /** How many values the machine has written that its encodings have not yet made into outputs. */
  readonly held: number;
  /** The parts of the state that may be fractions here. */
  readonly fractional: Set<string>;
  /** Those that hold the same value however the point is reached. */
  readonly constants: Map<string, Term>;
  /** Their guards exclude each other, and one always holds. */
  steps: readonly Step[];
}

/** Its `written` values are decoded, and its `updates` go by the names of symbols. */
export interface Step extends Path {
  readonly to: Point | End;
}

const MOST_WAITING = 40;

export const heldName = (index: number): string => `held value ${index + 1}`;

export class System {
  readonly start: Point;
  readonly tape: Tape;
  /** Whether its outputs show only if it ends. */
  readonly withholds: boolean;
  readonly writesFractions: boolean;
  /** Set if its outputs are packed as they come, to be compared with those of a program that packs its own. */
  readonly repacking: Packing | undefined;
  /** For each shortcut that is taken, the variables that always hold the same number there. */
  readonly entries = new Map<Shortcut, Updates>();

  private readonly points = new Map<string, Point>();
  private readonly addressed: ReadonlyMap<bigint, string>;

  /** Every cycle of the skeleton must pass through one of the `cuts`. */
  constructor(
    readonly side: Side,
    readonly loaded: Loaded,
    readonly shortened: Shortened,
    private readonly cuts: ReadonlySet<number>,
    readonly ground: Ground,
  ) {
    const { program, header } = loaded;
    if (program.strictness) throw new Unsupported("a program is held to its original simulator's limits");
    this.tape = header.input.reduce(encodedTape, usersTape(ground.space));
    this.repacking = insidePacking(header.output) ? undefined : ground.packedOutput;
    this.withholds = program.interface.kind === "registers" || groupSize(header.output) === Infinity;
    this.addressed = addressedVariables(program);
    const zeros = [...program.variables.keys(), POSITION, ...PACKED_OUTPUT].map((name) => [name, ZERO] as const);
    const constants = new Map(zeros).set(MEMORY, BLANK).set(at(PACKED_OUTPUT, 0), ONE);
    this.start = { block: undefined, held: 0, fractional: new Set(), constants, steps: [] };
    // Everything counts as whole and constant until something else is seen to arrive, and then the point is done again.
    const pending = new Set([this.start]);
    for (const point of pending) {
      pending.delete(point);
      point.steps = this.stepsFrom(point, pending);
    }
    const steps = [this.start, ...this.points.values()].flatMap((point) => point.steps);
    this.writesFractions = steps.some(({ written }) => written.some(({ sort }) => sort === "real"));
  }

  symbolName(name: string): string {
    return `${this.side}.${name}`;
  }

  /** The value of a part of the state at a point. */
  valueAt({ constants, fractional }: Point, name: string): Term {
    const sort = name === MEMORY ? "table" : fractional.has(name) ? "real" : "whole";
    return constants.get(name) ?? symbol(this.symbolName(name), sort);
  }

  private stepsFrom(point: Point, pending: Set<Point>): Step[] {
    const output = insidePacking(this.loaded.header.output) ?? this.loaded.header.output;
    const group = groupSize(output);
    return this.explore(point).flatMap(([target, { guard, updates, written }]) => {
      const ends = typeof target !== "number";
      const held = ends ? 0 : written.length % group;
      const values = written.slice(0, written.length - held);
      const holding = written.slice(values.length).map((value, index) => [heldName(index), value] as const);
      return decode(output, { guard, values, end: ends ? target : undefined })
        .flatMap((decoded) => this.repack(point, decoded))
        .map(({ decoded, packed }) => {
          const changes = new Map([...point.constants, ...updates, ...holding, ...packed]);
          const to = decoded.end ?? this.arrive(point, target as number, held, changes, pending);
          const named = [...changes].map(([name, value]) => [this.symbolName(name), value] as const);
          return { guard: decoded.guard, written: decoded.values, to, updates: new Map(decoded.end ? [] : named) };
        });
    });
  }

  /** Moves the outputs of a step into the packed pair, which is written when the run ends. */
  private repack(point: Point, decoded: Decoded): { decoded: Decoded; packed: [string, Term][] }[] {
    if (!this.repacking) return [{ decoded, packed: [] }];
    const before = PACKED_OUTPUT.map((name) => this.valueAt(point, name));
    const { pair, unnatural } = pushed(before, decoded.values, this.repacking);
    const fitting = { ...decoded, guard: and(decoded.guard, not(unnatural)), values: decoded.end ? pair : [] };
    return [
      { decoded: fitting, packed: PACKED_OUTPUT.map((name, index) => [name, at(pair, index)]) },
      { decoded: { guard: and(decoded.guard, unnatural), values: [], end: "unknown" }, packed: [] },
    ];
  }

  private arrive(from: Point, block: number, held: number, changes: Updates, pending: Set<Point>): Point {
    if (held > MOST_WAITING) throw new Unsupported("a loop writes values that are decoded only at the end");
    const key = `${block} ${held}`;
    const known = this.points.get(key);
    const constants = new Map([...changes].filter(([, value]) => typeof valueOf(value) === "bigint"));
    const point = known ?? { block, held, fractional: new Set<string>(), constants, steps: [] };
    const doubts = (): number => point.fractional.size - point.constants.size;
    const before = doubts();
    this.points.set(key, point);
    for (const [name, value] of point.constants) if (changes.get(name) !== value) point.constants.delete(name);
    for (const name of [...from.fractional, ...changes.keys()]) {
      if ((changes.get(name) ?? this.valueAt(from, name)).sort === "real") point.fractional.add(name);
    }
    if (!known || doubts() > before) pending.add(point);
    return point;
  }

  private explore(point: Point): [number | End, Path][] {
    const { skeleton, shortcuts } = this.shortened;
    const initial = (name: string): Term => this.valueAt(point, name);
    const written = Array.from({ length: point.held }, (_, index) => initial(heldName(index)));
    const isTapeCut = this.side === "a" && this.ground.space.mayOverrun;
    const onShortcut = (shortcut: Shortcut, walker: Walker): void => {
      const earlier = this.entries.get(shortcut) ?? shortcut.reads.map((name) => [name, walker.get(name)] as const);
      const kept = [...earlier].filter(([name, value]) => valueOf(value) !== undefined && value === walker.get(name));
      this.entries.set(shortcut, new Map(kept));
    };
    const { addressed, tape } = this;
    const surroundings = { program: skeleton, addressed, tape, initial, isTapeCut, onShortcut };
    return explore(surroundings, point.block, written, (block) => this.cuts.has(block), shortcuts);
  }
}
