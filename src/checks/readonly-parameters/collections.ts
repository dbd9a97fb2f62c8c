import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { homeOf } from "../../analysis/resolve/origins.ts";
import { alternativesOf, isEmptyType, isPrimitive } from "../../analysis/resolve/type-paths.ts";

/**
 * Which levels of a value's type turn readonly, a bit for each: 1 is the collection itself, 2 its elements, 4 theirs.
 * Only arrays have more than the first.
 */
export type Levels = number;

export const OUTERMOST: Levels = 1;
export const levelsTo = (depth: number): Levels => 2 ** depth - 1;
export const ofElements = (levels: Levels): Levels => levels >> 1;
export const ofCopy = (levels: Levels): Levels => levels & ~OUTERMOST;

export type Family = "Array" | "Map" | "Set";

export const isBuiltIn = (declaration: ts.Node): boolean => homeOf(declaration.getSourceFile())?.package === "lib:es";

function builtInName(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  if (checker.isTupleType(type)) return (type as ts.TupleTypeReference).target.readonly ? "ReadonlyArray" : "Array";
  const symbol = type.getSymbol();
  return symbol?.declarations?.some(isBuiltIn) ? symbol.name : undefined;
}

/** The family of a mutable array, tuple, map or set. A subclass has none. */
export function familyOf(checker: ts.TypeChecker, type: ts.Type): Family | undefined {
  const name = builtInName(checker, type);
  return name === "Array" || name === "Map" || name === "Set" ? name : undefined;
}

export const isReadonlyForm = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  builtInName(checker, type)?.startsWith("Readonly") === true;

/** A member of a family's readonly form. */
export function readonlyMember(checker: ts.TypeChecker, family: Family, name: string): ts.Symbol | undefined {
  const form = checker.resolveName(`Readonly${family}`, undefined, ts.SymbolFlags.Type, false);
  return form && checker.getDeclaredTypeOfSymbol(form).getProperty(name);
}

export const isScalar = (type: ts.Type): boolean => isPrimitive(type) || isEmptyType(type);

/** `any`, `unknown`, `object` and `{}` take every collection, and promise nothing. */
export function isLoose(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) return true;
  const members = [type.getProperties(), type.getCallSignatures(), checker.getIndexInfosOfType(type)];
  return !!(type.flags & ts.TypeFlags.Object) && members.flat().length === 0;
}

/** The built-in types that a collection fits for what its readonly form has too. */
const VIEWS: ReadonlySet<string | undefined> = new Set(["Iterable", "ArrayLike", "ConcatArray", "ReadonlySetLike"]);

/** Whether one alternative of a type asks nothing of a collection that these levels would take away. */
export function tolerates(checker: ts.TypeChecker, target: ts.Type, levels: Levels): boolean {
  const isView = isReadonlyForm(checker, target) || VIEWS.has(builtInName(checker, target));
  if (!isView && (levels & OUTERMOST || familyOf(checker, target) !== "Array")) return false;
  const element = target.getNumberIndexType();
  return levels === OUTERMOST || (!!element && toleratesAll(checker, element, ofElements(levels)));
}

/** Whether a type that takes some collection takes it with readonly levels too, whichever alternative it fits. */
export function toleratesAll(checker: ts.TypeChecker, target: ts.Type, levels: Levels): boolean {
  const objects = unionConstituents(target).filter((type) => !isScalar(type));
  return objects.length > 0 && objects.every((type) => tolerates(checker, type, levels));
}

/** As `toleratesAll`, where it is known what is given, so that only the alternatives which it fits count. */
export function toleratesGiven(checker: ts.TypeChecker, target: ts.Type, given: ts.Type, levels: Levels): boolean {
  const fits = (collection: ts.Type): boolean =>
    unionConstituents(target).some(
      (type) => tolerates(checker, type, levels) && checker.isTypeAssignableTo(collection, type),
    );
  return (
    toleratesAll(checker, target, levels) ||
    alternativesOf(checker, given).every((type) => !familyOf(checker, type) || fits(type))
  );
}
