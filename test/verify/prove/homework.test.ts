/** A sample. `node bench/proofs.js --homework` and `node bench/soundness.js --homework` take all pairs. */
import { expect, test } from "vitest";
import { verify } from "../../../src/verify/test/verify.js";
import { homework } from "./homework.js";
import { mutant, tellsApart, TRAP_KINDS } from "./mutants.js";
import { alone, BRIEF } from "./support.js";

const pairFor = (task) => homework.find((pair) => pair.task.startsWith(task));

test.each([
  ["factorial, down vs up", "lines 4 to 11 compute r2 = r1!"],
  ["parity", "lines 2 to 5 compute odd' = n' - 2 * (n' div 2)"],
  ["number of digits", "lines 4 to 10 compute r2 = digits(r1, base 10)"],
  ["product, by counting", "lines 1 to 17 compute Y' = "],
])("%s", (task, said) => {
  const { load, range } = pairFor(task);
  const { a, b } = load();
  const { proof } = alone(a, b, { range, invariants: true });
  expect(proof.closedForms.flatMap(({ effects }) => effects).join("\n")).toContain(said);
});

test.each([
  ["sum of digits", "one loop is tested at its start and the other at its end"],
  ["primality", "the quotients of n and of n - 1 are related"],
])("%s, where %s", (task) => {
  const { load, range } = pairFor(task);
  const { a, b } = load();
  expect(alone(a, b, { range }).status).toBe("proved");
});

test.each(TRAP_KINDS)("a solution that differs %s is not proved", (kind) => {
  const { load, range } = pairFor("parity");
  const { a, b } = load();
  let differing;
  for (let seed = 1; !differing && seed < 40; seed++) {
    const changed = mutant(b, kind, seed);
    if (tellsApart(verify(a, changed.twin ?? changed, { range, effort: "quick" }))) differing = changed;
  }
  expect(alone(a, differing, { range, work: BRIEF }).status).not.toBe("proved");
});
