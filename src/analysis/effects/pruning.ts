import { LIMITS } from "../model/limits.ts";
import { isRef, OPAQUE_REF, type Atom, type Ref, type Value } from "../model/values.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { isPrimitive } from "../resolve/type-paths.ts";

/** Whether annotations show a reference to be a primitive, or a part of one. */
export function isPrimitiveRef(resolver: Resolver, ref: Ref): boolean {
  if (!ref.isSymbolic) return false;
  const types = resolver.declaredTypes.of(ref);
  return types.length > 0 ? types.every(isPrimitive) : ref.parent !== undefined && isPrimitiveRef(resolver, ref.parent);
}

/** What a summary keeps of a value: no primitives, and the shallowest references. Every caller pays for each. */
export function pruned(resolver: Resolver, value: Value): Value {
  const isWorthKeeping = (atom: Atom): boolean => !isRef(atom) || !atom.parent || !isPrimitiveRef(resolver, atom);
  const kept = value.every(isWorthKeeping) ? value : value.filter(isWorthKeeping);
  if (kept.length <= LIMITS.summaryPaths) return kept;
  const paths = kept.filter(isRef).filter(({ parent }) => parent);
  const dropped = new Set<Atom>(paths.sort((a, b) => a.depth - b.depth).slice(LIMITS.summaryPaths));
  return dropped.size === 0 ? kept : [...kept.filter((atom) => !dropped.has(atom) && atom !== OPAQUE_REF), OPAQUE_REF];
}
