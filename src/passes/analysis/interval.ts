/** Sets of numbers as intervals, and arithmetic on them. Every result covers all that the real operation can give. */
import { compareExact, denominatorOf, numeratorOf, type Exact } from "../../model/number.js";
import type { Operator, Relation } from "../../model/program.js";
import { contains, intersect, isEmpty, type Range } from "../../model/range.js";

/** The ends are whole even where the values between them need not be. */
export interface Interval extends Range {
  readonly whole: boolean;
  /** Excludes 0 where the ends cannot. */
  readonly nonzero?: boolean;
}

/** Larger bounds are given up. That keeps the analysis quick, and every bound is a float too. */
const LARGEST_BOUND = 2n ** 53n - 1n;

const SMALLEST_BOUND = -LARGEST_BOUND;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const sum = (a: bigint, b: bigint): bigint => a + b;

function interval(low: bigint | undefined, high: bigint | undefined, whole: boolean, nonzero?: boolean): Interval {
  return {
    low: low === undefined || low < SMALLEST_BOUND ? undefined : least(low, LARGEST_BOUND),
    high: high === undefined || high > LARGEST_BOUND ? undefined : greatest(high, SMALLEST_BOUND),
    whole,
    nonzero,
  };
}

export const wholeNumbersIn = ({ low, high }: Range): Interval => interval(low, high, true);

export function exactly(value: Exact): Interval {
  if (typeof value === "bigint") return interval(value, value, true);
  const cut = numeratorOf(value) / denominatorOf(value);
  return value.numerator < 0n ? interval(cut - 1n, cut, false, true) : interval(cut, cut + 1n, false, true);
}

export const onlyValue = ({ low, high }: Range): bigint | undefined => (low === high ? low : undefined);
export const canBeNegative = ({ low }: Range): boolean => low === undefined || low < 0n;
export const canBePositive = ({ high }: Range): boolean => high === undefined || high > 0n;
export const canBeZero = (values: Interval): boolean => !values.nonzero && contains(values, 0n);

export function includes({ low, high, whole }: Interval, value: Exact): boolean {
  if (whole && typeof value !== "bigint") return false;
  return (low === undefined || compareExact(low, value) <= 0) && (high === undefined || compareExact(value, high) <= 0);
}

export function sameInterval(a: Interval, b: Interval): boolean {
  return a.low === b.low && a.high === b.high && a.whole === b.whole && canBeZero(a) === canBeZero(b);
}

/** Combines two bounds; an open one stays open. */
function both(
  a: bigint | undefined,
  b: bigint | undefined,
  join: (a: bigint, b: bigint) => bigint,
): bigint | undefined {
  return a === undefined || b === undefined ? undefined : join(a, b);
}

export function hull(a: Interval, b: Interval): Interval {
  const nonzero = !canBeZero(a) && !canBeZero(b);
  return { low: both(a.low, b.low, least), high: both(a.high, b.high, greatest), whole: a.whole && b.whole, nonzero };
}

/** The values in both, or nothing if there are none. */
export function meet(a: Interval, b: Interval): Interval | undefined {
  let { low, high } = intersect(a, b);
  const whole = a.whole || b.whole;
  const nonzero = a.nonzero || b.nonzero;
  if (nonzero && low === 0n && high === 0n) return undefined;
  if (nonzero && whole && low === 0n) low = 1n;
  if (nonzero && whole && high === 0n) high = -1n;
  const values = { low, high, whole, nonzero };
  return isEmpty(values) ? undefined : values;
}

/** Moves each end that has grown out to the next of `stops`, or opens it, so that loops settle. */
export function widen(known: Interval, grown: Interval, stops: readonly bigint[]): Interval {
  const next = (bound: bigint | undefined, outward: bigint): bigint | undefined => {
    const beyond = bound === undefined ? [] : stops.filter((stop) => stop * outward >= bound * outward);
    return beyond.length === 0 ? undefined : beyond.reduce(outward > 0n ? least : greatest);
  };
  return {
    low: grown.low === known.low ? known.low : next(grown.low, -1n),
    high: grown.high === known.high ? known.high : next(grown.high, 1n),
    whole: grown.whole,
    nonzero: grown.nonzero,
  };
}

export function negate({ low, high, whole, nonzero }: Interval): Interval {
  return { low: high === undefined ? undefined : -high, high: low === undefined ? undefined : -low, whole, nonzero };
}

/** The part of `differences` where `difference relation 0` holds. */
export function satisfying(differences: Interval, relation: Relation): Interval | undefined {
  const low = relation === "==" || relation === ">" || relation === ">=" ? 0n : undefined;
  const high = relation === "==" || relation === "<" || relation === "<=" ? 0n : undefined;
  const nonzero = relation === "!=" || relation === "<" || relation === ">";
  return meet(differences, { low, high, whole: relation === "==", nonzero });
}

export function operate(operator: Operator, a: Interval, b: Interval): Interval {
  const whole = a.whole && b.whole;
  switch (operator) {
    case "add":
      return interval(both(a.low, b.low, sum), both(a.high, b.high, sum), whole);
    case "subtract":
      return onlyValue(b) === 0n ? a : operate("add", a, negate(b));
    case "monus":
      return atLeastZero(operate("subtract", a, b));
    case "multiply":
      return bySigns(a, b, (x, y) => {
        const high = x.high === 0n || y.high === 0n ? 0n : both(x.high, y.high, (p, q) => p * q);
        return interval((x.low ?? 0n) * (y.low ?? 0n), high, whole);
      });
    case "quotient":
    case "divide":
      return bySigns(a, b, (x, y) => {
        const smallest = y.whole ? greatest(y.low ?? 1n, 1n) : (y.low ?? 0n);
        const roundUp = operator === "divide" ? smallest - 1n : 0n;
        const high = x.high === undefined || smallest === 0n ? undefined : (x.high + roundUp) / smallest;
        const low = y.high === undefined || y.high === 0n ? 0n : (x.low ?? 0n) / y.high;
        return interval(low, high, operator === "quotient" || (whole && y.high === 1n));
      });
    case "remainder": {
      const size = both(b.low, b.high, (low, high) => greatest(-low, high));
      const most = size !== undefined && whole ? greatest(size - 1n, 0n) : size;
      const towardZero = hull(a, exactly(0n));
      return { ...intersect(towardZero, { low: most === undefined ? undefined : -most, high: most }), whole };
    }
  }
}

export function atLeastZero({ low, high, whole }: Interval): Interval {
  return interval(greatest(low ?? 0n, 0n), high === undefined ? undefined : greatest(high, 0n), whole);
}

/** Extends an operation on magnitudes, whose sign is the product of the signs, to intervals with any signs. */
function bySigns(a: Interval, b: Interval, onMagnitudes: (x: Interval, y: Interval) => Interval): Interval {
  if (!canBeNegative(a) && !canBeNegative(b)) return onMagnitudes(a, b);
  const halves = (values: Interval): [Interval, boolean][] => [
    ...(canBeNegative(values) ? [[atLeastZero(negate(values)), true] as [Interval, boolean]] : []),
    ...(canBePositive(values) || !canBeNegative(values) ? [[atLeastZero(values), false] as [Interval, boolean]] : []),
  ];
  return halves(a)
    .flatMap(([x, xNegative]) =>
      halves(b).map(([y, yNegative]) => (xNegative === yNegative ? onMagnitudes(x, y) : negate(onMagnitudes(x, y)))),
    )
    .reduce(hull);
}
