import fc from "fast-check";
import { expect, test } from "vitest";
import { referenceEngine } from "../../src/run/reference.js";
import { acceptedRange, inputCount } from "../../src/syntax/header/loaded.js";
import { UsageError } from "../../src/syntax/usage-error.js";
import { behaviourOf } from "../support/behaviour.js";
import { load } from "../support/load.js";
import { GENERATED_DIALECTS, inputs, programText } from "../support/programs.js";
import { sampling, SCALE } from "../support/sampling.js";
import { intoMachine, machineOf } from "./support.js";

const RELATIONS = ["==", "!=", "<", "<=", ">", ">="];
const each = (template, ...words) => words.map((word) => template.replace("?", word));
const some = (minLength, maxLength, ...effects) => fc.subarray(effects.flat(), { minLength, maxLength });

/** For each kind of machine, groups of effects from which it takes a few. */
const KINDS = [
  [
    some(1, 2, "acc := a", "acc := 0"),
    some(1, 1, "a := acc", "a := acc; acc := 0"),
    some(1, 2, "acc := k", "acc := 1", "acc := acc + 1", "acc := acc + k"),
    some(2, 6, each("acc := acc ? a", ..."+-*/%"), "acc := 0 - acc", "acc := acc - k", "a := a - 1"),
    some(1, 2, each("if acc ? 0 goto l", ...RELATIONS), "if acc == a goto l", "if a == 0 goto l"),
    some(0, 2, "acc := [a]", "[a] := acc"),
  ],
  [
    some(1, 2, "a := k", "a := 1", "a := a + 1", "a := b + k"),
    some(2, 6, each("a := a ? b", ..."+-*/"), each("a := b ? c", ..."+-*%"), "a := b", "a := 0 - a", "a := b; b := 0"),
    some(1, 2, each("if a ? 0 goto l", ...RELATIONS), each("if a ? b goto l", ...RELATIONS), "if a == k goto l"),
    some(0, 2, "a := [b]", "[a] := b"),
  ],
  [
    some(1, 1, "a := a + 1", "a := a + 1; goto l"),
    some(1, 3, "a := 0", "a := b", "a := a - 1", "if a == 0 goto m; a := a - 1; goto l", "a := k"),
    some(1, 2, "if a == b goto l", "if a != 0 goto l", "if a == 0 goto l; goto m", "a := a - 1; if a != 0 goto l"),
  ],
  [
    some(1, 2, "a := k", "a := a + 1; acc := a", "a := b + k"),
    some(1, 4, each("a := a ? b", ..."+-"), each("a := a ? b; acc := a", ..."+-"), "a := b", "a := b - c"),
    some(1, 2, "acc := a - b", "acc := a - k"),
    some(1, 3, each("if acc ? 0 goto l", ...RELATIONS)),
    some(0, 2, "a := [b]", "[a] := b"),
  ],
  [some(1, 1, "a := k", "a := 1"), some(1, 1, each("b := b - a; if b ? 0 goto l", "<=", "<", "==", ">"))],
];

const HOLES = { a: "<a>", b: "<b>", c: "<c>", k: "<=k>", l: "<@l>", m: "<@m>" };

function rowOf(effect, index) {
  const operands = Object.keys(HOLES).filter((name) => new RegExp(`\\b${name}\\b`).test(effect));
  return `OP${String.fromCharCode(65 + index)} ${operands.map((name) => HOLES[name]).join(", ")} => ${effect}`;
}

const machines = fc
  .record({
    effects: fc.oneof(...KINDS.map((groups) => fc.tuple(...groups, some(0, 2, "goto l", "halt")))),
    io: fc.constantFrom("tapes", "tapes", "registers r1.. -> r0", "registers r1.. -> r1", "registers acc r2 -> acc"),
    lines: fc.tuple(
      fc.constantFrom("numbers integer", "numbers natural"),
      fc.constantFrom("jumps labels", "jumps from 0", "jumps from 1\nnumbered", "jumps to lines from 1"),
      fc.constantFrom("comment ;", "comment //\ncomments end", "comments above"),
      some(0, 2, "missing-target halts", "literals 6", "unsigned-literals", "registers 1..", "last-instruction halt"),
    ),
  })
  .map(({ effects, io, lines }) => {
    const all = effects.flat();
    const place = all.some((effect) => effect.endsWith(":= acc") || effect.endsWith(":= acc; acc := 0")) ? "acc" : "a";
    const tapes = io === "tapes" ? [`read ${place}`, `write ${place}`] : [];
    const head = ["format 1", "name random", `io ${io}`, ...lines.flat()];
    const text = [...head, ...[...all, ...tapes].map(rowOf)].join("\n");
    return text.includes("r0") ? text.replace("registers 1..\n", "") : text;
  });

const cases = fc
  .constantFrom(...GENERATED_DIALECTS)
  .chain((from) =>
    fc.tuple(fc.constant(from), programText(from), fc.array(inputs(from), { minLength: 3, maxLength: 3 })),
  );

test("a translation for a random machine agrees with its source, or the error names what is missing", () => {
  const counts = { translated: 0, refused: 0, compared: 0, slow: 0 };
  const property = fc.property(machines, cases, fc.boolean(), (table, [from, program, tapes], isSigned) => {
    const source = load(program, from);
    const dialect = machineOf(table);
    let translation;
    try {
      translation = intoMachine(dialect, source, isSigned ? {} : { low: 0n });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      expect(error.message).toMatch(/^random has no way to (?!do a step)/);
      return void counts.refused++;
    }
    counts.translated++;
    const { loaded, text } = translation;
    const original = behaviourOf(source, { maxSteps: 300n, engine: referenceEngine });
    const translated = behaviourOf(loaded, { maxSteps: 300_000n, engine: referenceEngine });
    for (const tape of tapes) {
      const length = Math.max(inputCount(source) ?? 0, inputCount(loaded) ?? 0, tape.length);
      const input = Array.from({ length }, (_, index) => tape[index] ?? 1n).map((value) =>
        value < 0n && acceptedRange(loaded).low === 0n ? -value : value,
      );
      const expected = original(input);
      if (expected.status === "limit" || expected.rounded || expected.outputs.some((value) => value.length > 12))
        continue;
      const actual = translated(input);
      // A machine that only counts can need any number of steps. One that adds and subtracts may not.
      if (actual.status === "limit" && !hasArithmetic(dialect)) counts.slow++;
      else {
        expect(actual, `on ${input}\n${text}`).toEqual(expected);
        counts.compared++;
      }
    }
  });
  fc.assert(property, { ...sampling(3, 100), endOnFailure: true });
  if (SCALE > 1) console.log(counts);
  expect(counts.translated).toBeGreaterThan(counts.refused);
  expect(counts.compared).toBeGreaterThan(100 + counts.slow);
}, 600_000);

const hasArithmetic = ({ capabilities: { operators } }) =>
  operators.includes("add") && (operators.includes("subtract") || operators.includes("monus"));
