/** Like `map`, but it empties the list as it goes, so that a long program is never held in two forms at once. */
export function drain<Item extends object, Result>(items: Item[], convert: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  items.reverse();
  for (let item = items.pop(); item; item = items.pop()) results.push(convert(item));
  return results;
}
