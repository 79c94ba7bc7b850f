/** Dialects under the names of their families, which come in the order of their first members. */
export function byFamily<Member extends { readonly family: string }>(
  dialects: readonly Member[],
): Map<string, Member[]> {
  const families = new Map<string, Member[]>();
  for (const dialect of dialects) families.set(dialect.family, [...(families.get(dialect.family) ?? []), dialect]);
  return families;
}
