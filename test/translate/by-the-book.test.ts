import { describe, expect, test } from "vitest";
import { runsByTheBook } from "../support/by-the-book.js";
import { behaviourOf } from "../support/behaviour.js";
import { namedPrograms } from "../support/corpus.js";
import { TAKES_ALL } from "../support/sampling.js";
import { readByTheBook } from "../support/textbook/index.js";

const MACHINES = ["urm", "minsky", "s"];

describe("the textbooks' interpreters", () => {
  test.each([
    ["urm", "1: J(1,2,7)\n2: S(2)\n3: S(3)\n4: S(3)\n5: S(3)\n6: J(1,1,1)\n7: T(3,1)", 12n, 26],
    ["minsky", "L0: R1- -> L1, L4\nL1: R0+ -> L2\nL2: R0+ -> L3\nL3: R0+ -> L0\nL4: HALT", 12n, 18],
    ["s", "[A1] X1 <- X1 - 1\nY <- Y + 1\nY <- Y + 1\nIF X1 != 0 GOTO A1", 8n, 16],
  ])("run %s", (dialect, text, output, steps) => {
    expect(readByTheBook(dialect, text).run([4n], 100)).toEqual({ outputs: [output], steps });
    expect(readByTheBook(dialect, text).run([4n], steps - 1)).toBeUndefined();
  });

  test.each([
    ["urm", "1: S(0)"],
    ["urm", "S(1)"],
    ["urm", "1: J(1,1,3)"],
    ["minsky", "L0: R1+ -> L1"],
    ["minsky", "L1: HALT"],
    ["s", "Y <- X1 + 1"],
    ["s", "IF X1 != 0 GOTO A1"],
    ["s", "[A1] Y <- Y\n[A1] Y <- Y"],
  ])("refuse in %s: %s", (dialect, text) => expect(() => readByTheBook(dialect, text)).toThrow());
});

test.each(MACHINES)(
  "translations into %s are the textbook's language, and give the recorded results by its rules",
  (to) => {
    const sample = namedPrograms.filter((_, index) => TAKES_ALL || index % 9 === 2 * MACHINES.indexOf(to) + 1);
    const counts = { programs: sample.length, byTheBook: 0, byTheEngine: 0, unfinished: [] };
    for (const entry of sample) {
      for (const { input, loaded, expected, actual } of runsByTheBook(entry, to, TAKES_ALL ? 1_000_000 : 50_000)) {
        const result = actual ?? (TAKES_ALL ? behaviourOf(loaded, { timeout: 300 })(input) : undefined);
        if (result === undefined || result.status === "limit") counts.unfinished.push(entry.name);
        else {
          expect(result, `${entry.name} on ${input}`).toMatchObject(expected);
          counts[actual ? "byTheBook" : "byTheEngine"]++;
        }
      }
    }
    if (TAKES_ALL) console.log(to, counts);
    expect(counts.byTheBook).toBeGreaterThan(sample.length);
  },
  600_000,
);
