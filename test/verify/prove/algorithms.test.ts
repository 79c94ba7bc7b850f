import { expect, test } from "vitest";
import { evaluator } from "../../../src/verify/prove/logic/evaluate.js";
import { whole } from "../../../src/verify/prove/logic/term.js";
import { euclid, longDivision } from "../../../src/verify/prove/system/algorithms.js";

const [X, Y, FACTOR] = ["x", "y", "factor"].map(whole);
const VALUES = [
  ...Array.from({ length: 34 }, (_, value) => BigInt(value - 1)),
  2n ** 40n - 1n,
  2n ** 40n,
  10n ** 20n + 7n,
];

/** Whether the algorithm applies. If it does, everything that the prover trusts of it must hold in this run. */
function bearsOut({ requires, start, loops, result }, x, y) {
  let state = new Map(Object.entries({ x, y, factor: 7n - x }));
  const valueOf = (term) => evaluator([term])(state)[0];
  const apply = (updates) => new Map([...state, ...[...updates].map(([name, term]) => [name, valueOf(term)])]);
  if (!valueOf(requires)) return false;
  state = apply(start);
  for (const { facts, repeats, round } of loops) {
    for (let rounds = 0; ; rounds++) {
      if (!valueOf(facts) || rounds > 100) expect.unreachable(`on ${x} and ${y}, in round ${rounds}`);
      if (!valueOf(repeats)) break;
      state = apply(round);
    }
  }
  expect(state).toEqual(apply(result));
  return true;
}

test.each([
  ["division by halving", longDivision(X, Y, [Y, FACTOR], "halving")],
  ["division by doubling", longDivision(X, Y, [Y, FACTOR], "doubling")],
  ["Euclid's algorithm", euclid(Y, X)],
])("%s keeps its facts, ends, and has its result", (_, algorithm) => {
  const applying = VALUES.flatMap((x) => VALUES.filter((y) => bearsOut(algorithm, x, y)));
  // All but x = -1, y = -1 and y = 0.
  expect(applying).toHaveLength((VALUES.length - 1) * (VALUES.length - 2));
});
