import { expect, test } from "vitest";
import { binary, compare, NO_NOTE as note, ONE, variable, ZERO } from "../../../src/model/build.js";
import { DEEPEST } from "../../../src/passes/structure/layout.js";
import { structure } from "../../../src/passes/structure/structure.js";

const x = variable("x");
const y = variable("y");
const decrement = { kind: "assign", target: x, value: binary("subtract", x, ONE), note };
const write = { kind: "write", value: y, note };
const halt = { kind: "halt", note };
const jump = (target) => ({ kind: "jump", target, note });
const branch = (left, relation, whenTrue, whenFalse) => ({
  kind: "branch",
  condition: compare(left, relation, ZERO),
  whenTrue,
  whenFalse,
  note,
});
const block = (terminator, ...statements) => ({ statements, terminator });

const COUNT_DOWN = [block(branch(x, "<=", 2, 1)), block(jump(0), decrement), block(halt, write)];

test("a loop that is left at its head is a while over the model's own statements", () => {
  expect(structure({ blocks: COUNT_DOWN, domain: "integer" })).toMatchObject([
    { kind: "while", test: { kind: "compare", left: x, relation: ">", right: ZERO }, body: [decrement] },
    write,
  ]);
});

test("among floats an order is negated with not, because of NaN", () => {
  const [loop] = structure({ blocks: COUNT_DOWN, domain: "float" });
  expect(loop.test).toMatchObject({ kind: "not", operand: { relation: "<=" } });
});

test("branches with a common target are one test", () => {
  const blocks = [
    block(branch(x, ">", 1, 3)),
    block(branch(y, ">", 2, 3)),
    block(jump(3), decrement),
    block(halt, write),
  ];
  expect(structure({ blocks, domain: "integer" })).toMatchObject([
    { kind: "if", test: { kind: "and", left: { left: x }, right: { left: y } }, body: [decrement], otherwise: [] },
    write,
  ]);
});

test("loops that nest too deeply give nothing", () => {
  const nested = (depth) => [
    ...Array.from({ length: depth }, (_, index) => block(jump(index + 1), decrement)),
    ...Array.from({ length: depth }, (_, index) => block(branch(x, ">", depth - 1 - index, depth + index + 1), write)),
    block(halt),
  ];
  expect(structure({ blocks: nested(DEEPEST / 2), domain: "integer" })).toMatchObject([{ kind: "do" }]);
  expect(structure({ blocks: nested(DEEPEST + 1), domain: "integer" })).toBeUndefined();
});
