import { isTypeReference } from "ts-api-utils";
import ts from "typescript";
import { ANY } from "../../../catalog/flows.ts";
import { LIMITS } from "../../model/limits.ts";
import { sole } from "../../model/values.ts";
import { builtInNameOf, isEmptyType, isPromiseType, propertyOf, stepTypesOf } from "../type-paths.ts";

const { TypeFlags } = ts;

/** A type as it is declared, with what a call has settled about its type parameters. */
export interface Term {
  readonly type: ts.Type;
  readonly solution: Solution | undefined;
}

/** The alternatives that a value may have, less `null` and `undefined`. Nothing, where only the checker can tell. */
export type Terms = readonly Term[] | undefined;

/** What some type parameters stand for. Each is worked out when it is first needed, and most never are. */
export interface Solution {
  readonly parameters: readonly ts.Type[];
  readonly solve: (index: number) => Terms;
  readonly outer: Solution | undefined;
}

/** All the terms of several items. One that is not known makes the whole unknown. */
export function allOf<Item>(items: readonly Item[] | undefined, termsOf: (item: Item) => Terms): Terms {
  if (!items) return undefined;
  if (items.length === 1) return termsOf(items[0] as Item);
  const all: Term[] = [];
  let solved = 0;
  for (const item of items) {
    const terms = termsOf(item);
    if (!terms) return undefined;
    for (const term of terms) {
      if (all.some(({ type, solution }) => type === term.type && solution === term.solution)) continue;
      // Each step of a builder's chain multiplies them by its overloads.
      if (term.solution && (solved += 1) > LIMITS.solvedAlternatives) return undefined;
      all.push(term);
    }
  }
  return all;
}

const isGeneric = ({ flags }: ts.Type): boolean => (flags & TypeFlags.Instantiable) !== 0;

/** Whether a type's members cannot be listed until its type arguments are known, as with `Readonly<T>`. */
function isComputed(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.some((part) => isGeneric(part) || isComputed(part));
  const isMapped = type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  return !!isMapped && (type.aliasTypeArguments?.some((each) => isGeneric(each) || isComputed(each)) ?? true);
}

function expandGeneric(checker: ts.TypeChecker, type: ts.Type, solution: Solution | undefined): Terms {
  for (let each = solution; each; each = each.outer) {
    const index = each.parameters.indexOf(type);
    if (index >= 0) return each.solve(index);
  }
  if (type.flags & TypeFlags.Substitution) return expand(checker, (type as ts.SubstitutionType).baseType, solution);
  if (solution && !(type.flags & TypeFlags.TypeParameter)) return undefined;
  // A type parameter of the code around the expression stands for its constraint.
  const constraint = checker.getBaseConstraintOfType(type);
  return constraint && !isGeneric(constraint) ? expand(checker, constraint) : [{ type, solution: undefined }];
}

/** The alternatives of a declared type. */
export function expand(checker: ts.TypeChecker, type: ts.Type, solution?: Solution): Terms {
  if (type.flags & TypeFlags.Union)
    return allOf((type as ts.UnionType).types, (part) => expand(checker, part, solution));
  if (isGeneric(type)) return expandGeneric(checker, type, solution);
  if (isEmptyType(type)) return [];
  return solution && isComputed(type) ? undefined : [{ type, solution }];
}

export const isOpen = ({ flags }: ts.Type): boolean =>
  (flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable)) !== 0;

/** The terms one step down. Nothing where no alternative has such a part, since a test may have narrowed the holder. */
export function partOf(checker: ts.TypeChecker, holders: Terms, key: string): Terms {
  const parts = allOf(holders, ({ type, solution }) =>
    isOpen(type) ? undefined : allOf(stepTypesOf(checker, type, key), (part) => expand(checker, part, solution)),
  );
  return parts?.length ? parts : undefined;
}

/** What `for … of` gives, for the built-in collections. */
export function elementOf(checker: ts.TypeChecker, lists: Terms): Terms {
  return lists?.every(({ type }) => builtInNameOf(checker, type)) ? partOf(checker, lists, ANY) : undefined;
}

export function awaited(checker: ts.TypeChecker, values: Terms): Terms {
  return allOf(values, (term) => {
    const { type, solution } = term;
    if (!propertyOf(checker, type, "then")) return [term];
    const isPromise = isTypeReference(type) && isPromiseType(type);
    const value = isPromise ? sole(checker.getTypeArguments(type)) : undefined;
    return value && awaited(checker, expand(checker, value, solution));
  });
}
