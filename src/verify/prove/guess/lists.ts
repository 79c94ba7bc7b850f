/** Guesses about a list that a program has read into its memory, and about what is worked out from it. */
import { at } from "../../../model/walk.js";
import { evaluator, tableIn, type Valuation } from "../logic/evaluate.js";
import { FOLDS } from "../logic/functions.js";
import { ANY_ADDRESS, anyAddress } from "../logic/lemmas.js";
import {
  all,
  atMost,
  below,
  call,
  equal,
  implies,
  minus,
  number,
  plus,
  scaled,
  select,
  shifted,
} from "../logic/term.js";
import { symbol, type FoldName, type Term } from "../logic/term.js";
import { subterms } from "../logic/walk.js";
import { INPUT } from "../system/input.js";

/** The inputs from number `first` up to before `end` lie in a row: input k is in the cell `origin + step * k`. */
export interface Stretch {
  readonly memory: Term;
  readonly first: bigint;
  readonly end: Term;
  readonly origin: Term;
  readonly step: 1n | -1n;
}

const input = (): Term => symbol(INPUT, "table");

export function statementOf({ memory, first, end, origin, step }: Stretch): Term {
  const index = anyAddress();
  const isWithin = all([atMost(number(first), index), below(index, end)]);
  return implies(isWithin, equal(select(memory, plus(origin, scaled(step, index))), select(input(), index)));
}

/** The first that the states bear out. It starts at a fixed cell, or at a fixed distance from one of the `anchors`. */
export function findStretch(
  memory: Term,
  position: Term,
  anchors: readonly Term[],
  states: readonly Valuation[],
): Stretch | undefined {
  const valueOf = (term: Term, state: Valuation): bigint => evaluator([term])(state)[0] as bigint;
  const longest = states.reduce((a, b) => (valueOf(position, b) > valueOf(position, a) ? b : a), at(states, 0));
  if (memory.kind !== "symbol" || valueOf(position, longest) < 4n) return undefined;
  const cells = [...tableIn(longest, memory.name)] as [bigint, bigint][];
  const isBorneOut = (stretch: Stretch): boolean => {
    const holds = evaluator([statementOf(stretch)]);
    return [longest, ...states].every((state) =>
      Array.from({ length: Number(valueOf(position, state)) }, (_, index) => BigInt(index)).every(
        (index) => holds(new Map(state).set(ANY_ADDRESS, index))[0],
      ),
    );
  };
  for (const first of [0n, 1n, 2n]) {
    const homes = cells.filter(([, value]) => value === tableIn(longest, INPUT).get(first)).map(([address]) => address);
    for (const end of [position, shifted(position, -1n)]) {
      for (const anchor of [
        number(0n),
        ...anchors.filter(({ sort }) => sort === "whole"),
        select(input(), number(0n)),
      ]) {
        const found = homes
          .flatMap((home) =>
            ([1n, -1n] as const).map((step) => {
              const origin = shifted(anchor, home - step * first - valueOf(anchor, longest));
              return { memory, first, end, origin, step };
            }),
          )
          .find(isBorneOut);
        if (found) return found;
      }
    }
  }
  return undefined;
}

/** That a variable is the sum, the largest or the least of the list, or of the part on one side of a cell that is `read`. */
export function foldsOver(stretch: Stretch, read: readonly Term[], variables: readonly Term[]): Term[] {
  const { memory, origin, step, end } = stretch;
  const first = number(stretch.first);
  const indices = subterms(read)
    .filter(({ kind, parts }) => kind === "select" && parts[0] === memory)
    .map(({ parts }) => scaled(step, minus(at(parts, 1), origin)))
    .flatMap((index) => [index, shifted(index, 1n)]);
  const parts = [
    [first, end],
    ...indices.flatMap((index) => [
      [first, index],
      [index, end],
    ]),
  ];
  const folds = (Object.keys(FOLDS) as FoldName[]).flatMap((name) =>
    [number(0n), select(input(), first)].flatMap((start) => parts.map((ends) => call(name, input(), start, ...ends))),
  );
  return [
    ...indices.flatMap((index) => [atMost(first, index), atMost(index, end)]),
    ...variables.flatMap((variable) => folds.map((fold) => equal(variable, fold))),
  ];
}
