import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceSize } from "../../src/api/translation/explain.js";
import { parseRange } from "../../src/model/range.js";
import { verify } from "../../src/verify/test/verify.js";
import { behaviourOf } from "../support/behaviour.js";
import { fixture, readRows } from "../support/corpus.js";
import { load } from "../support/load.js";
import { into } from "./support.js";

const read = (folder, name, dialect) => load(readFileSync(fixture(folder, name)), dialect);

test("everyday programs come out at most a fifth longer than those written for the target", () => {
  const ratios = readRows(fixture("everyday/cases.jsonl")).map(({ source, to, range, direct, input, outputs }) => {
    const translation = into(to, read("everyday", source, source.split(".")[1]), parseRange(range));
    const written = read("everyday", direct, to);
    for (const program of [translation.strict, written])
      expect(behaviourOf(program)(input.map(BigInt)).outputs, source).toEqual(outputs);
    const size = sourceSize(written.program);
    if (process.env.RMX_TABLE) console.log(`${source} ${to} ${translation.instructions} ${size}`);
    return translation.instructions / size;
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  if (process.env.RMX_TABLE) console.log(mean);
  expect(mean).toBeLessThanOrEqual(1.2);
});

test.each([
  ["gcd", "ger", "0..", 19],
  ["gcd", "rus", "0..", 12],
  ["max3", "mch", "0..", 11],
  ["gcd", "ger", "..", 32],
])("%s as %s on %s takes at most %i instructions, and is tested", (name, to, asked, most) => {
  const source = read("conformance/ram", `${name}.ram`, "ram");
  const range = parseRange(asked);
  const { instructions, loaded } = into(to, source, range);
  expect(instructions).toBeLessThanOrEqual(most);
  expect(verify(source, loaded, { range, effort: "quick" }).verdict).toBe("tested");
});
