import ts from "typescript";
import type { Change, Target } from "../model/findings.ts";
import { sourceOf } from "../model/summary.ts";
import { Ref } from "../model/values.ts";
import type { Project } from "../project.ts";
import { builtInNameOf, isPrimitive, propertyOf } from "../symbols/type-paths.ts";
import { isAccess } from "../syntax/expressions.ts";

/**
 * Whether a target cannot be what a callee changes, since it lacks properties that the changing code requires. A value
 * is known by all that it may be, and some of those were ruled out on the way by a test of a tag.
 */
export function isMismatch(
  { checker, declaredTypes, expressionTypes }: Project,
  change: Change,
  { atom }: Target,
): boolean {
  const { site } = sourceOf(change.witness);
  if (!change.witness.next || !(atom instanceof Ref) || !atom.parent || !isAccess(site)) return false;
  const isPlain = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Object) !== 0 && !builtInNameOf(checker, type);
  const wanted = expressionTypes.written(site.expression);
  const actual = wanted.length > 0 && wanted.every(isPlain) ? declaredTypes.inferred(atom) : [];
  const fits = (type: ts.Type, shape: ts.Type): boolean =>
    shape.getProperties().every(({ flags, escapedName, name }) => {
      const isNeeded = !(flags & ts.SymbolFlags.Optional) && !String(escapedName).startsWith("__");
      return !isNeeded || propertyOf(checker, type, name) !== undefined;
    });
  // A base type may stand for the type that the callee narrows it to.
  const isApart = (type: ts.Type): boolean =>
    isPlain(type) ? wanted.every((shape) => !fits(type, shape) && !fits(shape, type)) : isPrimitive(type);
  return actual.length > 0 && actual.every(isApart);
}
