/**
 * Remembers a function's results for as long as its first argument lives. That argument counts by its identity, and a
 * second one as a key of a `Map` does.
 */
export function memoise<Owner extends object, Result, Key = void>(
  compute: (owner: Owner, key: Key) => Result,
): (owner: Owner, key: Key) => Result {
  const byOwner = new WeakMap<Owner, Map<Key, Result>>();
  return (owner, key) => {
    let results = byOwner.get(owner);
    if (!results) byOwner.set(owner, (results = new Map<Key, Result>()));
    if (!results.has(key)) results.set(key, compute(owner, key));
    return results.get(key) as Result;
  };
}
