/** Finds out from a few runs how many values the programs take. */
import type { Comparison } from "./comparison.js";
import { lacksInput } from "./judge.js";
import { clamp } from "./space.js";

export interface InputCount {
  /** How many values a run on small inputs uses. */
  readonly width: number;
  /** How many values to offer, so that most runs have enough. */
  readonly length: number;
}

/** Serves as a counted list and as a list ended by 0. */
const TRIAL_INPUT = [3n, 2n, 1n, 2n, 1n];

const USUAL_LENGTH = 24;
const LENGTHS = [USUAL_LENGTH, 128, 2048];
const SHORT_LENGTHS = [0, 1, 2, 3, 4, 5, 6, 8, 12, USUAL_LENGTH];

/** The lists of a shape are varied for this many values beyond their shortest. */
const MORE_THAN_SIMPLEST = 2;

/** For programs that read whatever there is. */
const UNBOUNDED: InputCount = { width: 3, length: 6 };

export function countInputs(comparison: Comparison): InputCount {
  const { leader, subjects, space } = comparison;
  if (space.count !== undefined) return { width: space.count, length: space.count };
  if (space.valid) {
    const width = space.valid.simplest.length + MORE_THAN_SIMPLEST;
    return { width, length: Math.max(USUAL_LENGTH, width) };
  }
  const { readsAhead } = subjects[leader];
  for (const length of readsAhead ? SHORT_LENGTHS : LENGTHS) {
    const tape = Array.from({ length }, (_, index) => clamp(space.range, TRIAL_INPUT[index] ?? 0n));
    const { behaviour, asked } = comparison.firstTry(leader, tape);
    if (lacksInput(behaviour)) continue;
    if (readsAhead) return { width: Math.max(length, 1), length: Math.max(length, 1) };
    return { width: Math.max(asked, 1), length: Math.max(USUAL_LENGTH, 2 * asked) };
  }
  return UNBOUNDED;
}
