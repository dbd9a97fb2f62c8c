import { LIMITS } from "../model/limits.ts";
import { isRef, OPAQUE_REF, type Atom, type Value } from "../model/values.ts";
import type { Resolver } from "../resolve/resolver.ts";

/** What a summary keeps of a value: no primitives, and the shallowest references. Every caller pays for each. */
export function pruned(resolver: Resolver, value: Value): Value {
  const isWorthKeeping = (atom: Atom): boolean =>
    !isRef(atom) || !atom.parent || !resolver.declaredTypes.isPrimitive(atom);
  const kept = value.every(isWorthKeeping) ? value : value.filter(isWorthKeeping);
  if (kept.length <= LIMITS.summaryPaths) return kept;
  const paths = kept.filter(isRef).filter(({ parent }) => parent);
  const dropped = new Set<Atom>(paths.sort((a, b) => a.depth - b.depth).slice(LIMITS.summaryPaths));
  return dropped.size === 0 ? kept : [...kept.filter((atom) => !dropped.has(atom) && atom !== OPAQUE_REF), OPAQUE_REF];
}
