/** The inputs of the runs from which guesses are made. They are small, so that most runs are short. */
import type { Program } from "../../../model/program.js";
import { Random } from "../../test/random.js";
import { clamp, type Space } from "../../test/space.js";
import { constantValues } from "../../test/values.js";

const RUNS = 72;
const LENGTH = 20;

export function sampleInputs({ range, count, valid }: Space, programs: readonly Program[]): bigint[][] {
  const random = new Random(1);
  const constants = constantValues(range, programs);
  const origin = clamp(range, 0n);
  const inputs = Array.from({ length: RUNS }, (_, run) => {
    const spread = random.pick([3, 5, 8, 8, 14, 14, 40]);
    const length = count ?? (run % 8 === 7 ? random.below(4) : LENGTH);
    return Array.from({ length }, () => {
      if (run % 6 === 5 && constants.length > 0 && random.below(2) === 0) return random.pick(constants);
      const distance = BigInt(random.below(spread));
      const up = clamp(range, origin + distance);
      const down = clamp(range, origin - distance);
      return up === origin || (down !== origin && random.below(4) === 0) ? down : up;
    });
  });
  return valid ? inputs.map((input) => [...(valid.near(input, random) ?? valid.simplest)]) : inputs;
}
