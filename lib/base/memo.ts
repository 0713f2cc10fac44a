export function once<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: create() }).value;
}

/** Memoizes a pure function of a string. The cache is cleared at `limit` entries, to bound an editor's memory. */
export function memoByText<Value>(compute: (text: string) => Value, limit = 20_000): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    const value = known.get(text);
    if (value !== undefined) return value;
    if (known.size >= limit) known.clear();
    return getOrCreate(known, text, compute);
  };
}

export function memoByObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? getOrCreate(known, key, compute);
}

/** For the key of a cache. The object must not change. */
export const jsonKeyOf = memoByObject((value: object) => JSON.stringify(value));

/** Memoizes by JSON content, because some hosts pass new settings and options objects for every file. */
export function memoByJson<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const byText = memoByText((json) => compute(JSON.parse(json) as Key), 200);
  return memoByObject((key) => byText(JSON.stringify(key)));
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

export function getOrCreate<Key, Value>(store: Store<Key, Value>, key: Key, create: (key: Key) => Value): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = create(key);
  store.set(key, value);
  return value;
}

/** Starts a new list as `[item]`: most lists keep one item, and V8 allocates 17 slots on the first push to `[]`. */
export function appendTo<Key, Item>(lists: Store<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) appendTo(groups, keyOf(item), item);
  return groups;
}
