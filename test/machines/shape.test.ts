import fc from "fast-check";
import { expect, test } from "vitest";
import { KEYWORDS as GER } from "../../src/machines/ger/syntax.js";
import { KEYWORDS as MCH } from "../../src/machines/mch/syntax.js";
import { KEYWORDS as RAM } from "../../src/machines/ram/syntax.js";
import { shapeOf } from "../../src/machines/reading/shape.js";
import { KEYWORD as RUS } from "../../src/machines/rus/syntax.js";
import ger from "../../src/generated/ger.ohm-bundle.js";
import mch from "../../src/generated/mch.ohm-bundle.js";
import ram from "../../src/generated/ram.ohm-bundle.js";
import rus from "../../src/generated/rus.ohm-bundle.js";

const PIECES = ["", " ", "  ", "0", "00", "12", "e", "r", "xy", "яé", "if", "Goto", "input", "call", ...":.,=-_<"];

test.each([
  ["ram", ram, RAM, ["1. ab: load =-12", "<input> 10, 20", "ab,add,*,12,", "ab jump cd"]],
  ["ger", ger, GER, ["10: LDK -1_0.25e-10", "HLT"]],
  ["mch", mch, MCH, ["10) IF r12=0 THEN GOTO 12", "LOAD r12"]],
  [
    "rus",
    rus,
    RUS,
    ["10: if ab == 0 then goto 10 else goto 11", "1: ab <- cd + 10", "Call ab.rus", "ab cd", "2: stop"],
  ],
])("the %s grammar accepts a line just when it accepts its shape", (_, grammar, keywords, lines) => {
  const edits = fc.array(fc.tuple(fc.nat(45), fc.nat(2), fc.constantFrom(...PIECES)), { maxLength: 2 });
  const property = fc.property(fc.constantFrom(...lines), edits, (sound, changes) => {
    const line = changes.reduce(
      (text, [at, cut, added]) => text.slice(0, at % sound.length) + added + text.slice((at % sound.length) + cut),
      sound,
    );
    expect(grammar.match(shapeOf(line, keywords, Infinity).text).succeeded(), line).toBe(
      grammar.match(line).succeeded(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
