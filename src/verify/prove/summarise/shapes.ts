/** The shapes that a loop's number of rounds and its results may have, the simplest first. */
import { binaryPlaces, digits, fibonacci, gcd, power, product } from "../logic/functions.js";
import {
  choose,
  floor,
  isZero,
  lesser,
  minus,
  number,
  plus,
  positivePart,
  scaled,
  shifted,
  times,
} from "../logic/term.js";
import { ONE, TWO, type Term } from "../logic/term.js";

/** What the shapes are made of. */
export interface Parts {
  readonly variables: readonly Term[];
  /** The loop's constants from 2 up, and the variables that it does not change. */
  readonly fixed: readonly Term[];
  readonly margins: readonly Term[];
}

function* pairsOf(firsts: readonly Term[], seconds: readonly Term[]): Generator<[Term, Term]> {
  for (const first of firsts) for (const second of seconds) if (first !== second) yield [first, second];
}

/** The number of rounds may differ from one of these by a constant. */
export function* roundCounts({ variables, fixed, margins }: Parts): Generator<Term> {
  const gaps = [
    ...new Set([...variables, ...margins, ...[...pairsOf(variables, variables)].map(([a, b]) => minus(a, b))]),
  ];
  const near = (term: Term): Term[] => [0n, -1n, 1n].map((offset) => shifted(term, offset));
  yield* gaps;
  for (const gap of gaps) yield* near(gap).map(positivePart);
  for (const [gap, step] of pairsOf(gaps, fixed)) {
    yield* [...near(gap), ...near(plus(gap, step))].map((each) => floor(positivePart(each), step));
  }
  for (const [a, b] of pairsOf(variables, variables)) yield lesser(a, b);
  for (const base of fixed) {
    for (const [unit, value] of pairsOf(
      [ONE, ...variables, ...fixed, ...variables.map((each) => shifted(each, 1n))],
      [...variables, ...fixed],
    )) {
      const counts = near(value).map((each) => digits(base, unit, each));
      yield* [...counts, ...counts.map((count) => positivePart(shifted(count, -1n)))];
    }
  }
}

/** A result is a linear combination of 1, the variables and the terms of one of these lists. */
export function* resultShapes({ variables, fixed }: Parts, rounds: Term | undefined): Generator<Term[]> {
  const multiples = (term: Term): Term[] => [term, ...variables.map((variable) => times(variable, term))];
  // What is set afresh in each round keeps its value only if there is none.
  const repeated = (count: Term): Term[] => [
    ...multiples(count),
    ...[ONE, ...variables].map((each) => choose(isZero(count), each, number(0n))),
  ];
  const products = variables.flatMap((a, index) => variables.slice(index).map((b) => times(a, b)));
  const everyPair = [...pairsOf(variables, variables)];
  yield [];
  yield products;
  for (const [a, b] of pairsOf(variables, fixed)) yield multiples(floor(a, b));
  for (const [a, b] of pairsOf(variables, fixed)) yield multiples(floor(shifted(plus(a, b), -1n), b));
  for (const [a, b] of everyPair) yield [gcd(a, b)];
  if (rounds) {
    yield multiples(rounds);
    for (const variable of variables) yield [rounds, positivePart(minus(variable, rounds))];
    for (const base of fixed) yield [rounds, ...multiples(power(base, rounds))];
    yield repeated(rounds);
    yield [...multiples(rounds), ...multiples(times(rounds, rounds))];
    yield* recurrences(variables, fixed, rounds, multiples);
  }
  for (const [base, exponent] of everyPair) yield multiples(power(base, exponent));
  for (const [a, b] of everyPair) yield [positivePart(minus(a, b))];
  if (!rounds) return;
  // A LOOP cannot be left early. It idles instead, once something that it counts down has run out.
  for (const [supply, step] of pairsOf(variables, fixed)) {
    const ifNoStep = choose(isZero(supply), number(0n), rounds);
    for (const left of [supply, plus(supply, step)])
      yield repeated(choose(isZero(step), ifNoStep, lesser(rounds, floor(positivePart(shifted(left, -1n)), step))));
  }
  const squared = times(rounds, rounds);
  yield [
    ...multiples(rounds),
    ...multiples(squared),
    times(squared, rounds),
    ...products,
    ...products.map((each) => times(each, rounds)),
  ];
}

function* recurrences(
  variables: readonly Term[],
  fixed: readonly Term[],
  rounds: Term,
  multiples: (term: Term) => Term[],
): Generator<Term[]> {
  // A loop that is tested at its end does its work once more than it goes back.
  for (const count of [rounds, shifted(rounds, 1n)]) {
    for (const first of variables.flatMap((counter) => [0n, 1n, -1n].map((offset) => shifted(counter, offset)))) {
      yield multiples(product(first, shifted(plus(first, count), -1n)));
      yield multiples(product(shifted(minus(first, count), 1n), first));
    }
  }
  yield [...multiples(fibonacci(rounds)), ...multiples(fibonacci(shifted(rounds, 1n)))];
  // A counter that wraps round, and the number of times that it does.
  for (const [counter, period] of pairsOf(variables, [...fixed, ...fixed.map((each) => shifted(each, 1n))])) {
    const down = plus(scaled(-1n, counter), period);
    for (const start of [counter, shifted(counter, 1n), shifted(counter, -1n), down, shifted(down, -1n)])
      yield [rounds, ...multiples(floor(plus(start, rounds), period))];
  }
  // Horner's rule over the binary digits of a quotient.
  const doubled = multiples(power(TWO, rounds));
  for (const [top, bottom] of pairsOf(variables, fixed)) {
    yield [...doubled, ...multiples(binaryPlaces(top, bottom, rounds))];
    yield [...doubled, ...multiples(floor(top, bottom))];
  }
}
