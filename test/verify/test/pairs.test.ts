import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { verify } from "../../../src/verify/test/verify.js";
import { fixture, readRows } from "../../support/corpus.js";
import { loadProgram } from "../../support/load.js";

function loadPair(name) {
  const file = fixture("pairs", name);
  return loadProgram({ file, content: readFileSync(file) });
}

describe("the recorded pairs, by testing alone", () => {
  test.each(readRows(fixture("pairs/pairs.jsonl")))("$a and $b: $why", ({ a, b, verdicts, witness }) => {
    const allowed = verdicts.map((verdict) => (verdict === "proved" ? "tested" : verdict));
    for (const [first, second] of [
      [a, b],
      [b, a],
    ]) {
      const verdict = verify(loadPair(first), loadPair(second));
      expect(allowed).toContain(verdict.verdict);
      if (witness) expect((verdict.counterexample ?? verdict.example).input.map(String)).toEqual(witness);
      else expect(verdict.tally.agreed).toBeGreaterThan(50);
    }
  });
});
