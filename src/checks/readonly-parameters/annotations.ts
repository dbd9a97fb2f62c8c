import { unionConstituents } from "ts-api-utils";
import ts from "typescript";
import { familyOf, isBuiltIn, isLoose, isScalar, OUTERMOST, tolerates } from "./collections.ts";

/**
 * A mutable collection in an annotation, and how it is written: as `T[]` or `[A, B]`, by the `name` `Array`, `Map` or
 * `Set`, or by an `alias` of arrays or tuples.
 */
export interface Spot {
  readonly node: ts.TypeNode;
  readonly form: "brackets" | "name" | "alias";
}

const isJavaScript = ({ flags }: ts.Node): boolean => (flags & ts.NodeFlags.JavaScriptFile) !== 0;

/** The type that is written for a variable, or for a function's result. JavaScript has it in a comment. */
export function annotationOf(declaration: ts.Node & { readonly type?: ts.TypeNode }): ts.TypeNode | undefined {
  if (!isJavaScript(declaration)) return declaration.type;
  return ts.isFunctionLike(declaration) ? ts.getJSDocReturnType(declaration) : ts.getJSDocType(declaration);
}

function alternativesIn(node: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node) || ts.isJSDocOptionalType(node)) return alternativesIn(node.type);
  return ts.isUnionTypeNode(node) ? node.types.flatMap(alternativesIn) : [node];
}

function spotAt(checker: ts.TypeChecker, node: ts.TypeNode): Spot | undefined {
  const objects = unionConstituents(checker.getTypeFromTypeNode(node)).filter((type) => !isScalar(type));
  const [family, other] = new Set(objects.map((type) => familyOf(checker, type) ?? "other"));
  if (!family || family === "other" || other) return undefined;
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return { node, form: "brackets" };
  if (!ts.isTypeReferenceNode(node) && !ts.isIndexedAccessTypeNode(node)) return undefined;
  const meansBuiltIn = (name: string): boolean =>
    checker.resolveName(name, node, ts.SymbolFlags.Type, false)?.declarations?.some(isBuiltIn) === true;
  const isNamed = ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && node.typeName.text === family;
  if (isNamed) {
    const isUsual = !!node.typeArguments && meansBuiltIn(family) && meansBuiltIn(`Readonly${family}`);
    return isUsual ? { node, form: "name" } : undefined;
  }
  return family === "Array" && meansBuiltIn("Readonly") ? { node, form: "alias" } : undefined;
}

/** None where another alternative takes a readonly collection already: `T | T[]` would then infer another `T`. */
function spotsIn(checker: ts.TypeChecker, annotation: ts.TypeNode): Spot[] {
  const whole = checker.getTypeFromTypeNode(annotation);
  const isOpen = (type: ts.Type): boolean =>
    !!(type.flags & ts.TypeFlags.Instantiable) || isLoose(checker, type) || tolerates(checker, type, OUTERMOST);
  if (unionConstituents(whole).some(isOpen)) return [];
  return alternativesIn(annotation).flatMap((node) => spotAt(checker, node) ?? []);
}

function elementIn(checker: ts.TypeChecker, { node, form }: Spot): ts.TypeNode | undefined {
  if (ts.isArrayTypeNode(node)) return node.elementType;
  const isArray = form === "name" && checker.isArrayType(checker.getTypeFromTypeNode(node));
  return isArray ? (node as ts.TypeReferenceNode).typeArguments?.[0] : undefined;
}

/** The mutable collections in an annotation, level by level: its own, then those that are elements of a lone array. */
export function spotsByLevel(checker: ts.TypeChecker, annotation: ts.TypeNode): Spot[][] {
  const spots = spotsIn(checker, annotation);
  const [first, second] = spots;
  if (!first) return [];
  const element = second ? undefined : elementIn(checker, first);
  return [spots, ...(element ? spotsByLevel(checker, element) : [])];
}
