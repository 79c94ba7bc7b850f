import { expect, test } from "vitest";
import { format } from "../../../src/verify/check/format.js";
import { parse } from "../../../src/machines/parse.js";
import { expectRecordedRuns } from "../../support/recorded.js";
import { hasWild, namedPrograms, spelledPrograms, wildPrograms } from "../../support/corpus.js";
import { fromDisk, load } from "../../support/load.js";

/** Commands or names that the original lacks, which no spelling mends. */
const NEVER_STRICT = /^(?:BRK|OTA)|^\d+: [а-я]/m;

function expectSoundFormat(entry) {
  const options = { file: entry.file, load: fromDisk };
  const { text, diagnostics } = format(entry.content, options);
  expect(format(text, options).text).toBe(text);
  expectRecordedRuns(load(text, undefined, options), entry);

  const isStrict = !NEVER_STRICT.test(text);
  expect([diagnostics.length === 0, "source" in parse(text, { ...options, strict: true })]).toEqual([
    isStrict,
    isStrict,
  ]);
  for (const line of parse(entry.content, options).texts.get(entry.file)) {
    expect(text).toContain(/(?:#|;|\/\/)[#;/\s]*(.*)/.exec(line)?.[1].trim() ?? "");
  }
}

test.each([...namedPrograms, ...spelledPrograms])("$name", expectSoundFormat);
test.skipIf(!hasWild)("programs by other people", () => wildPrograms.forEach(expectSoundFormat));

test.each([
  [
    "columns",
    ";;;;; Sum\nREAD 1 // n\n\n  ; the loop\nAgain : LOAD^ 1\nMUL=+02;twice\nJZ AGAIN\nend: HALT 0",
    "##### Sum\n       read  1   # n\n\n       # the loop\nAgain: load  *1\n       mult  =2  # twice\n       jzero Again\nend:   halt\n",
  ],
  ["only the line numbers that are jumped to", "1. read 0\n2. jgtz 01\n3: halt", "1: read  0\n   jgtz  1\n3: halt\n"],
  [
    "tapes as one directive",
    "<input> 1 2 ; first\nread 0\n<input> 3\n# rmx: default-input 9",
    "# first\n# rmx: default-input 1 2 3\nread  0\n\n## rmx: default-input 9\n",
  ],
  [
    "comments that must not become directives",
    "; rmx: inputs r2\ncload 1 # rmx: outputs r3\n# rmx: outputs r1",
    "## rmx: inputs r2\n## rmx: outputs r3\nCLOAD 1\n# rmx: outputs r1\n",
  ],
  ["block comments", "/* one\n   two */\nread 0 /* three */", "# one\n# two\nread  0  # three\n"],
  ["a last HLT", " 1: inp 0_1 the input\nldk 1,5\n# done", "INP 0_1  # the input\nLDK 1.5\nHLT 99\n# done\n"],
])("writes %s", (_, before, after) => {
  expect(format(before).text).toBe(after);
  expect(format(after).text).toBe(after);
});

test("calls stay calls", () => {
  const load = (file) => ({ file, content: "x\n0: stop\nx" });
  const { text } = format('CALL "a.rus" ; first\ny,\n00) x←y\n1) STOP\nx', { load });
  expect(text).toBe("call a.rus  # first\ny\n0: x <- y\n1: stop\nx\n");
});

test("a result that would be read as another machine is refused", () => {
  const { text, diagnostics } = format(",load,2\n,sub,3");
  expect([text, diagnostics.map(({ code }) => code)]).toEqual([undefined, ["cannot-format"]]);
});
