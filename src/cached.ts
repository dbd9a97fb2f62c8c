interface Cache<Key, Entry> {
  get(key: Key): Entry | undefined;
  has(key: Key): boolean;
  set(key: Key, entry: Entry): unknown;
}

/** The entry for a key, computed on first use. */
export function cached<Key, Entry>(cache: Cache<Key, Entry>, key: Key, compute: () => NoInfer<Entry>): Entry {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Entry;
  const entry = compute();
  cache.set(key, entry);
  return entry;
}

/** A function that does its work once for each argument. */
export function once<Key, Entry>(compute: (key: Key) => Entry): (key: Key) => Entry {
  const entries = new Map<Key, Entry>();
  return (key) => cached(entries, key, () => compute(key));
}
