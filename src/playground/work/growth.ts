/** How the number of steps grows with the size of the input. */
import type { Source } from "../../dialects/dialect.js";
import { acceptedRange } from "../../header/loaded.js";
import { intersect, isEmpty, type Range } from "../../model/range.js";
import { runner } from "../../run/execute.js";
import { UsageError } from "../../source/usage-error.js";
import { Random } from "../../verify/random.js";
import { clamp } from "../../verify/space.js";
import type { Programs } from "./programs.js";

export interface Measurement {
  readonly size: number;
  /** The input that both programs were given. */
  readonly input: string;
  readonly left: bigint;
  /** Absent from the first size at which the right program did not end in time. */
  readonly right?: bigint;
}

export interface Growth {
  readonly names: { readonly left: string; readonly right?: string };
  readonly largest: number;
  /** They end early where the left program did not end in time. */
  readonly measurements: readonly Measurement[];
}

const MOST_POINTS = 20;
const RANDOM_TAPES = 10;

/** In milliseconds, for one run. */
const TIMEOUT = 400;

/** Zeros after the values end a list, and fill any registers that are left. */
const PADDING = 64;

export function growth({ left, right }: Programs, largest: number): Growth | undefined {
  if (!left) return undefined;
  const names = { left: left.dialect.name, right: right?.dialect.name };
  return { names, largest, measurements: measure(left, right, largest) };
}

/** For each size n, the input that takes the left program longest, among a few with values up to n. */
function measure(left: Source, right: Source | undefined, largest: number): Measurement[] {
  const range = intersect(acceptedRange(left), acceptedRange(right ?? left));
  if (isEmpty(range)) throw new UsageError("The two programs take no input in common.");
  const measureLeft = measurer(left);
  let measureRight = right && measurer(right);
  const points = Math.min(largest, MOST_POINTS);
  const measurements: Measurement[] = [];
  let slowest: Cost | undefined;
  for (let point = 1; point <= points; point++) {
    const size = Math.round((point * largest) / points);
    for (const tape of tapesOf(size, range)) {
      const cost = measureLeft(tape);
      if (!cost) return measurements;
      if (!slowest || cost.steps > slowest.steps) slowest = cost;
    }
    if (!slowest) break;
    // A translation may take its whole tape at once, so it gets no more than the source needed.
    const other = measureRight?.(slowest.used);
    if (!other) measureRight = undefined;
    measurements.push({ size, input: slowest.used.join(" "), left: slowest.steps, right: other?.steps });
  }
  return measurements;
}

interface Cost {
  readonly steps: bigint;
  /** The part of the tape that was read. */
  readonly used: readonly bigint[];
}

function measurer(source: Source): (tape: readonly bigint[]) => Cost | undefined {
  const run = runner(source, { timeout: TIMEOUT });
  return (tape) => {
    const used: bigint[] = [];
    function* feed(): Generator<bigint> {
      for (const value of tape) {
        used.push(value);
        yield value;
      }
    }
    const { ending, steps } = run(feed());
    return ending.status === "limit" ? undefined : { steps, used };
  };
}

/** Each tape is n and then values from 1 to n, so it serves as a few arguments, a counted list or a list up to a 0. */
function tapesOf(size: number, range: Range): bigint[][] {
  const random = new Random(size);
  const fillings = [
    (): number => size,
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
