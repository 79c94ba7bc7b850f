/** How the number of steps grows with the size of the input. */
import type { Source } from "../../../machines/dialect.js";
import { acceptedRange } from "../../../syntax/header/loaded.js";
import { INTEGERS, intersect, isEmpty, type Range } from "../../../model/range.js";
import { runner } from "../../../run/execute.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { validInputs, type ValidInputs } from "../../../verify/given/generate.js";
import { Random } from "../../../verify/test/random.js";
import { clamp } from "../../../verify/test/space.js";
import type { Programs } from "./programs.js";

/** The slowest input that was found up to a size. */
export interface Point {
  readonly size: number;
  readonly input: string;
  readonly steps: bigint;
}

export interface Curve {
  readonly side: "left" | "right";
  readonly dialect: string;
  /** They stop short of the first size at which a run did not end in time. */
  readonly points: readonly Point[];
}

export interface Growth {
  readonly largest: number;
  readonly curves: readonly Curve[];
}

const MOST_POINTS = 20;
const RANDOM_TAPES = 10;

/** In milliseconds, for one run. */
const TIMEOUT = 400;

/** Closed forms can count further than a chart can scale. */
const MOST_STEPS = 10n ** 300n;

/** Zeros after the values end a list, and fill any registers that are left. */
const PADDING = 64;

type Tape = readonly bigint[];

export function growth({ left, right, range: asked = INTEGERS, given }: Programs, largest: number): Growth | undefined {
  if (!left) return undefined;
  const range = intersect(asked, intersect(acceptedRange(left), acceptedRange(right ?? left)));
  if (isEmpty(range)) throw new UsageError("The two programs take no input in common.");
  const count = Math.min(largest, MOST_POINTS);
  const sizes = Array.from({ length: count }, (_, index) => Math.round(((index + 1) * largest) / count));

  const valid = given && validInputs(given, range);
  const tapesFor = (size: number): Tape[] => (valid ? validTapesOf(size, valid) : tapesOf(size, range));

  // A translation may take its whole tape at once, so the right side gets only what the left has read.
  const read = new Map<number, Tape[]>();
  const leftPoints = pointsOf(left, sizes, tapesFor, valid ? undefined : read);
  const curves: Curve[] = [{ side: "left", dialect: left.dialect.name, points: leftPoints }];
  if (right) {
    const points = pointsOf(right, sizes, (size) => read.get(size) ?? tapesFor(size));
    curves.push({ side: "right", dialect: right.dialect.name, points });
  }
  return { largest, curves };
}

/** `read` is told, for each size, the parts of the tapes that the program took. */
function pointsOf(
  source: Source,
  sizes: readonly number[],
  tapesFor: (size: number) => readonly Tape[],
  read?: Map<number, Tape[]>,
): Point[] {
  const run = runner(source, { timeout: TIMEOUT });
  const points: Point[] = [];
  let slowest = { input: "", steps: -1n };
  for (const size of sizes) {
    const taken = new Map<string, Tape>();
    for (const tape of tapesFor(size)) {
      const used: bigint[] = [];
      const { ending, steps } = run(noting(tape, used));
      if (ending.status === "limit" || steps > MOST_STEPS) return points;
      const input = used.join(" ");
      taken.set(input, used);
      if (steps > slowest.steps) slowest = { input, steps };
    }
    read?.set(size, [...taken.values()]);
    points.push({ size, ...slowest });
  }
  return points;
}

function* noting(tape: Tape, used: bigint[]): Generator<bigint> {
  for (const value of tape) {
    used.push(value);
    yield value;
  }
}

function validTapesOf(size: number, valid: ValidInputs): Tape[] {
  const random = new Random(size);
  const longest = Math.max(valid.goal.longest, size + PADDING);
  return tapesOf(size, valid.goal.range).map((tape) => valid.near(tape, random, longest) ?? valid.simplest);
}

/** Each tape is n and then values from 1 to n, so it serves as a few arguments, a counted list or a list up to a 0. */
function tapesOf(size: number, range: Range): Tape[] {
  const random = new Random(size);
  const fillings = [
    (): number => size,
    (): number => 1,
    (index: number): number => Math.max(size - index, 1),
    ...Array.from({ length: RANDOM_TAPES }, () => (): number => 1 + random.below(size)),
  ];
  const length = Math.max(size, 4);
  return fillings.map((fill) =>
    Array.from({ length: length + PADDING }, (_, index) =>
      clamp(range, BigInt(index === 0 ? size : index > length ? 0 : fill(index - 1))),
    ),
  );
}
