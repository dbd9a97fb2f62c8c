import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { cached } from "../../cached.ts";
import { ANY } from "../../catalog/flows.ts";
import { DEEP, SETTLED, sole, type Root } from "../model/values.ts";
import { byPlace, declaredKey } from "../syntax/expressions.ts";
import { holderOf, isStatic } from "../syntax/functions.ts";
import { mayHaveTags } from "../syntax/tags.ts";
import { homeOf } from "./origins.ts";

const EMPTY = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.ESSymbolLike;

export const isEmptyType = ({ flags }: ts.Type): boolean => (flags & EMPTY) !== 0;
export const isPromiseType = (type: ts.Type | undefined): boolean =>
  type?.getSymbol()?.name === "Promise" || type?.getSymbol()?.name === "PromiseLike";
export const isObjectLike = ({ flags }: ts.Type): boolean =>
  (flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
export const isAnyType = ({ flags }: ts.Type): boolean => (flags & ts.TypeFlags.Any) !== 0;
export const isPrimitive = ({ flags }: ts.Type): boolean => (flags & PRIMITIVE) !== 0;

const alternatives = new WeakMap<ts.Type, readonly ts.Type[]>();

/** The compiler orders a union by when it first met each member, which depends on the order of linting. */
export function byDeclaration(a: ts.Type, b: ts.Type): number {
  const first = a.getSymbol()?.declarations?.[0];
  const second = b.getSymbol()?.declarations?.[0];
  return first && second ? byPlace(first, second) : Number(!first) - Number(!second);
}

/** The alternatives of a type that can have members. A type parameter stands for its constraint. */
export function alternativesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.flags & ts.TypeFlags.Object) return [type];
  const constrained = (part: ts.Type): ts.Type | ts.Type[] =>
    part.flags & ts.TypeFlags.Instantiable ? unionConstituents(checker.getBaseConstraintOfType(part) ?? part) : part;
  return cached(alternatives, type, () =>
    unionConstituents(type)
      .flatMap(constrained)
      .filter((part) => !isEmptyType(part))
      .sort(byDeclaration),
  );
}

/** A type, the parts of an intersection, and all that they extend, nearest first. */
export function lineageOfType(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const types = new Set([type]);
  for (const each of types) {
    const declared = (each as Partial<ts.TypeReference>).target ?? each;
    const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
    for (const part of each.isIntersection() ? each.types : bases) types.add(part);
  }
  return [...types];
}

export function propertyOf(checker: ts.TypeChecker, type: ts.Type, key: string): ts.Symbol | undefined {
  const apparent = checker.getApparentType(type);
  // The symbol of a `#private` member has a mangled name.
  if (key.startsWith("#")) return apparent.getProperties().find(({ name }) => name === key);
  return checker.getPropertyOfType(apparent, key);
}

/** A method of one of the project's own interfaces, with no tag. One such says no more than another. */
function isBareMethod({ valueDeclaration: method }: ts.Symbol): boolean {
  const file = method && ts.isMethodSignature(method) ? method.getSourceFile() : undefined;
  return !!file && !homeOf(file) && !mayHaveTags(file);
}

/** A member of a value that has one of these types, if all that have such a member have the same one. */
export function soleMemberOf(checker: ts.TypeChecker, types: readonly ts.Type[], key: string): ts.Symbol | undefined {
  if (types.length < 2) return types[0] && propertyOf(checker, types[0], key);
  const members = types.map((type) => propertyOf(checker, type, key)).filter((member) => member !== undefined);
  const first = members[0];
  if (members.length < 2) return first;
  const isList = (member: ts.Symbol): boolean =>
    /^(Readonly)?Array$/.test(
      declaredKey(ts.getNameOfDeclaration(member.valueDeclaration?.parent as ts.Declaration | undefined)) ?? "",
    );
  const isSame = (member: ts.Symbol): boolean => member.valueDeclaration === first?.valueDeclaration;
  return members.every(isSame) || members.every(isList) || members.every(isBareMethod) ? first : undefined;
}

/** `Array`, `Map` or `Set`, for such a type or its readonly form. */
export function builtInNameOf(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  return cached(builtInNames, type, () => findBuiltInName(checker, type));
}

