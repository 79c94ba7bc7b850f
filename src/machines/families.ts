import type { Dialect } from "./dialect.js";

/** Dialects under the names of their families, which come in the order of their first members. */
export function byFamily(dialects: readonly Dialect[]): Map<string, Dialect[]> {
  const families = new Map<string, Dialect[]>();
  for (const dialect of dialects) {
    const { family } = dialect.table;
    families.set(family, [...(families.get(family) ?? []), dialect]);
  }
  return families;
}
