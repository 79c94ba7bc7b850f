/**
 * Finds the inputs at which a branch changes direction, such as the one x with `7 * x - 7000021 == 0`. It measures how
 * a margin changes as the input moves, and solves for 0. From there it moves only in directions that keep that margin
 * at 0, so a decision behind another is found too.
 */
import { calculate } from "../../model/arithmetic.js";
import { absolute, compareExact, denominatorOf, numeratorOf, type Exact } from "../../model/number.js";
import { contains } from "../../model/range.js";
import { at } from "../../model/walk.js";
import type { ValidInputs } from "../given/generate.js";
import { roundBudget } from "./effort.js";
import { marginsOf, withProbes, type Margins } from "./probes.js";
import { clamp } from "./space.js";
import type { Subject } from "./subject.js";
import { filled, MOST_VARIED, type Setting, type Tape } from "./tapes.js";

/** What to add to each leading value of a tape. */
type Direction = readonly bigint[];

interface Start {
  readonly point: Tape;
  /** The ways in which the first `bound` values may move. Those after them are free. */
  readonly directions: readonly Direction[];
  readonly bound: number;
}

/** A margin's change over `stride` steps in a direction. */
interface Slope {
  readonly direction: Direction;
  readonly stride: bigint;
  readonly rise: Exact;
}

/** Whole division hides a change of 1, so a long stride follows the short ones. */
const STRIDES = [1n, -1n, 1n << 20n];
const MOST_GUESSES = 48;
const MOST_ATTEMPTS = 3;

const AXES: readonly Direction[] = Array.from({ length: MOST_VARIED }, (_, axis) =>
  Array.from({ length: MOST_VARIED }, (_, index) => BigInt(index === axis)),
);

const move = (point: Tape, direction: Direction, steps: bigint): Tape =>
  point.map((value, index) => value + steps * (direction[index] ?? 0n));

const signOf = (value: Exact): number => compareExact(value, 0n);

/** `charge` is told the effort of each measuring run. A boundary is likelier to be `valid` if the search starts so. */
export function* boundarySearch(
  subject: Subject,
  setting: Setting,
  charge: (effort: number) => void,
  valid?: ValidInputs,
): Generator<Tape> {
  const meter = new MarginMeter(subject, setting, charge);
  const starts: Start[] = [
    [3n, 2n, 5n, 4n, 7n, 1n, 6n, 8n],
    [2n, 7n, 1n, 8n, 3n, 9n, 4n, 5n],
  ].map((values) => {
    const wish = filled(setting, values.slice(0, setting.width)).map((value) => clamp(setting.range, value));
    const near = valid?.near(wish, setting.random) ?? [];
    // The spare values let a count grow.
    return { point: [...near, ...wish.slice(near.length)], directions: [], bound: 0 };
  });
  const attempts = new Map<number, number>();

  // The list grows while it is walked: each decision that is solved adds the places from which to look further.
  for (const { point, directions, bound } of starts) {
    const width = Math.min(meter.valuesUsed(point), MOST_VARIED);
    const slopesOf = meter.around(point, [...directions, ...AXES.slice(bound, width)]);
    for (const [decision, margin] of meter.margins(point)) {
      const attempt = attempts.get(decision) ?? 0;
      if (attempt >= MOST_ATTEMPTS || margin === 0n) continue;
      const slopes = slopesOf(decision, margin);
      const [pivot] = slopes.filter(({ rise }) => rise !== 0n).sort(gentlestFirst);
      const found = pivot && meter.solve(point, pivot, decision, margin);
      attempts.set(decision, found ? MOST_ATTEMPTS : attempt + 1);
      if (!found) {
        // Handing back a tape lets the caller stop a search that finds nothing.
        yield point;
        continue;
      }
      const beside = [1n, -1n].map((steps) => move(found, pivot.direction, steps)).filter((tape) => meter.admits(tape));
      yield* [found, ...beside];
      const level = slopes.filter((slope) => slope !== pivot).map((slope) => keepingMargin(slope, pivot));
      starts.push(
        { point: found, directions: level, bound: Math.max(bound, width) },
        ...beside.map((near) => ({ point: near, directions, bound })),
      );
    }
  }
}

