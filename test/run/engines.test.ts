import fc from "fast-check";
import { describe, test } from "vitest";
import { tieredEngine } from "../../src/run/compiled/engine.js";
import { load } from "../support/load.js";
import { GENERATED_DIALECTS, inputs, programText } from "../support/programs.js";
import { sampling } from "../support/sampling.js";
import { COUNTING_DIALECTS, countingProgram } from "./counting-programs.js";
import { lockstep } from "./lockstep.js";

const RUNS = 16;
const slices = fc.array(fc.constantFrom(0, 1, 2, 3, 17, 300, 5000), { minLength: 1, maxLength: 4 });
const stepLimit = fc.bigInt(0n, 6000n).map((less) => 6000n - less);

const nearEdge = fc
  .tuple(fc.constantFrom(31n, 32n, 53n, 62n, 63n, 64n), fc.bigInt(-40n, 40n))
  .map(([bits, offset]) => 2n ** bits + offset);

function values(dialect, small) {
  const magnitude = fc.oneof({ weight: 4, arbitrary: small }, { weight: 1, arbitrary: nearEdge });
  if (dialect !== "ram" && dialect !== "ger") return magnitude;
  return fc.tuple(magnitude, fc.constantFrom(1n, 1n, 1n, -1n)).map(([value, sign]) => value * sign);
}

function agree(dialect, texts, input, change = (program) => program) {
  const runs = fc.array(fc.tuple(input, stepLimit, slices), { minLength: 3, maxLength: 3 });
  const property = fc.property(texts, fc.boolean(), runs, (text, strict, cases) => {
    const program = change(load(text, dialect, { strict, registers: 9 }).program);
    for (const closedForms of [true, false]) {
      const run = lockstep(program, tieredEngine({ warmUp: 0, visits: 0, closedForms }));
      for (const [tape, limit, sizes] of cases) run(tape, limit, sizes);
    }
  });
  fc.assert(property, { ...sampling(5, RUNS), endOnFailure: true });
}

describe("the compiled engine agrees with the reference interpreter at every pause", () => {
  test.each(GENERATED_DIALECTS)("on random %s programs", (dialect) => {
    const large = fc.array(values(dialect, fc.bigInt(0n, 9n)), { minLength: 5, maxLength: 8 });
    agree(dialect, programText(dialect), fc.oneof(inputs(dialect), large));
  });

  test.each(COUNTING_DIALECTS)("on nested counting loops in %s", (dialect) => {
    const input = fc.array(values(dialect, fc.bigInt(0n, 40n)), { minLength: 5, maxLength: 5 });
    agree(dialect, countingProgram(dialect), input);
  });

  test("where some nodes are no steps, as after lowering", () => {
    const input = fc.array(fc.bigInt(0n, 40n), { minLength: 5, maxLength: 5 });
    agree("mch", countingProgram("mch"), input, withFewerSteps);
  });
});

/** Every third block stays as it is, and so do the tests, so that each endless loop still takes steps. */
function withFewerSteps(program) {
  const free = (node) => (node.kind === "branch" ? node : { ...node, note: { ...node.note, step: false } });
  const blocks = program.blocks.map((block, index) =>
    index % 3 === 0 ? block : { statements: block.statements.map(free), terminator: free(block.terminator) },
  );
  return { ...program, blocks };
}
