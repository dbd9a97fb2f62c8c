import ts from "typescript";
import { isMember } from "../../analysis/resolve/references.ts";
import type { Resolver } from "../../analysis/resolve/resolver.ts";
import { alternativesOf } from "../../analysis/resolve/type-paths.ts";
import { accessOn, callOf, declaredKey, withWrappers } from "../../analysis/syntax/expressions.ts";
import {
  codeOf,
  holderOf,
  isFunctionLiteral,
  isPrivateMember,
  isStatic,
  parametersOf,
  type FunctionNode,
} from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { annotationOf } from "./annotations.ts";
import { isReadonlyForm, OUTERMOST, toleratesAll, type Levels } from "./collections.ts";
import { destinationOf, inferredIn, mentionsAny } from "./destinations.ts";

type Services = Pick<Resolver, "checker" | "references">;

/** The parameter that changes, by its place. */
export interface Slot {
  readonly code: FunctionNode;
  readonly index: number;
  readonly levels: Levels;
}

const isInTypeQuery = (node: ts.Node): boolean =>
  ts.isQualifiedName(node.parent) ? isInTypeQuery(node.parent) : ts.isTypeQueryNode(node.parent);

/** In `f(list.reduce((all, each) => …, []))`, `all` takes its type from the parameter of `f`. */
function takesTypeFromParameter(checker: ts.TypeChecker, argument: ts.Node, levels: Levels): boolean {
  return someNode(argument, (node) => {
    if (!ts.isCallOrNewExpression(node) || !node.arguments?.some(isFunctionLiteral) || accessOn(node)) return false;
    const result = checker.getResolvedSignature(node)?.declaration?.type;
    const hasOwnOutside = levels === OUTERMOST && !!result && ts.isArrayTypeNode(result);
    return !hasOwnOutside && inferredIn(checker, node).length > 0;
  });
}

function allowsCall(checker: ts.TypeChecker, call: ts.CallExpression | ts.NewExpression, slot: Slot): boolean {
  const argument = call.arguments?.[slot.index];
  if (!argument) return true;
  // A readonly argument is an error today, which a `@ts-expect-error` may count on.
  const isRejected = alternativesOf(checker, checker.getTypeAtLocation(argument)).some(
    (type) => !ts.isSpreadElement(argument) && isReadonlyForm(checker, type),
  );
  return !isRejected && !takesTypeFromParameter(checker, argument, slot.levels);
}

/** A function that takes more still fits wherever it did, unless something there is inferred from what it takes. */
function allowsPassing(checker: ts.TypeChecker, value: ts.Expression, { index }: Slot): boolean {
  const destination = destinationOf(checker, value);
  if (!destination?.isInferredFrom) return destination !== undefined;
  const { call, parameter, isNested } = destination;
  const expected = parameter && annotationOf(parameter);
  if (!call || isNested || !expected || !ts.isFunctionTypeNode(expected)) return false;
  const given = parametersOf(expected)[index];
  return !!given && !mentionsAny(given, inferredIn(checker, call));
}

function allowsUse({ checker }: Services, value: ts.Expression, slot: Slot): boolean {
  if (isInTypeQuery(value) || ts.isStringLiteralLike(value)) return false;
  if (ts.isImportTypeNode(value.parent)) return !value.parent.isTypeOf;
  const call = callOf(value);
  if (call) return allowsCall(checker, call, slot);
  // The compiler compares the parameters of constructors both ways, so a class fits wherever it did.
  return ts.isConstructorDeclaration(slot.code) || allowsPassing(checker, value, slot);
}

/** The types whose members another member of the same name has to fit. */
function basesOf(checker: ts.TypeChecker, holder: ts.Node): readonly ts.Type[] {
  if (ts.isObjectLiteralExpression(holder)) {
    const context = checker.getContextualType(holder);
    return context ? alternativesOf(checker, context) : [];
  }
  const clauses = ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) ? holder.heritageClauses : undefined;
  return (clauses ?? [])
    .flatMap(({ types }) => types)
    .flatMap((base) => [checker.getTypeAtLocation(base), checker.getTypeAtLocation(base.expression)]);
}

/** Whether all that stands in for a method, in a subclass or in a literal of its class's type, takes as much. */
function allowsStandIns({ checker, references }: Services, member: ts.Declaration, name: string, slot: Slot): boolean {
  // The compiler compares a method's parameters both ways. For a property it does not, so any look-alike may break.
  const isRelated = (other: ts.Node): boolean =>
    (!ts.isMethodDeclaration(member) && !ts.isTypeElement(other)) ||
    basesOf(checker, other.parent).some((base) => base.getProperty(name)?.declarations?.includes(member));
  return references.named(name).every((mention) => {
    const other = mention.parent as ts.NamedDeclaration;
    if (!isMember(other) || other === member || other.name !== mention || !isRelated(other)) return true;
    const code = codeOf(other);
    const parameter = code && parametersOf(code)[slot.index];
    const annotation = parameter && annotationOf(parameter);
    return !!annotation && toleratesAll(checker, checker.getTypeFromTypeNode(annotation), slot.levels);
  });
}

/** Whether a type is made of a class's members without naming them: `Store[keyof Store]`, or for statics `typeof Store`. */
function isMappedOver({ references }: Services, member: ts.ClassElement): boolean {
  const owner = holderOf(member.parent) as ts.Declaration;
  const takesMembers = (use: ts.Node): boolean => {
    const type = ts.findAncestor(use, ts.isTypeNode);
    if (!type || !ts.isIndexedAccessTypeNode(type.parent)) return isStatic(member) && ts.isTypeQueryNode(use.parent);
    return !ts.isLiteralTypeNode(type.parent.indexType);
  };
  return (
    references.inProgram(owner).some(takesMembers) || (isStatic(member) && references.toOwnersOf(owner).length > 0)
  );
}

/** The declaration that other code names a function by. Nothing for one that is only a value. */
export function namedDeclarationOf(code: FunctionNode): ts.Declaration | undefined {
  const holder = holderOf(ts.isConstructorDeclaration(code) ? code.parent : code);
  const literal = ts.isObjectLiteralExpression(holder.parent) ? withWrappers(holder.parent) : undefined;
  if (literal && !(ts.isVariableDeclaration(literal.parent) && ts.isIdentifier(literal.parent.name))) return undefined;
  if (ts.isExpression(holder) || ts.isParameter(holder) || ts.isBindingElement(holder)) return undefined;
  const { name } = holder as ts.NamedDeclaration;
  return !name || declaredKey(name) !== undefined ? (holder as ts.Declaration) : undefined;
}

/** Whether the rest of the project compiles, and infers what it did, once a function takes a readonly argument. */
export function dependentsAllow(services: Services, declaration: ts.Declaration, slot: Slot): boolean {
  const { references } = services;
  const allowsMember = (member: ts.ClassElement): boolean =>
    isPrivateMember(member) ||
    (allowsStandIns(services, member, declaredKey(member.name) ?? "", slot) && !isMappedOver(services, member));
  return (
    (ts.isClassElement(declaration) ? allowsMember(declaration) : references.toOwnersOf(declaration).length === 0) &&
    references.inProgram(declaration).every((use) => allowsUse(services, use, slot))
  );
}