const gradient = ({ rise, stride }: Slope): Exact => calculate("divide", rise, stride);

/** The gentlest slope is the likeliest to meet 0 at a whole number. */
function gentlestFirst(first: Slope, second: Slope): number {
  const a = gradient(first);
  const b = gradient(second);
  return compareExact(calculate("multiply", a, a), calculate("multiply", b, b));
}

/** Mixes the pivot's direction into another, so that the margin does not change along the result. */
function keepingMargin(slope: Slope, pivot: Slope): Direction {
  const ratio = calculate("divide", gradient(slope), gradient(pivot));
  return slope.direction.map(
    (part, index) => part * denominatorOf(ratio) - at(pivot.direction, index) * numeratorOf(ratio),
  );
}

class MarginMeter {
  private readonly probed: Subject;
  private readonly budget: number;

  constructor(
    subject: Subject,
    private readonly setting: Setting,
    private readonly charge: (effort: number) => void,
  ) {
    this.probed = withProbes(subject);
    this.budget = roundBudget(Math.max(128, 2 * subject.size));
  }

  admits(tape: Tape): boolean {
    return tape.every((value) => contains(this.setting.range, value));
  }

  valuesUsed(tape: Tape): number {
    return Math.min(this.probed.run(tape, this.budget).asked, tape.length);
  }

  margins(tape: Tape): Margins {
    if (!this.admits(tape)) return new Map();
    const observation = this.probed.run(tape, this.budget);
    this.charge(32 + 2 * observation.effort);
    return marginsOf(observation);
  }

  /** Gives a function for a decision's slopes at the point. All decisions share the runs that it needs. */
  around(point: Tape, directions: readonly Direction[]): (decision: number, margin: Exact) => Slope[] {
    const measured = directions.map(() => new Map<bigint, Margins>());
    return (decision, margin) =>
      directions.map((direction, index) => {
        for (const stride of STRIDES) {
          const margins = at(measured, index).get(stride) ?? this.margins(move(point, direction, stride));
          at(measured, index).set(stride, margins);
          const rise = calculate("subtract", margins.get(decision) ?? margin, margin);
          if (rise !== 0n) return { direction, stride, rise };
        }
        return { direction, stride: 1n, rise: 0n };
      });
  }

  /** Follows secants until the margin changes its sign, and then bisects. Gives the tape at the boundary. */
  solve(point: Tape, slope: Slope, decision: number, margin: Exact): Tape | undefined {
    let near = 0n;
    let nearMargin = margin;
    let perStep = gradient(slope);
    let beyond: bigint | undefined;
    for (let guesses = 0; guesses < MOST_GUESSES; guesses++) {
      if (beyond !== undefined && absolute(beyond - near) <= 1n) return move(point, slope.direction, beyond);
      const steps = beyond === undefined ? near - stepsFor(nearMargin, perStep) : (near + beyond) / 2n;
      const tape = move(point, slope.direction, steps);
      const reached = this.margins(tape).get(decision);
      if (reached === undefined || reached === 0n) return reached === undefined ? undefined : tape;
      if (signOf(reached) !== signOf(margin)) {
        beyond = steps;
        continue;
      }
      perStep = calculate("divide", calculate("subtract", reached, nearMargin), steps - near);
      if (perStep === 0n && beyond === undefined) return undefined;
      [near, nearMargin] = [steps, reached];
    }
    return undefined;
  }
}

/** The whole steps that cover a margin, and at least one. */
function stepsFor(margin: Exact, perStep: Exact): bigint {
  return numeratorOf(calculate("quotient", margin, perStep)) || BigInt(signOf(margin) * signOf(perStep));
}
