import { sampling } from "../support/sampling.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lineMatcher } from "../../src/machines/reader/match.js";
import { DIALECTS } from "../../src/machines/registry.js";
import { exampleOf } from "../../src/machines/table/table.js";
import { Report } from "../../src/syntax/report.js";

const PIECES = [
  "",
  " ",
  "  ",
  "0",
  "00",
  "1",
  "12",
  "e",
  "r",
  "xy",
  "яé",
  "if",
  "Goto",
  "input",
  "call",
  ...":.,=-_<(",
];

test.each(DIALECTS.filter(({ grammar }) => "Instruction" in grammar().rules))(
  "a line of $name parses alike alone and after others of its shape",
  ({ table, grammar, terminals }) => {
    // Shapes are remembered by the list of terminals, so a copy of it starts afresh.
    const matcher = () => lineMatcher(grammar, [...terminals], new Report("a", false, []));
    const shared = matcher();
    const lines = table.rows.slice(-4).flatMap((row) => ["", "10: "].map((prefix) => prefix + exampleOf(row, table)));
    const edits = fc.array(fc.tuple(fc.nat(45), fc.nat(2), fc.constantFrom(...PIECES)), { maxLength: 2 });
    const property = fc.property(fc.constantFrom(...lines), edits, (sound, changes) => {
      const code = changes.reduce(
        (text, [at, cut, added]) => text.slice(0, at % sound.length) + added + text.slice((at % sound.length) + cut),
        sound,
      );
      // The twin has other names and numbers, so it often has the same shape.
      for (const text of [code, code.replace(/[2-9]/g, "37").replace(/[xyя]/g, "qq")]) {
        const line = { number: 1, text, code: text.trimEnd() };
        expect(shared(line), text).toEqual(matcher()(line));
      }
    });
    fc.assert(property, sampling(1, 40));
  },
);
