import fc from "fast-check";
import { expect, test } from "vitest";
import { includes, operate } from "../../../src/passes/analysis/interval.js";
import { analyseRanges } from "../../../src/passes/analysis/ranges.js";
import { calculate, isDivision } from "../../../src/model/arithmetic.js";
import { variable } from "../../../src/model/build.js";
import { fraction, toExact } from "../../../src/model/number.js";
import { referenceEngine } from "../../../src/run/reference.js";
import { simplify } from "../../../src/passes/simplify/simplify.js";
import { load } from "../../support/load.js";
import { GENERATED_DIALECTS, inputs, programText } from "../../support/programs.js";
import { sampling } from "../../support/sampling.js";

const small = fc.bigInt({ min: -9n, max: 9n });
const slack = fc.option(fc.bigInt({ min: 0n, max: 5n }), { nil: undefined });

/** A value, and an interval around it. */
const member = fc.tuple(small, fc.constantFrom(1n, 1n, 2n, 3n), slack, slack).map(([top, bottom, below, above]) => {
  const value = fraction(top, bottom);
  const whole = typeof value === "bigint";
  const [floor, ceiling] = whole
    ? [value, value]
    : top < 0n
      ? [top / bottom - 1n, top / bottom]
      : [top / bottom, top / bottom + 1n];
  const interval = {
    low: below === undefined ? undefined : floor - below,
    high: above === undefined ? undefined : ceiling + above,
    whole,
  };
  return { value, interval };
});

test.each(["add", "subtract", "monus", "multiply", "quotient", "remainder", "divide"])(
  "the interval of %s holds every result",
  (operator) => {
    const property = fc.property(member, member, (a, b) => {
      fc.pre(!isDivision(operator) || b.value !== 0n);
      return includes(operate(operator, a.interval, b.interval), calculate(operator, a.value, b.value));
    });
    fc.assert(property, sampling(1, 2000));
  },
);

test.each(GENERATED_DIALECTS)("the facts about a %s program hold at the start of every block", (dialect) => {
  let checked = 0;
  const property = fc.property(programText(dialect), inputs(dialect), fc.boolean(), (text, tape, folded) => {
    const read = load(text, dialect).program;
    const program = folded ? simplify(read) : read;
    const ranges = analyseRanges(program);
    const pending = [...tape];
    const machine = referenceEngine(program)({ read: () => pending.shift(), write() {} });
    for (let step = 0; step < 150 && !machine.advance(1); step++) {
      if (machine.position.index > 0) continue;
      const facts = ranges(machine.position.block);
      expect(facts, text).toBeDefined();
      for (const [name, value] of machine.state().variables) {
        const exact = toExact(value);
        if (exact !== undefined && !includes(facts.of(variable(name)), exact)) expect.fail(`${name} in\n${text}`);
        checked++;
      }
    }
  });
  fc.assert(property, sampling(1, 120));
  expect(checked).toBeGreaterThan(1000);
});

test("a pointer that counts down to its start stays clear of the cells below", () => {
  const text = "load =10\nstore 2\nup: read *2\nload *2\njzero down\nload 2\nadd =1\nstore 2\njump up\n";
  const down = "down: load 2\nsub =10\njzero done\nadd =9\nstore 2\nwrite *2\njump down\ndone: halt\n";
  const { variables } = simplify(load(text + down, "ram").program);
  expect([...variables.values()].filter(({ address }) => address !== undefined)).toEqual([]);
});
