import { dependOn, mark, takeSince, tracked, type Dependency } from "./tracking.ts";

const DEPENDENCIES = Symbol("dependencies");

interface Cache<Key, Entry> {
  get(key: Key): Entry | undefined;
  has(key: Key): boolean;
  set(key: Key, entry: Entry): unknown;
  /** Of the few entries that have any. */
  [DEPENDENCIES]?: Cache<Key, Dependency>;
}

/** @assumePure */
function keepDependency<Key>(cache: Cache<Key, unknown>, key: Key, dependency: Dependency | undefined): void {
  if (!dependency) return;
  cache[DEPENDENCIES] ??= (cache instanceof WeakMap ? new WeakMap() : new Map()) as Cache<Key, Dependency>;
  cache[DEPENDENCIES].set(key, dependency);
  dependOn(dependency);
}

/** The entry for a key, computed on first use. Whoever gets it depends on what its making did. */
export function cached<Key, Entry>(cache: Cache<Key, Entry>, key: Key, compute: () => NoInfer<Entry>): Entry {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) {
    dependOn(cache[DEPENDENCIES]?.get(key));
    return known as Entry;
  }
  const start = mark();
  const entry = compute();
  cache.set(key, entry);
  keepDependency(cache, key, takeSince(start));
  return entry;
}

/** A value that is computed on first use. */
export function lazily<Value>(compute: () => Value): () => Value {
  let made: { readonly result: Value; readonly dependency: Dependency | undefined } | undefined;
  return () => {
    made ??= tracked(compute);
    dependOn(made.dependency);
    return made.result;
  };
}

/** A function that does its work once for each argument. */
export function once<Key, Entry>(compute: (key: Key) => Entry): (key: Key) => Entry {
  const entries = new Map<Key, Entry>();
  /** @assumePure */
  const entryFor = (key: Key): Entry => cached(entries, key, () => compute(key));
  return entryFor;
}

/** The same for each owner, such as a program's resolver, for as long as that lives. */
export function oncePer<Owner extends object, Key, Entry>(
  compute: (owner: Owner, key: Key) => Entry,
): (owner: Owner, key: Key) => Entry {
  const byOwner = new WeakMap<Owner, (key: Key) => Entry>();
  /** @assumePure */
  const entryFor = (owner: Owner, key: Key): Entry =>
    cached(byOwner, owner, () => once((each: Key) => compute(owner, each)))(key);
  return entryFor;
}
