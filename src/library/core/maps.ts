/** A `Map` or a `WeakMap`. */
type Table<Key, Value> = Pick<Map<Key, Value>, "get" | "has"> & { set(key: Key, value: Value): unknown };

/** The value that a table has for a key, which is made and entered on first use. */
export function once<Key, Value>(table: Table<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = table.get(key) as Value;
  if (value === undefined && !table.has(key)) table.set(key, (value = make()));
  return value;
}

/** A function that works once for each argument, so that all who ask share one result. A `WeakMap` lets keys go. */
export function memoized<Key, Value>(
  make: (key: Key) => Value,
  table: Table<NoInfer<Key>, NoInfer<Value>> = new Map(),
): (key: Key) => Value {
  return (key) => once(table, key, () => make(key));
}

/** Adds an item to a key's list, and gives the list's length. */
export function append<Key, Item>(lists: Table<Key, Item[]>, key: Key, item: NoInfer<Item>): number {
  return once(lists, key, () => []).push(item);
}
