/** `Map.groupBy`, which Node 20 lacks. Groups and their items keep the order of `items`. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Computes once for each object, and lets the result go with it. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** The map's entry for `key`, which is computed and stored if there is none. */
export function cached<Key, Result>(
  map: { get(key: Key): Result | undefined; set(key: Key, result: Result): unknown },
  key: Key,
  compute: (key: Key) => Result,
): Result {
  let result = map.get(key);
  if (result === undefined) map.set(key, (result = compute(key)));
  return result;
}
