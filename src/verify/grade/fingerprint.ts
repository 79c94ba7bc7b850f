/** Submissions that differ only in their names and comments behave alike, so a class need run only one of them. */
import type { Source } from "../../machines/dialect.js";

const MOST_LINES = 2000;

/**
 * All that a run, or a sentence about one, can depend on, down to the line of each instruction. Nothing for a program
 * that is long or in several files.
 */
export function fingerprintOf({ program, dialect, texts }: Source): string | undefined {
  if (texts.size > 1 || [...texts.values()].some(({ length }) => length > MOST_LINES)) return undefined;
  return JSON.stringify([dialect.name, { ...program, name: "", description: [] }], (key, value: unknown) => {
    if (key === "comments" || key === "file") return undefined;
    if (value instanceof Map) return [...value] as unknown[];
    return typeof value === "bigint" ? `${value}n` : value;
  });
}
