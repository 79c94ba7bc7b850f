/** From what one round of a loop does to what any number of equal rounds do. */
import { wholeValues, type Effect, type Repetition, type Sample } from "./closed-form.js";
import { Guards } from "./guards.js";
import { evaluate, giveUp, minus, named, offset, plus, scaled, someFactor, substitute } from "./polynomial.js";
import type { Polynomial } from "./polynomial.js";
import { atStart, dependsOnRound, difference, shifted, sumOverRounds } from "./rounds.js";

/** Gives up unless the result applies to the sample, which is a state before the round. */
export function repetitionOf(round: Effect, sample: Sample, natural: boolean): Repetition {
  const startValue = (sequence: Polynomial): bigint => evaluate(sequence, wholeValues(sample));
  const guards = new Guards(natural);
  const limits = new Guards(natural);

  /** A rising sequence need only start well, and a falling one is a limit. Either must go on as it starts. */
  function requireInEveryRound(sequence: Polynomial): void {
    if (startValue(sequence) < 0n) giveUp();
    guards.add(atStart(sequence));
    if (!dependsOnRound(sequence)) return;
    const change = difference(sequence);
    if (startValue(change) >= 0n) return requireInEveryRound(change);
    requireInEveryRound(offset(scaled(change, -1n), -1n));
    limits.add(sequence);
  }

  const { values, zeros } = solve(round, startValue);
  for (const zero of zeros) [zero, scaled(zero, -1n)].forEach(requireInEveryRound);
  for (const guard of round.guards) requireInEveryRound(substitute(guard, values));
  const steps = sumOverRounds(substitute(round.steps, values));
  return { ...round, guards: guards.list(), limits: limits.list(), values, steps };
}

interface Solution {
  /** Each variable after `ROUND` rounds. */
  readonly values: ReadonlyMap<string, Polynomial>;
  /** What must be 0 for those to be right. */
  readonly zeros: readonly Polynomial[];
}

/** Solves each variable once those that it depends on are solved. */
function solve(round: Effect, startValue: (sequence: Polynomial) => bigint): Solution {
  const values = new Map<string, Polynomial>();
  const zeros: Polynomial[] = [];
  const open = new Map(round.values);
  const isOpen = (formula: Polynomial): boolean =>
    someFactor(formula, (factor) => factor.kind === "variable" && open.has(factor.name));

  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const [name, formula] of open) {
      const next = substitute(formula, values);
      const gain = minus(next, named(name));
      if (!isOpen(gain)) values.set(name, plus(named(name), sumOverRounds(gain)));
      else if (isOpen(next)) continue;
      else {
        // Set afresh in each round. If its old value is read, the first round must find it as the later ones do.
        const value = shifted(next, -1n);
        values.set(name, value);
        if (round.reads.includes(name)) zeros.push(minus(named(name), atStart(value)));
      }
      open.delete(name);
    }
  }
  // What remains feeds on itself, as in doubling. That has a polynomial only where it stands still.
  for (const [name, formula] of open) {
    const next = substitute(formula, values);
    if (!round.reads.includes(name)) values.set(name, shifted(next, -1n));
    else if (startValue(minus(next, named(name))) !== 0n) giveUp();
    else {
      values.set(name, named(name));
      zeros.push(minus(next, named(name)));
    }
  }
  return { values, zeros };
}
