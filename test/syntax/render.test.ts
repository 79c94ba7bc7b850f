import { expect, test } from "vitest";
import { printable } from "../../src/syntax/printable.js";
import { renderDiagnostic } from "../../src/syntax/render.js";

const slip = {
  file: "a.ram",
  line: 1,
  column: 2,
  length: 4,
  severity: "error",
  code: "slip",
  message: "No.",
  hint: "Yes.",
};

test("shows the line, a caret and the hint", () => {
  expect(renderDiagnostic(slip, ["\tJGZT end"]).split("\n")).toEqual([
    "a.ram:1:2: error: No. [slip]",
    "  1 |  JGZT end",
    "    |  ^^^^",
    "  hint: Yes.",
  ]);
});

test("does without the line", () => {
  expect(renderDiagnostic(slip, undefined)).toBe("a.ram:1:2: error: No. [slip]\n  hint: Yes.");
});

test("keeps the caret under its word in a long line", () => {
  const [, line, caret] = renderDiagnostic({ ...slip, column: 501 }, [
    `${"a".repeat(500)}JGZT${"b".repeat(500)}`,
  ]).split("\n");
  expect(line.length).toBeLessThan(120);
  expect(caret.indexOf("^")).toBe(line.indexOf("JGZT"));
});

test("lets no control character through, wherever it comes from", () => {
  const bad = "\x1B[2J\x9B\u202E\r";
  expect(printable(bad)).toBe("\uFFFD[2J\uFFFD\uFFFD\uFFFD");
  const text = renderDiagnostic({ ...slip, file: bad, message: bad, hint: bad }, [bad]);
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
