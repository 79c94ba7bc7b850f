import { expect, test } from "vitest";
import { translate } from "../../src/api/translation/translate.js";
import { parse } from "../../src/machines/parse.js";
import { findDialect } from "../../src/machines/registry.js";
import { formatValue } from "../../src/model/number.js";
import { decodeOutput, encodeInput } from "../../src/syntax/header/encodings.js";
import { namedPrograms, randomPrograms } from "../support/corpus.js";
import { loadProgram } from "../support/load.js";
import { TAKES_ALL } from "../support/sampling.js";
import * as schools from "../support/textbook/schools.js";

const NAMES = ["textbook", "hessen", "ldk", "bavaria"];

/** Floats round, and a translation does not. */
const isWhole = ({ input, outputs }) => [...input, ...outputs].every((value) => /^-?\d{1,15}$/.test(value));

test.each(NAMES)("a strict %s machine accepts translations, and gives the recorded results", (name) => {
  const share = (programs, parts) => programs.filter((_, index) => TAKES_ALL || index % parts === NAMES.indexOf(name));
  const tally = { compared: 0, tooSlow: 0, refused: 0 };
  for (const entry of [...share(namedPrograms, 4), ...share(randomPrograms, 40)]) {
    const runs = entry.runs.filter(isWhole);
    const range = runs.some(({ input }) => input.some((value) => value.startsWith("-"))) ? {} : { low: 0n };
    let text;
    try {
      text = translate(loadProgram(entry), findDialect(name), { range, verify: false }).text;
    } catch (error) {
      expect(error.message, entry.name).toMatch(/needs (?:them up to )?\d+/);
      tally.refused++;
      continue;
    }
    const { header } = parse(text).source;
    for (const { input, status, outputs } of runs) {
      if (input.length < (header.requiredInputs ?? 0)) continue;
      const raw = schools[name](text, [...encodeInput(header.input, input.map(BigInt))]);
      tally[raw ? "compared" : "tooSlow"]++;
      if (!raw) continue;
      const decoded = [];
      const decoder = decodeOutput(header.output, (value) => decoded.push(formatValue(value)));
      raw.outputs.forEach((value) => decoder.write(value));
      const failed = decoder.end(raw.status === "halted") !== undefined || raw.status === "failed";
      expect({ status: failed ? "failed" : "halted", outputs: decoded }, `${entry.name} on ${input}\n${text}`).toEqual({
        status,
        outputs,
      });
    }
  }
  if (TAKES_ALL) console.log(name, tally);
  expect(tally.compared).toBeGreaterThan(5 * tally.tooSlow + 20);
});
