export function once<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: create() }).value;
}

/** Remembers a pure function of a string. It forgets everything at `limit`, so an editor's memory stays flat. */
export function memoByText<Value>(compute: (text: string) => Value, limit = 20_000): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.size >= limit) known.clear();
    return getOrCreate(known, text, compute);
  };
}

export function memoByObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => getOrCreate(known, key, compute);
}

/** For settings and options, which some hosts hand over as fresh JSON for every file. */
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

/** Most lists stay at one item, and V8 makes room for seventeen on the first push to an empty one. */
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
