import ts from "typescript";
import type { Change, Target } from "../../analysis/facts/findings.ts";
import { sourceOf } from "../../analysis/facts/summary.ts";
import { Ref } from "../../analysis/model/values.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { builtInNameOf, isPrimitive, propertyOf } from "../../analysis/resolve/type-paths.ts";
import { accessedKey, isAccess, unwrap } from "../../analysis/syntax/expressions.ts";
import { ANY } from "../../catalog/flows.ts";
import { findBuiltInMethod } from "../../catalog/lookup.ts";

/** Whether a type has what a shape requires. As for the compiler, it must share a property with a wholly optional one. */
function fits(checker: ts.TypeChecker, type: ts.Type, shape: ts.Type): boolean {
  const has = ({ name }: ts.Symbol): boolean => propertyOf(checker, type, name) !== undefined;
  const properties = shape.getProperties().filter(({ escapedName }) => !String(escapedName).startsWith("__"));
  const needed = properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  if (needed.length > 0) return needed.every(has);
  return properties.length === 0 || type.getProperties().length === 0 || properties.some(has);
}

/** The types of a target that is a part of something else, or an instance that was made in sight. */
function typesOf({ checker, declaredTypes }: Resolver, { atom }: Target): readonly ts.Type[] {
  if (atom instanceof Ref) return atom.parent ? declaredTypes.inferred(atom) : [];
  return atom?.shape.instanceOf ? [checker.getTypeAtLocation(atom.shape.instanceOf)] : [];
}

/** Whether a target lacks properties that the callee which changes it requires. */
function lacksProperties(resolver: Resolver, change: Change, target: Target): boolean {
  const { checker, expressionTypes } = resolver;
  const { site } = sourceOf(change.witness);
  if (!change.witness.next || !isAccess(site)) return false;
  const isPlain = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Object) !== 0 && !builtInNameOf(checker, type);
  // Few changes reach a frozen value, so those can afford a question to the checker.
  const wanted = target.frozen ? expressionTypes.of(site.expression) : expressionTypes.written(site.expression);
  const actual = wanted.length > 0 && wanted.every(isPlain) ? typesOf(resolver, target) : [];
  // A base type may stand for the type that the callee narrows it to.
  const isApart = (type: ts.Type): boolean =>
    isPlain(type)
      ? wanted.every((shape) => !fits(checker, type, shape) && !fits(checker, shape, type))
      : isPrimitive(type);
  return actual.length > 0 && actual.every(isApart);
}

/** In `toList(item).push(…)`, an `item` whose type has no `push` is not the list that comes back. */
function lacksMethod(
  { checker, declaredTypes }: Resolver,
  { key, witness, targets, subject }: Change,
  { atom }: Target,
): boolean {
  const call =
    key === undefined && !witness.next && targets.length > 1 && ts.isCallExpression(witness.site)
      ? unwrap(witness.site.expression)
      : undefined;
  const method = call && isAccess(call) && call.expression === subject ? accessedKey(call) : undefined;
  const types =
    method !== undefined && atom instanceof Ref && !atom.path.includes(ANY) ? declaredTypes.inferred(atom) : [];
  const lacks = (type: ts.Type): boolean => {
    if (method === undefined || !(type.flags & ts.TypeFlags.Object) || propertyOf(checker, type, method)) return false;
    const family = builtInNameOf(checker, type);
    // A readonly collection has its mutators at run time, and an `Iterable` or an `ArrayLike` may be any collection.
    if (family !== undefined) return !findBuiltInMethod(family, method);
    return !type.getProperties().some(({ name }) => name === "length" || name.startsWith("__@iterator"));
  };
  return types.length > 0 && types.every(lacks);
}

/**
 * Whether a target cannot be what is changed. A value is known by all that it may be, and some of those were ruled out on
 * the way by a test of a tag or a type.
 */
export function isMismatch(resolver: Resolver, change: Change, target: Target): boolean {
  return lacksProperties(resolver, change, target) || lacksMethod(resolver, change, target);
}