function findBuiltInName(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  if (checker.isArrayType(type) || checker.isTupleType(type)) return "Array";
  const parts = type.isIntersection() ? type.types : [];
  const own = /^(?:Readonly)?(Array|Map|Set)$/.exec(type.getSymbol()?.name ?? "")?.[1];
  const declared = (type as Partial<ts.TypeReference>).target ?? type;
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  return own ?? [...parts, ...bases].map((part) => builtInNameOf(checker, part)).find((name) => name);
}

/** What a collection's `entries()` or `values()` gives one at a time. */
function iteratedType(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const method = type.getProperty(type.getProperty("get") ? "entries" : "values");
  const iterator = method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  return (iterator as Partial<ts.TypeReference> | undefined)?.typeArguments?.[0];
}

const builtInNames = new WeakMap<ts.Type, string | undefined>();
const steps = new WeakMap<ts.Type, Map<string, readonly ts.Type[]>>();

/** The types that one step down from a type may have. A promise stands for its value. */
function stepInto(checker: ts.TypeChecker, type: ts.Type, key: string): readonly ts.Type[] {
  return cached(
    cached(steps, type, () => new Map()),
    key,
    () => [...new Set(typesBelow(checker, type, key))],
  );
}

/** The declared types of a property, of the elements, or with `ANY` of all properties. */
export function stepTypesOf(checker: ts.TypeChecker, type: ts.Type, key: string): readonly ts.Type[] {
  if (key === DEEP) return [];
  const property = key === ANY ? undefined : propertyOf(checker, type, key);
  if (property) return [checker.getTypeOfSymbol(property)];
  const indexed = key === ANY || /^\d+$/.test(key) ? type.getNumberIndexType() : undefined;
  const element = indexed ?? type.getStringIndexType() ?? (key === ANY ? iteratedType(checker, type) : undefined);
  if (element) return [element];
  return key === ANY ? type.getProperties().map((each) => checker.getTypeOfSymbol(each)) : [];
}

function typesBelow(checker: ts.TypeChecker, type: ts.Type, key: string): readonly ts.Type[] {
  if (key === SETTLED) return alternativesOf(checker, checker.getAwaitedType(type) ?? type);
  if (type.getSymbol()?.name !== "Promise" || propertyOf(checker, type, key)) {
    return stepTypesOf(checker, type, key).flatMap((each) => alternativesOf(checker, each));
  }
  const awaited = alternativesOf(checker, checker.getAwaitedType(type) ?? checker.getNeverType());
  return awaited.flatMap((value) => (value === type ? [] : stepInto(checker, value, key)));
}

export function typesAlong(
  checker: ts.TypeChecker,
  start: readonly ts.Type[],
  path: readonly string[],
): readonly ts.Type[] {
  let types = start;
  for (const key of path) {
    if (types.length === 0) break;
    const only = sole(types);
    types = only ? stepInto(checker, only, key) : [...new Set(types.flatMap((type) => stepInto(checker, type, key)))];
  }
  return types;
}

export function receiverType(checker: ts.TypeChecker, code: ts.Node): ts.Type | undefined {
  const declared = ts.isFunctionLike(code) ? code.parameters[0] : undefined;
  if (declared?.type && declaredKey(declared.name) === "this") return checker.getTypeFromTypeNode(declared.type);
  const member = holderOf(code);
  if (!ts.isClassLike(member.parent)) return undefined;
  const symbol = checker.getTypeAtLocation(member.parent).getSymbol();
  if (!symbol) return undefined;
  return isStatic(member) ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
}

/** The type of a root. Without `infer`, only one that is written down, which costs the checker no expression. */
export function rootType(checker: ts.TypeChecker, root: Root, infer: boolean): ts.Type | undefined {
  if (root.kind === "external") return checker.getTypeOfSymbol(root.symbol.within(checker));
  if (root.kind === "receiver") return receiverType(checker, root.code);
  const variable = "variable" in root ? root.variable : undefined;
  if (!variable) return undefined;
  const annotation = ts.isParameter(variable) || ts.isVariableDeclaration(variable) ? variable.type : undefined;
  if (annotation) return checker.getTypeFromTypeNode(annotation);
  if (!infer) return undefined;
  if (ts.isExportAssignment(variable)) return checker.getTypeAtLocation(variable.expression);
  const symbol = ts.isClassLike(variable) && variable.name && checker.getSymbolAtLocation(variable.name);
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(variable);
}
