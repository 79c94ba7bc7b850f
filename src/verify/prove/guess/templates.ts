/** The shapes that a guessed invariant can have, each fitted to the values that some quantities were seen to take. */
import { calculate } from "../../../model/arithmetic.js";
import {
  absolute,
  compareExact,
  denominatorOf,
  formatExact,
  greatestCommonDivisor,
  numeratorOf,
  type Exact,
} from "../../../model/number.js";
import { at } from "../../../model/walk.js";
import { groupBy } from "../group-by.js";
import { remainder } from "../logic/functions.js";
import { isNatural, isPositive, not, positivePart, same, scaled } from "../logic/term.js";
import { atMost, equal, isZero, minus, number, shifted, some, sum, times, type Term } from "../logic/term.js";
import { Equations } from "./equations.js";

/** A quantity, and its value in each state seen. */
export interface Column {
  readonly term: Term;
  readonly values: readonly Exact[];
}

const least = (values: readonly Exact[]): Exact => values.reduce((a, b) => (compareExact(a, b) <= 0 ? a : b));
const most = (values: readonly Exact[]): Exact => values.reduce((a, b) => (compareExact(a, b) >= 0 ? a : b));
const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((second, index) => items.slice(0, index).map((first): [Item, Item] => [first, second]));

/** The columns that vary, in groups that always have one value. */
export function classesOf(columns: readonly Column[]): Column[][] {
  const varying = columns.filter(({ values }) => compareExact(least(values), most(values)) !== 0);
  return [...groupBy(varying, ({ values }) => values.map(formatExact).join()).values()];
}

/** The equations imply these, but people find them easier to read. */
export const copies = (classes: readonly Column[][]): Term[] =>
  classes.flatMap((alike) => alike.slice(1).map(({ term }) => equal(at(alike, 0).term, term)));

/** The factors are those of 1 and then of each term. Negative ones go to the other side. */
export function equation(factors: readonly bigint[], terms: readonly Term[]): Term {
  const withOne = [number(1n), ...terms];
  const side = (sign: bigint): Term =>
    sum(
      factors.flatMap((factor, index) => (factor * sign > 0n ? [[absolute(factor), at(withOne, index)] as const] : [])),
    );
  return equal(side(1n), side(-1n));
}

/** A bound lies at a landmark or next to 0, so that it can be weakened only a few times. */
export function bounds(columns: readonly Column[], landmarks: ReadonlySet<Exact>): Term[] {
  return columns.flatMap(({ term, values }) => {
    const low = least(values);
    const high = most(values);
    const lower = landmarks.has(low) ? low : [1n, 0n].find((bound) => compareExact(bound, low) <= 0);
    const upper = landmarks.has(high) ? high : [-1n, 0n].find((bound) => compareExact(bound, high) >= 0);
    return [
      ...(lower === undefined ? [] : [atMost(number(lower), term)]),
      ...(upper === undefined ? [] : [atMost(term, number(upper))]),
    ];
  });
}

/** Of two naturals that stand for one signed number, one is 0. */
export function exclusions(columns: readonly Column[]): Term[] {
  return pairsOf(columns.filter(({ values }) => least(values) === 0n))
    .filter(([a, b]) => a.values.every((value, index) => value === 0n || b.values[index] === 0n))
    .map(([a, b]) => some([isZero(a.term), isZero(b.term)]));
}

export function orderings(columns: readonly Column[]): Term[] {
  const ordered = (a: Column, b: Column): Term[] => {
    const gap = least(a.values.map((value, index) => calculate("subtract", at(b.values, index), value)));
    const margin = [1n, 0n, -1n].find((each) => compareExact(each, gap) <= 0);
    return margin === undefined ? [] : [atMost(shifted(a.term, margin), b.term)];
  };
  return pairsOf(columns).flatMap(([a, b]) => [...ordered(a, b), ...ordered(b, a)]);
}

