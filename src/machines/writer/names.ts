import { freshName } from "../../model/rename.js";

const SPELLED_OUT: Readonly<Record<string, string>> = { ß: "ss", ł: "l", Ł: "L", ø: "o", Ø: "O" };

/** The name without its accents, since the original simulators read only ASCII. Other letters are left for the caller. */
export function withoutAccents(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[ßłŁøØ]/g, (letter) => SPELLED_OUT[letter] ?? letter);
}

/** Distinct names, each as close to the wanted one as can be. Names that need no change are served first. */
export function distinctNames<Key>(
  wanted: readonly (readonly [Key, string])[],
  spell: (name: string) => string,
  isReserved: (name: string) => boolean = () => false,
): Map<Key, string> {
  const names = new Map<Key, string>();
  const taken = new Set<string>();
  const uses = new Map<string, number>();
  const unavailable = { has: (name: string): boolean => taken.has(name) || isReserved(name) };
  for (const onlyUnchanged of [true, false]) {
    for (const [key, name] of wanted) {
      if (names.has(key) || (onlyUnchanged && (spell(name) !== name || unavailable.has(name)))) continue;
      const spelt = spell(name);
      const fresh = freshName(spelt, unavailable, uses.get(spelt));
      uses.set(spelt, (uses.get(spelt) ?? 0) + 1);
      names.set(key, fresh);
      taken.add(fresh);
    }
  }
  return names;
}
