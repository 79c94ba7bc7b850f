import fc from "fast-check";
import { expect, test } from "vitest";
import { emitJavaScript } from "../../../src/targets/js/emit.js";
import { load } from "../../support/load.js";
import { GENERATED_DIALECTS, inputs, programText } from "../../support/programs.js";
import { compile, reference } from "./support.js";

/** The body of the function for a register program, whose instructions are separated by semicolons. */
async function bodyOf(instructions) {
  const lines = instructions.split("; ").map((line, index) => `${index}: ${line}`);
  const { code } = await emitJavaScript(load(["a b", ...lines, "b"].join("\n"), "rus"));
  return code
    .split("\n")
    .slice(1, -2)
    .map((line) => line.trim())
    .join(" ");
}

const zero = (name, yes, no) => `if ${name} == 0 then goto ${yes} else goto ${no}`;

test.each([
  [`${zero("a", 3, 1)}; a <- b; goto 0; stop`, "while (a !== 0n) { a = b; } return b;"],
  [`a <- b; ${zero("a", 2, 0)}; stop`, "do { a = b; } while (a !== 0n); return b;"],
  [`${zero("a", 1, 3)}; b <- 1; goto 4; b <- 2; stop`, "b = a === 0n ? 1n : 2n; return b;"],
  [`${zero("a", 1, 3)}; b <- b + 1; goto 4; b <- b + a; stop`, "if (a === 0n) { b += 1n; } else { b += a; } return b;"],
  [
    `${zero("a", 4, 1)}; a <- a - 1; b <- b + a; ${zero("a", 4, 1)}; stop`,
    "while (a !== 0n) { a -= 1n; b += a; } return b;",
  ],
  [`${zero("a", 1, 3)}; ${zero("b", 2, 3)}; b <- 1; stop`, "if (a === 0n && b === 0n) { b = 1n; } return b;"],
  [`${zero("a", 2, 1)}; ${zero("b", 2, 3)}; b <- 1; stop`, "if (a === 0n || b === 0n) { b = 1n; } return b;"],
  [
    `${zero("a", 4, 1)}; ${zero("b", 4, 2)}; a <- 0; goto 0; stop`,
    "while (a !== 0n && b !== 0n) { a = 0n; } return b;",
  ],
])("%s needs no label", async (instructions, expected) => {
  expect(await bodyOf(instructions)).toBe(expected);
});

test.each(GENERATED_DIALECTS)("random %s programs agree with the reference", async (dialect) => {
  let compared = 0;
  for (const text of fc.sample(programText(dialect), { seed: 11, numRuns: 15 })) {
    const source = load(text, dialect);
    const run = compile((await emitJavaScript(source)).code, source.program);
    for (const input of fc.sample(inputs(dialect), { seed: 12, numRuns: 4 })) {
      const expected = reference(source, input);
      if (expected.status === "limit") continue;
      expect(run(input), text).toEqual(expected);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(20);
});
