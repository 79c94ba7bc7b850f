import { expect, test, vi } from "vitest";
import { load } from "../support/load.js";
import { into } from "../translate/support.js";
import { interpreter } from "./textbook.js";

// A program that really nests too deeply takes seconds to translate.
vi.mock("../../src/passes/structure/structure.js", () => ({ structure: () => undefined }));

test("a program that cannot be nested becomes one loop over a program counter, which loop refuses", () => {
  const source = load("LOOP x1 DO IF x0 < 5 THEN x0 := x0 + x2 END END");
  const run = interpreter("while", into("while", source).text);
  expect([run([0, 2]), run([2, 2]), run([9, 2])]).toEqual([["0"], ["4"], ["6"]]);
  expect(() => into("loop", source)).toThrow(/too tangled/);
});
