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