/** That a quantity holds the outcome of a comparison, as the variable that a WHILE loop tests does. */
export function flags(flag: Column, columns: readonly Column[]): Term[] {
  const off = flag.values.map((value) => value === 0n);
  if (!off.includes(true) || !off.includes(false)) return [];
  const zero = { term: number(0n), values: off.map(() => 0n) };
  const others = [zero, ...columns.filter(({ term }) => term !== flag.term && term.sort === "whole")];
  return pairsOf(others).flatMap(([a, b]) => {
    const gaps = gapsOf(a, b);
    const gap = minus(a.term, b.term);
    const tests: [Term, (gap: bigint) => boolean][] = [
      [isZero(gap), (each) => each === 0n],
      [isNatural(gap), (each) => each >= 0n],
      [isPositive(gap), (each) => each > 0n],
    ];
    const margins = [gap, scaled(-1n, gap)].flatMap((margin, turned) =>
      [0n, 1n]
        .filter((slack) => gaps.every((each, row) => flag.values[row] === most([0n, (turned ? -each : each) + slack])))
        .map((slack) => equal(flag.term, positivePart(shifted(margin, slack)))),
    );
    if (margins.length > 0) return margins;
    return tests.flatMap(([test, holds]) => [
      ...(gaps.every((each, row) => holds(each) === off[row]) ? [same(isZero(flag.term), test)] : []),
      ...(gaps.every((each, row) => holds(each) !== off[row]) ? [same(isZero(flag.term), not(test))] : []),
    ]);
  });
}

const gapsOf = (a: Column, b: Column): bigint[] =>
  a.values.map((value, row) => (value as bigint) - (b.values[row] as bigint));

const LARGEST_MODULUS = 64n;
/** With fewer different values, a congruence would only list them. */
const FEWEST_VALUES = 3;

/** That a quantity, or the difference of two, always leaves the same remainder. */
export function congruences(columns: readonly Column[]): Term[] {
  const wholes = columns.filter(({ term }) => term.sort === "whole");
  const congruence = (term: Term, values: readonly bigint[]): Term[] => {
    const first = at(values, 0);
    const modulus = values.reduce((divisor, value) => greatestCommonDivisor(divisor, value - first), 0n);
    if (modulus < 2n || modulus > LARGEST_MODULUS || new Set(values).size < FEWEST_VALUES) return [];
    const multiple = shifted(term, -(((first % modulus) + modulus) % modulus));
    return [isZero(remainder(multiple, number(modulus)))];
  };
  const alone = wholes.map(({ term, values }) => congruence(term, values as bigint[]));
  const free = wholes.filter((_, index) => at(alone, index).length === 0);
  return [...alone.flat(), ...pairsOf(free).flatMap(([a, b]) => congruence(minus(a.term, b.term), gapsOf(a, b)))];
}

const MOST_MULTIPLIED = 12;
const LARGEST_VALUE = 2n ** 24n;
const MOST_ADDENDS = 7;
const LARGEST_FACTOR = 100n;

/** Equations of degree 2 among quantities that are linearly independent. Long ones are accidents of too few states. */
export function quadratics(independent: readonly Column[]): Term[] {
  const columns = independent.slice(-MOST_MULTIPLIED);
  const factors = columns.filter(({ term }) => term.kind !== "times");
  const pairs = [...pairsOf(factors), ...factors.map((column): [Column, Column] => [column, column])];
  const equations = new Equations(1 + columns.length + pairs.length);
  const isSmall = (value: Exact): boolean => absolute(numeratorOf(value)) + denominatorOf(value) < LARGEST_VALUE;
  for (const index of columns[0]?.values.keys() ?? []) {
    const point = columns.map(({ values }) => at(values, index));
    const products = pairs.map(([a, b]) => calculate("multiply", at(a.values, index), at(b.values, index)));
    if (point.every(isSmall)) equations.admit([1n, ...point, ...products]);
  }
  const terms = [...columns.map(({ term }) => term), ...pairs.map(([a, b]) => times(a.term, b.term))];
  const isPlausible = (row: readonly bigint[]): boolean => {
    const used = row.filter((factor) => factor !== 0n);
    return used.length > 1 && used.length <= MOST_ADDENDS && used.every((factor) => absolute(factor) <= LARGEST_FACTOR);
  };
  return equations.rows.filter(isPlausible).map((row) => equation(row, terms));
}
