import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../../src/verify/check/check.js";
import { format } from "../../../src/verify/check/format.js";
import { DIALECTS } from "../../../src/machines/registry.js";
import { hasErrors } from "../../../src/syntax/diagnostic.js";
import { renderDiagnostic } from "../../../src/syntax/render.js";
import { namedPrograms, spelledPrograms } from "../../support/corpus.js";
import { sampling } from "../../support/sampling.js";

const PIECES = [
  ...'019 \n\t\r:,;#=*^-_<.rx←é%"[\x1B\u00A0\u2028😀',
  "/*",
  "*/",
  "//",
  "--",
  "rmx:",
  "<input>",
  "halt",
  "if",
];
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 3 }));

/** The edits are made to the bytes, so that they damage encodings too. */
const damaged = fc
  .tuple(fc.constantFrom(...namedPrograms, ...spelledPrograms), fc.array(edit, { maxLength: 4 }))
  .map(([{ content }, edits]) =>
    edits.reduce((bytes, [place, cut, added]) => {
      const index = place % bytes.length;
      return Buffer.concat([bytes.subarray(0, index), Buffer.from(added), bytes.subarray(index + cut)]);
    }, content),
  );
const contents = fc.oneof(
  { arbitrary: damaged, weight: 4 },
  { arbitrary: fc.uint8Array({ maxLength: 300, size: "max" }), weight: 1 },
);
const dialects = fc.option(fc.constantFrom(...DIALECTS), { nil: undefined, freq: 2 });

test("damaged programs and random bytes meet only diagnostics", () => {
  const property = fc.property(contents, dialects, fc.boolean(), (content, dialect, strict) => {
    const { source, diagnostics, texts } = check(content, { dialect, strict });
    expect(source === undefined).toBe(hasErrors(diagnostics));
    for (const diagnostic of diagnostics) {
      expect(diagnostic.hint).not.toBe("");
      expect(renderDiagnostic(diagnostic, texts.get(diagnostic.file))).not.toMatch(/(?!\n)\p{Cc}/u);
    }
  });
  fc.assert(property, sampling(1, 400));
}, 60_000);

test("whatever can be read can be formatted, once and for all", () => {
  const property = fc.property(damaged, (content) => {
    const { source } = check(content);
    if (!source) return;
    const { text } = format(content, { dialect: source.dialect });
    expect(text).toBeDefined();
    expect(format(text, { dialect: source.dialect }).text).toBe(text);
  });
  fc.assert(property, sampling(1, 200));
}, 60_000);
